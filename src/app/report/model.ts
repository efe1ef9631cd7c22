// What the page is given. The page's script shares this file, so it imports nothing.

export interface ReportData {
  /** The product's name, or '' if the project gives none. */
  readonly title: string;
  readonly groups: readonly GroupRow[];
  readonly entries: readonly EntryRow[];
  readonly rules: readonly RuleRow[];
  readonly changes: readonly ChangeRow[];
  readonly findings: readonly FindingRow[];
  /** What the copies of duplicated dependencies add up to. */
  readonly wastedBytes: number;
  /** A sentence on the files that the analysis could not see into. */
  readonly unseen?: string;
}

export interface SizedAsset {
  readonly path: string;
  readonly bytes: number;
}

export interface Dependency extends SizedAsset {
  /** How many bundles of this group hold it. */
  readonly copies: number;
  /** How many bundles of all groups hold it. */
  readonly bundles: number;
  /** The addressable asset that brings it in, if only one bundle holds it. */
  readonly user?: string;
}

export interface GroupRow {
  readonly name: string;
  /** Left out if a build makes no bundles of it. */
  readonly packing?: string;
  readonly bundles: number;
  readonly dependencies: readonly Dependency[];
}

export interface EntryRow {
  readonly address: string;
  /** Left out if the asset is not found. */
  readonly path?: string;
  readonly bytes: number;
  /** An index into the groups. */
  readonly group: number;
  readonly labels: readonly string[];
  /** Indexes into the rules: one for each list that claims the asset. */
  readonly rules: readonly number[];
  /** What a folder entry ships. */
  readonly contents?: readonly SizedAsset[];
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

export interface FindingRow {
  readonly id: string;
  readonly severity: 'warning' | 'error';
  readonly message: string;
  readonly paths: readonly string[];
  readonly place?: string;
}

/** The element that holds the data as JSON. */
export const DATA_ID = 'report-data';
