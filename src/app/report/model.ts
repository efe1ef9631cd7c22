// What the page is given. The page's script shares this file, so it imports nothing.

export interface ReportData {
  /** The product's name, or '' if the project gives none. */
  readonly title: string;
  readonly groups: readonly GroupRow[];
  readonly bundles: readonly BundleRow[];
  readonly entries: readonly EntryRow[];
  readonly dependencies: readonly Dependency[];
  readonly rules: readonly RuleRow[];
  readonly changes: readonly ChangeRow[];
  readonly findings: readonly FindingRow[];
  /** What the copies between bundles add up to, and what is in the player as well as in a bundle. */
  readonly duplicateBytes: number;
  readonly shippedTwiceBytes: number;
  /** Sentences on what the analysis could not see. */
  readonly notes: readonly string[];
  /** With --since. */
  readonly since?: Since;
}

export interface Since {
  readonly ref: string;
  readonly downloadBytes: number;
  /** The largest few. */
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
  readonly causes: readonly string[];
}

export interface SizedAsset {
  readonly path: string;
  readonly bytes: number;
  /** It is in the player too. */
  readonly twice?: true;
  /** It is the cause of a changed bundle. */
  readonly changed?: true;
}

/** An addressable asset. */
export interface Member extends SizedAsset {
  /** An index into the bundles. Left out if no bundle is built of it. */
  readonly bundle?: number;
  /** Where that is not its own size: an atlas has that of its sprites, and they have none. */
  readonly bundledBytes?: number;
}

export interface Dependency extends SizedAsset {
  /** Indexes into the bundles that hold it. */
  readonly bundles: readonly number[];
  /** An addressable asset that brings it in. */
  readonly user: string;
  /** It is a prefab that becomes part of those that it is nested in. */
  readonly nested?: true;
}

export interface GroupRow {
  readonly name: string;
  /** Left out if a build makes no bundles of it. */
  readonly packing?: string;
  readonly remote?: true;
}

export interface BundleRow {
  readonly name: string;
  /** An index into the groups. */
  readonly group: number;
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

export interface RuleRow {
  readonly name: string;
  readonly list: string;
  readonly place: string;
  readonly pattern: string;
  /** What it does with an asset. */
  readonly effect: string;
  /** How many assets it takes. Left out if its list is disabled. */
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
export interface FindingRow {
  readonly id: string;
  readonly severity: 'warning' | 'error';
  readonly message: string;
  readonly paths: readonly string[];
  readonly place?: string;
}

/** The element that holds the data as JSON. */
export const DATA_ID = 'report-data';
