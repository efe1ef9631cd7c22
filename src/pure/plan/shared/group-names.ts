import { getOrCreate, groupBy } from '../../base/collections.js';
import { foldCase, nfc } from '../../base/text.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { GroupFile } from '../../unity/group.js';
import { FALLBACK_DEFAULT_GROUP, normalizeGroupName } from '../../unity/names.js';

const namesBySnapshot = new WeakMap<Snapshot, GroupNames>();

/** Finds the group that a name in a rule refers to. */
export class GroupNames {
  private readonly byName: Map<string, GroupFile[]>;
  private readonly namesByFoldedCase: Map<string, string[]>;

  private constructor(private readonly snapshot: Snapshot) {
    // Names from rules are trimmed and have their slashes replaced. Groups must be found by that form of their name.
    this.byName = groupBy(snapshot.groups, (group) => nfc(normalizeGroupName(group.name)));
    this.namesByFoldedCase = groupBy([...this.byName.keys()], foldCase);
  }

  static of(snapshot: Snapshot): GroupNames {
    return getOrCreate(namesBySnapshot, snapshot, () => new GroupNames(snapshot));
  }

  /**
   * The standard spelling of a group name, for comparing names. '' stands for the default group. A name that differs
   * from one group's only in letter case means that group, because Windows and macOS cannot store the files of both.
   */
  canonical(name: string): string {
    const spelling = nfc(name || normalizeGroupName(this.snapshot.defaultGroup?.name ?? FALLBACK_DEFAULT_GROUP));
    if (this.byName.has(spelling)) return spelling;
    const similarNames = this.namesByFoldedCase.get(foldCase(spelling));
    return similarNames?.length === 1 ? (similarNames[0] as string) : spelling;
  }

  /** The groups with this name. There can be several, for example after a merge. */
  groupsNamed(canonical: string): readonly GroupFile[] {
    const groups = this.byName.get(canonical) ?? [];
    const exact = groups.filter((group) => nfc(group.name) === canonical);
    return exact.length > 0 ? exact : groups;
  }

  /** A group's name, or one of `others`, that differs from this one only in letter case. */
  nameInOtherCase(canonical: string, others: Iterable<string>): string | undefined {
    const folded = foldCase(canonical);
    return [...this.byName.keys(), ...others].find((other) => other !== canonical && foldCase(other) === folded);
  }
}
