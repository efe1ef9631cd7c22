import { getOrCreate, groupBy } from '../base/collections.js';
import { foldCase, nfc } from '../base/text.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { GroupFile } from '../unity/group-file.js';
import { FALLBACK_DEFAULT_GROUP, normalizeGroupName } from '../unity/names.js';

const known = new WeakMap<Snapshot, GroupNames>();

/** Finds the groups that a rule's group name means. */
export class GroupNames {
  private readonly byName: Map<string, GroupFile[]>;
  private readonly namesByFoldedCase: Map<string, string[]>;

  private constructor(private readonly snapshot: Snapshot) {
    // A rule cannot spell edge spaces or slashes, so it reaches such a group by the name without them.
    this.byName = groupBy(snapshot.groups, (group) => nfc(normalizeGroupName(group.name)));
    this.namesByFoldedCase = groupBy([...this.byName.keys()], foldCase);
  }

  static of(snapshot: Snapshot): GroupNames {
    return getOrCreate(known, snapshot, () => new GroupNames(snapshot));
  }

  /**
   * One spelling for each group. '' stands for the default group. A name that differs from one group's only in letter
   * case means that group, since Windows and macOS could not hold the files of both.
   */
  canonical(name: string): string {
    const spelling = nfc(name || normalizeGroupName(this.snapshot.defaultGroup?.name ?? FALLBACK_DEFAULT_GROUP));
    if (this.byName.has(spelling)) return spelling;
    const twins = this.namesByFoldedCase.get(foldCase(spelling));
    return twins?.length === 1 ? (twins[0] as string) : spelling;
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
