import { groupBy, lazy } from '../../base/collections.js';
import type { Entry, EntryValues } from '../../unity/group.js';
import type { Plan } from '../plan.js';

/** The entries as they will be after a plan is applied. Looking up a few of them does not parse all the others. */
export class ResultingEntries {
  private readonly replaced = new Set<Entry>();
  private readonly written: EntryValues[] = [];
  private readonly writtenByGuid = lazy(() => groupBy(this.written, ({ guid }) => guid));

  readonly all = lazy((): readonly EntryValues[] => {
    const existing = ([] as Entry[]).concat(...this.plan.snapshot.groups.map(({ entries }) => entries));
    return this.withWritten(existing);
  });

  constructor(private readonly plan: Plan) {
    for (const { before, after } of plan.entries) {
      if (before) this.replaced.add(before);
      if (after) this.written.push(after);
    }
  }

  get size(): number {
    return this.plan.snapshot.entries.size - this.replaced.size + this.written.length;
  }

  find(guid: string | undefined): EntryValues | undefined {
    if (guid === undefined) return undefined;
    const unchanged = this.plan.snapshot.entries.copiesOf(guid).find((entry) => !this.replaced.has(entry));
    return unchanged ?? this.writtenByGuid().get(guid)?.[0];
  }

  /** The entries of these GUIDs, and also every entry that the plan adds or updates. */
  withGuidsOrWritten(guids: Iterable<string | undefined>): EntryValues[] {
    const { entries } = this.plan.snapshot;
    const found = new Set<Entry>();
    for (const guid of guids) {
      if (guid === undefined) continue;
      for (const entry of entries.copiesOf(guid)) found.add(entry);
    }
    return this.withWritten([...found]);
  }

  withAddresses(addresses: ReadonlySet<string>): EntryValues[] {
    const entries = this.withWritten(this.plan.snapshot.entries.withAddresses(addresses));
    return entries.filter(({ address }) => addresses.has(address));
  }

  /** Leaves out the entries that the plan removes or updates, and adds all those that it writes. */
  private withWritten(entries: Entry[]): EntryValues[] {
    const unchanged: EntryValues[] =
      this.replaced.size > 0 ? entries.filter((entry) => !this.replaced.has(entry)) : entries;
    return this.written.length > 0 ? unchanged.concat(this.written) : unchanged;
  }
}
