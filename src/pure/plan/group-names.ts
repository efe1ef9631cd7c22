import { getOrCreate, groupBy } from '../base/collections.js';
import { foldCase, nfc } from '../base/text.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { GroupFile } from '../unity/group-file.js';
import { FALLBACK_DEFAULT_GROUP, normalizeGroupName } from '../unity/names.js';

const known = new WeakMap<Snapshot, GroupNames>();

/** Finds the groups that a rule's group name means. */
export class GroupNames {
  private readonly byName: Map<string, GroupFile[]>;

  private constructor(private readonly snapshot: Snapshot) {
    // A rule cannot spell edge spaces or slashes, so it reaches such a group by the name without them.
    this.byName = groupBy(snapshot.groups, (group) => nfc(normalizeGroupName(group.name)));
  }

  static of(snapshot: Snapshot): GroupNames {
    return getOrCreate(known, snapshot, () => new GroupNames(snapshot));
  }

  /** One spelling for each group. '' stands for the default group. */
  canonical(name: string): string {
    return nfc(name || normalizeGroupName(this.snapshot.defaultGroup?.name ?? FALLBACK_DEFAULT_GROUP));
  }

  /** Several if they share the name. */
  groupsNamed(canonical: string): readonly GroupFile[] {
    const groups = this.byName.get(canonical) ?? [];
    const exact = groups.filter((group) => nfc(group.name) === canonical);
    return exact.length > 0 ? exact : groups;
  }

  /** A group, or one of `others`, whose name differs only in letter case. */
  caseTwin(canonical: string, others: Iterable<string>): string | undefined {
    const folded = foldCase(canonical);
    return [...this.byName.keys(), ...others].find((other) => other !== canonical && foldCase(other) === folded);
  }
}
