// The data that the page shows. The page's script shares this file, so it imports nothing.

export interface ReportData {
  /** The product's name, or '' if the project gives none. */
  readonly title: string;
  readonly groups: readonly GroupRow[];
  readonly bundles: readonly BundleRow[];
  readonly entries: readonly EntryRow[];
  readonly newEntries: readonly NewEntryRow[];
  readonly dependencies: readonly Dependency[];
  readonly chainSteps: readonly ChainStep[];
  /** Largest first. */
  readonly savings: readonly SavingRow[];
  /** The name of the file that the built sizes come from. Set only with a build. */
  readonly buildFile?: string;
  readonly rules: readonly RuleRow[];
  readonly changes: readonly ChangeRow[];
  readonly findings: readonly ReportFindingRow[];
  /** The size of the extra copies of assets that are in several bundles. */
  readonly duplicateBytes: number;
  /** The size of the assets that are both in the player and in a bundle. */
  readonly shippedTwiceBytes: number;
  /** Sentences on what the analysis could not see. */
  readonly notes: readonly string[];
  /** Set only with --since. */
  readonly since?: Since;
}

export interface SavingRow {
  readonly action: string;
  readonly savedBytes: number;
  /** The files to move, or to make addressable. */
  readonly paths: readonly string[];
  /** The assets that would ship fewer times. */
  readonly assets: readonly string[];
}

/** An asset in a chain of references. */
export interface ChainStep {
  readonly path: string;
  /** The index of the step that refers to it. Left out at the start of a chain. */
  readonly from?: number;
}

export interface BuiltSizeCell {
  readonly bytes: number;
  /** False for an estimate. */
  readonly exact: boolean;
}

export interface Since {
  readonly ref: string;
  readonly downloadBytes: number;
  /** An estimate. Set only with a build. */
  readonly downloadBuiltBytes?: number;
  /** The few largest causes of the download. */
  readonly causes: readonly {
    readonly paths: readonly string[];
    readonly bytes: number;
    readonly bundles: readonly string[];
    readonly downloadBytes: number;
  }[];
  readonly bundles: readonly ChangedBundle[];
}

export interface ChangedBundle {
  readonly name: string;
  readonly state: 'added' | 'changed' | 'removed';
  readonly delivery: 'remote' | 'local' | 'static';
  readonly downloaded: boolean;
  readonly bytes: number;
  /** An estimate. Set only with a build. */
  readonly builtBytes?: number;
  readonly causes: readonly string[];
}

export interface SizedAsset {
  readonly path: string;
  readonly bytes: number;
  /** It is in the player too. */
  readonly twice?: true;
  /** The chain step that brings it into the player. Left out if it is in Resources or the build list itself. */
  readonly playerChain?: number;
  /** It is the cause of a changed bundle. */
  readonly changed?: true;
}

/** An addressable asset. */
export interface Member extends SizedAsset {
  /** An index into the bundles. Left out if the asset is in no bundle. */
  readonly bundle?: number;
  /** Its size in the bundle, if that differs from `bytes`. The size of packed sprites counts for their atlas. */
  readonly bundledBytes?: number;
}

export interface Dependency extends SizedAsset {
  /** Indexes into the bundles that contain it. */
  readonly bundles: readonly number[];
  /** For each of those bundles, the chain step that refers to it. The chain starts at an entry of that bundle. */
  readonly chains: readonly number[];
  /** It is a nested prefab, which a build merges into the prefabs that contain it. */
  readonly nested?: true;
}

export interface GroupRow {
  readonly name: string;
  /** Left out if a build makes no bundles for this group. */
  readonly packing?: string;
  readonly remote?: true;
}

export interface BundleRow {
  readonly name: string;
  /** An index into the groups. */
  readonly group: number;
  readonly bytes: number;
  readonly built?: BuiltSizeCell;
  /** An index into the changed bundles. */
  readonly change?: number;
}

export interface EntryRow extends Omit<Member, 'path'> {
  readonly address: string;
  /** Left out if the asset is not found. */
  readonly path?: string;
  /** The two entries of Built In Data stand for these, and have no asset. */
  readonly builtIn?: 'resources' | 'scenes';
  /** An index into the groups. */
  readonly group: number;
  readonly labels: readonly string[];
  /** Indexes into the rules: one for each list that claims the asset. */
  readonly rules: readonly number[];
  /** What a folder entry ships. */
  readonly contents?: readonly Member[];
  /** Whether `apply` would change or remove it. */
  readonly pending?: true;
}

/** An entry that `apply` would add. */
export interface NewEntryRow extends Pick<EntryRow, 'address' | 'path' | 'bytes' | 'labels' | 'rules'> {
  /** The group may not exist yet. */
  readonly groupName: string;
}

export interface RuleRow {
  readonly name: string;
  readonly list: string;
  readonly place: string;
  readonly pattern: string;
  /** What it does with an asset. */
  readonly effect: string;
  /** How many assets it claims. Left out if its list is disabled. */
  readonly matches?: number;
}

export interface ChangeRow {
  /** As in `--json`. */
  readonly kind: string;
  readonly subject: string;
  readonly before?: string;
  readonly after?: string;
}

/** All the findings of one cause. */
export interface ReportFindingRow {
  readonly id: string;
  readonly severity: 'warning' | 'error';
  readonly message: string;
  readonly paths: readonly string[];
  readonly place?: string;
}

/** The element that holds the data as JSON. */
export const DATA_ID = 'report-data';
