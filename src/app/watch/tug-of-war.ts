import { listSome } from '../../pure/base/text.js';
import type { Plan } from '../../pure/plan/plan.js';
import { withoutChanges } from '../../pure/plan/without-changes.js';

const ROUNDS = 3;
/** A change that lasted this long was not fought over. */
const TRUCE_MS = 30_000;

/** What each change is about: a key, and its name for a message. */
function subjectsOf({ entries, addedLabels, schemaUpdates, generated }: Plan): [key: string, name: string][] {
  return [
    ...entries.map(({ guid, path }): [string, string] => [guid, `the entry of ${path ?? guid}`]),
    ...addedLabels.map((label): [string, string] => [`label ${label}`, `the label "${label}"`]),
    ...[...schemaUpdates, ...generated].map(({ file }): [string, string] => [file, file]),
  ];
}

/** Notices when another tool keeps undoing a change, and lets it have its way. */
export class TugOfWar {
  private readonly rounds = new Map<string, { count: number; at: number }>();
  private readonly conceded = new Set<string>();

  /** The asset or the rules changed, so a write for it is no repeat. */
  reset(guids?: Iterable<string>): void {
    for (const key of guids ?? [...this.rounds.keys(), ...this.conceded]) {
      this.rounds.delete(key);
      this.conceded.delete(key);
    }
  }

  /** The plan without what we have given up on, and a message if that is news. */
  restrain(plan: Plan, now: number, regenerate: (plan: Plan) => Plan): { plan: Plan; message?: string } {
    for (const [key, { at }] of this.rounds) if (now - at > TRUCE_MS) this.rounds.delete(key);
    if (this.rounds.size === 0 && this.conceded.size === 0) return { plan };
    const lost = subjectsOf(plan).filter(
      ([key]) => !this.conceded.has(key) && (this.rounds.get(key)?.count ?? 0) >= ROUNDS,
    );
    for (const [key] of lost) this.conceded.add(key);

    const gaveUp = (key: string): boolean => this.conceded.has(key);
    const rest = regenerate(
      withoutChanges(plan, {
        entry: ({ guid }) => gaveUp(guid),
        label: (label) => gaveUp(`label ${label}`),
        schema: ({ file }) => gaveUp(file),
      }),
    );
    return {
      plan: { ...rest, generated: rest.generated.filter(({ file }) => !gaveUp(file)) },
      ...(lost.length > 0 && {
        message:
          `Another tool keeps undoing the change to ${listSome(lost.map(([, name]) => name))}, so watch has stopped making it. ` +
          'Switch off the other tool, such as an importer plug-in with other rules, then run "addrules apply".',
      }),
    };
  }

  /** Counts the writes that nothing new called for. */
  noteWritten(plan: Plan, freshGuids: ReadonlySet<string>, now: number): void {
    const prompted = plan.entries.some(({ guid }) => freshGuids.has(guid));
    for (const [key] of subjectsOf(prompted ? { ...plan, generated: [] } : plan)) {
      if (!freshGuids.has(key)) this.rounds.set(key, { count: (this.rounds.get(key)?.count ?? 0) + 1, at: now });
    }
  }
}
