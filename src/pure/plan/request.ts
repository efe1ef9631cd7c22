import type { RuleList } from '../rules/rule-list.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Entry } from '../unity/entry-list.js';

/** An asset that is no longer where an earlier snapshot had it. */
export interface Departure {
  readonly asset: Asset;
  /** Its entry at that time. */
  readonly entry: Entry | undefined;
}

/** What is known of the time before the snapshot. */
export interface Past {
  /** By GUID. Without them, no entry is removed for a deleted or moved asset. */
  readonly departures?: ReadonlyMap<string, Departure>;
  /** A recent entry of a GUID that has none now. What was set by hand in it comes back. */
  readonly formerEntry?: (guid: string) => Entry | undefined;
}

/** What the user allows beyond the rules. */
export interface Choices {
  /** Whether an asset without a .meta file may be given one. */
  readonly createMeta?: (asset: Asset) => boolean;
}

export interface PlanRequest extends Past, Choices {
  readonly snapshot: Snapshot;
  readonly lists: readonly RuleList[];
  /** The assets to look at. All of them by default. */
  readonly scope?: readonly Asset[];
  /** Whether an asset that the snapshot lacks is on disk all the same, as one that git ignores is. */
  readonly existsUntracked?: (asset: Asset) => boolean;
  readonly onProgress?: (done: number, total: number) => void;
}
