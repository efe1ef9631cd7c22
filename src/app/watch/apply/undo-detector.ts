import { listSome } from '../../../pure/base/text.js';
import type { Plan } from '../../../pure/plan/plan.js';
import type { EntryValues } from '../../../pure/unity/group.js';
import { withoutChanges } from '../../../pure/plan/result/without-changes.js';

/** We stop making a change after we have had to make it this many times. */
const MOST_REPEATS = 3;
/** If a change is not undone within this time, its count starts again. */
const FORGET_AFTER_MS = 30_000;

/** Something that a plan overwrites. Something that is missing, such as a dropped entry, is always created again. */
interface Overwrite {
  readonly key: string;
  /** Its name in a message. */
  readonly name: string;
  /** Its value before our change. */
  readonly value: string;
}

function valueOf({ group, address, labels }: EntryValues): string {
  return JSON.stringify([group.id, address, labels]);
}

function overwritesOf({ entries, generated }: Plan): Overwrite[] {
  return [
    ...entries.flatMap(({ guid, path, before }) =>
      before ? { key: guid, name: `the entry of ${path ?? guid}`, value: valueOf(before) } : [],
    ),
    ...generated.map(({ file }) => ({ key: file, name: file, value: '' })),
  ];
}

/** Notices when another tool keeps undoing one of our changes, and stops making that change. Otherwise both would loop. */
export class UndoDetector {
  private readonly repeats = new Map<string, { value: string; count: number; at: number }>();
  /** For each change that we no longer make: the other tool's value. */
  private readonly givenUp = new Map<string, string>();

  /** Call it for assets that have changed. The next write for them has a new reason, and is not a repeat. */
  forget(guids: Iterable<string>): void {
    for (const guid of guids) {
      this.repeats.delete(guid);
      this.givenUp.delete(guid);
    }
  }

  /** Call it when the rules have changed. */
  forgetAll(): void {
    this.repeats.clear();
    this.givenUp.clear();
  }

  /** Returns the plan without the changes that we have given up, and a message if we have just given one up. */
  filter(plan: Plan, now: number, regenerate: (plan: Plan) => Plan): { plan: Plan; message?: string } {
    for (const [key, { at }] of this.repeats) if (now - at > FORGET_AFTER_MS) this.repeats.delete(key);
    if (this.repeats.size === 0 && this.givenUp.size === 0) return { plan };
    const newlyGivenUp = overwritesOf(plan).filter(
      (overwrite) =>
        this.givenUp.get(overwrite.key) !== overwrite.value && this.repeatCountOf(overwrite) >= MOST_REPEATS,
    );
    for (const { key, value } of newlyGivenUp) this.givenUp.set(key, value);

    const rest = regenerate(
      withoutChanges(plan, {
        entry: ({ guid, before }) => !!before && this.givenUp.get(guid) === valueOf(before),
        label: () => false,
        settings: () => false,
      }),
    );
    return {
      plan: { ...rest, generated: rest.generated.filter(({ file }) => !this.givenUp.has(file)) },
      ...(newlyGivenUp.length > 0 && {
        message:
          `Another tool keeps undoing the change to ${listSome(newlyGivenUp.map(({ name }) => name))}, so watch has stopped making it. ` +
          'The tool may be an importer plug-in that has different rules. Turn it off, then run "addrules apply".',
      }),
    };
  }

  /** Counts the writes, except for those that a change to the asset explains. */
  noteWritten(plan: Plan, changedGuids: ReadonlySet<string>, now: number): void {
    // When entries change, a generated file has a reason to change too.
    for (const overwrite of overwritesOf(plan.entries.length > 0 ? { ...plan, generated: [] } : plan)) {
      const { key, value } = overwrite;
      if (!changedGuids.has(key)) this.repeats.set(key, { value, count: this.repeatCountOf(overwrite) + 1, at: now });
    }
  }

  private repeatCountOf({ key, value }: Overwrite): number {
    const known = this.repeats.get(key);
    return known?.value === value ? known.count : 0;
  }
}
