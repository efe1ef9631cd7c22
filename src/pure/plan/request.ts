// The planner's input.
import type { GroupItem } from '../group-settings/declared.js';
import type { Facts } from '../rules/facts.js';
import type { AddressAndLabels } from '../rules/outcome.js';
import type { RuleSet } from '../rules/rule-list.js';
import type { Asset } from '../snapshot/asset.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Entry, GroupFile } from '../unity/group.js';

/** The group, address and labels that an entry had before a change. */
export interface EarlierEntry extends AddressAndLabels {
  readonly group: Pick<GroupFile, 'id' | 'name'>;
}

/** An asset that is no longer where an earlier snapshot had it. */
export interface MovedOrDeletedAsset {
  /** The asset at its earlier path. */
  readonly asset: Asset;
  /** Its entry at that time. */
  readonly entry: EarlierEntry | undefined;
  /** The other paths that it has had since then. The rules may have been applied to it at any of them. */
  readonly intermediatePaths?: readonly Asset[];
}

/** What is known about the project before the snapshot, for example from git or from `watch`. */
export interface History {
  /** By GUID. Without them, no entry is removed for a deleted or moved asset. */
  readonly movedOrDeleted?: ReadonlyMap<string, MovedOrDeletedAsset>;
  /**
   * By GUID, an entry that has been removed, and where its asset was at the time. If a rule claims the asset again, the
   * address and labels that were set by hand come back.
   */
  readonly lastKnownEntries?: ReadonlyMap<string, MovedOrDeletedAsset>;
  /** The facts about deleted assets, which can no longer be read from the project. */
  readonly earlierFacts?: Facts;
  /** Set only if they differ from today's rules. */
  readonly earlierRules?: RuleSet;
  /** They show whether a missing group was renamed in Unity, or is one that a rule newly asks for. */
  readonly earlierGroups?: readonly Pick<GroupFile, 'id' | 'name'>[];
}

/** What the user allows beyond the rules. */
export interface PlanFlags {
  /** Whether an asset without a .meta file may be given one. */
  readonly createMeta?: (asset: Asset) => boolean;
  /** Entries may move from the groups of content updates back to the groups that the rules give. */
  readonly fullRelease?: boolean;
  /**
   * Turns off the guards against likely mistakes. `owns` removes entries even if a rule for their group matches nothing.
   * References that cannot be seen keep no entry. The entry of an asset that moved out of the rules is removed even if
   * the project uses it. A group that was renamed in Unity is created again.
   */
  readonly force?: boolean;
  /** `owns` removes nothing. */
  readonly keepUnclaimed?: boolean;
  /** Removes the entries and labels that only the earlier rules gave. An entry that was edited by hand stays. */
  readonly prune?: boolean;
}

/** The rules, and the settings that the rule file gives groups. */
export interface LayoutRules extends RuleSet {
  readonly groups?: readonly GroupItem[];
}

export interface PlanRequest extends LayoutRules, History, PlanFlags {
  readonly snapshot: Snapshot;
  /** What is known about assets that the snapshot cannot show, such as those that are not checked out. */
  readonly outside?: OutsideAssets;
  /** Says which of these entries the project uses or may use, and why. Without it, any entry may be in use. */
  readonly findUses?: (entries: readonly Entry[]) => ReadonlyMap<Entry, string>;
  /** The assets to plan. All of them by default. */
  readonly scope?: readonly Asset[];
  /**
   * With `scope`: the groups whose settings are planned, beside those that the assets in scope are in, go to or leave.
   * Without `scope`, all groups are planned.
   */
  readonly groupScope?: 'all' | readonly GroupFile[];
  readonly onProgress?: (done: number, total: number) => void;
}
