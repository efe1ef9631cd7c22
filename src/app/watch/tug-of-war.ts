import { listSome } from '../../pure/base/text.js';
import type { EntryValues, Plan } from '../../pure/plan/plan.js';
import { withoutChanges } from '../../pure/plan/without-changes.js';

const ROUNDS = 3;
/** A change that lasted this long was not fought over. */
const TRUCE_MS = 30_000;

/** Something that a plan overwrites. What is merely missing, such as a dropped entry, is always made again. */
interface Subject {
  readonly key: string;
  /** For a message. */
  readonly name: string;
  /** What it holds before our change. */
  readonly value: string;
}

function valueOf({ group, address, labels }: EntryValues): string {
  return JSON.stringify([group.id, address, labels]);
}

function subjectsOf({ entries, schemaUpdates, generated }: Plan): Subject[] {
  return [
    ...entries.flatMap(({ guid, path, before }) =>
      before ? { key: guid, name: `the entry of ${path ?? guid}`, value: valueOf(before) } : [],
    ),
    ...[...schemaUpdates, ...generated].map(({ file }) => ({ key: file, name: file, value: '' })),
  ];
}

/** Notices when another tool keeps putting its own value back, and lets it have its way. */
export class TugOfWar {
  private readonly rounds = new Map<string, { value: string; count: number; at: number }>();
  private readonly conceded = new Map<string, string>();

  /** The asset or the rules changed, so a write for it is no repeat. */
  reset(guids?: Iterable<string>): void {
    for (const key of guids ?? [...this.rounds.keys(), ...this.conceded.keys()]) {
      this.rounds.delete(key);
      this.conceded.delete(key);
    }
  }

  /** The plan without what we have given up on, and a message if that is news. */
  restrain(plan: Plan, now: number, regenerate: (plan: Plan) => Plan): { plan: Plan; message?: string } {
    for (const [key, { at }] of this.rounds) if (now - at > TRUCE_MS) this.rounds.delete(key);
    if (this.rounds.size === 0 && this.conceded.size === 0) return { plan };
    const lost = subjectsOf(plan).filter(
      (subject) => this.conceded.get(subject.key) !== subject.value && this.roundsOf(subject) >= ROUNDS,
    );
    for (const { key, value } of lost) this.conceded.set(key, value);

    const rest = regenerate(
      withoutChanges(plan, {
        entry: ({ guid, before }) => !!before && this.conceded.get(guid) === valueOf(before),
        label: () => false,
        schema: ({ file }) => this.conceded.has(file),
      }),
    );
    return {
      plan: { ...rest, generated: rest.generated.filter(({ file }) => !this.conceded.has(file)) },
      ...(lost.length > 0 && {
        message:
          `Another tool keeps undoing the change to ${listSome(lost.map(({ name }) => name))}, so watch has stopped making it. ` +
          'Switch off the other tool, such as an importer plug-in with other rules, then run "addrules apply".',
      }),
    };
  }

  /** Counts the writes that nothing new called for. */
  noteWritten(plan: Plan, freshGuids: ReadonlySet<string>, now: number): void {
    // A generated file follows the entries.
    for (const subject of subjectsOf(plan.entries.length > 0 ? { ...plan, generated: [] } : plan)) {
      const { key, value } = subject;
      if (!freshGuids.has(key)) this.rounds.set(key, { value, count: this.roundsOf(subject) + 1, at: now });
    }
  }

  private roundsOf({ key, value }: Subject): number {
    const known = this.rounds.get(key);
    return known?.value === value ? known.count : 0;
  }
}
