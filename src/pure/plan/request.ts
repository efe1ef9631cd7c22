import type { Facts } from '../rules/facts.js';
import type { AddressAndLabels } from '../rules/outcome.js';
import type { RuleSet } from '../rules/rule-list.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Entry } from '../unity/entry-list.js';
import type { GroupFile } from '../unity/group-file.js';

/** What is worth keeping of an entry that was. */
export interface EarlierEntry extends AddressAndLabels {
  readonly group: Pick<GroupFile, 'id' | 'name'>;
}

/** An asset that is no longer where an earlier snapshot had it. */
export interface MovedOrDeletedAsset {
  readonly asset: Asset;
  /** Its entry at that time. */
  readonly entry: EarlierEntry | undefined;
  /** Where else it has been since. The rules may have been applied to it there. */
  readonly intermediatePaths?: readonly Asset[];
}

/** What is known of the time before the snapshot. */
export interface History {
  /** By GUID. Without them, no entry is removed for a deleted or moved asset. */
  readonly movedOrDeleted?: ReadonlyMap<string, MovedOrDeletedAsset>;
  /** The last entry of a GUID that has none now, and where its asset was then. What was set by hand comes back. */
  readonly lastKnownEntries?: ReadonlyMap<string, MovedOrDeletedAsset>;
  /** Answers the rules' questions about the assets that are gone. */
  readonly earlierFacts?: Facts;
  /** Only if they differ from today's. */
  readonly earlierRules?: RuleSet;
  /** They tell a group that was renamed in Unity from one that a rule newly asks for. */
  readonly earlierGroups?: readonly Pick<GroupFile, 'id' | 'name'>[];
}

/** What the user allows beyond the rules. */
export interface PlanFlags {
  /** Whether an asset without a .meta file may be given one. */
  readonly createMeta?: (asset: Asset) => boolean;
  /** Entries leave the groups of content updates. */
  readonly fullRelease?: boolean;
  /**
   * `owns` removes entries even while a rule for their group matches nothing, and unseen references keep none. The entry
   * of an asset that moved out of the rules is removed even if the project uses it.
   */
  readonly force?: boolean;
  /** `owns` removes nothing. */
  readonly keepUnclaimed?: boolean;
  /** What only the earlier rules gave goes, unless somebody has changed it. */
  readonly prune?: boolean;
}

export interface PlanRequest extends RuleSet, History, PlanFlags {
  readonly snapshot: Snapshot;
  readonly outside?: OutsideAssets;
  /** Says which of these entries the project uses or may use, and why. Without it, any entry may be in use. */
  readonly findUses?: (entries: readonly Entry[]) => ReadonlyMap<Entry, string>;
  /** The assets to look at. All of them by default. */
  readonly scope?: readonly Asset[];
  readonly onProgress?: (done: number, total: number) => void;
}
