import type { Catalog } from '../catalog/catalog.js';
import type { Concern, EntryValues, Plan } from '../plan/plan.js';
import type { ResultingEntries } from '../plan/resulting-entries.js';
import type { DotNetRegex } from '../rules/dotnet-regex/index.js';
import type { PathTest } from '../rules/patterns.js';
import type { RuleList } from '../rules/rule-list.js';
import type { RunningPattern } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { GroupSettings } from '../snapshot/group-settings.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Entry } from '../unity/entry-list.js';
import type { GroupFile } from '../unity/group-file.js';
import type { Coverage } from './coverage.js';
import type { Example } from './examples.js';

export type Severity = 'warning' | 'error';
export type Level = Severity | 'off';

export interface Finding {
  id: string;
  severity: Severity;
  message: string;
  /** The assets that it concerns. */
  paths: string[];
  /** Where to mend it, relative to the project. */
  file?: string;
  line?: number;
}

/** A finding before the user's settings are applied to it. */
export interface Issue extends Omit<Finding, 'id' | 'severity'> {
  /** What it consists of, apart from its wording. It is old if an earlier snapshot had every part. Its paths by default. */
  readonly parts?: readonly string[];
  /** How many of its paths must not be exempt for it to stand. One by default. */
  readonly needs?: number;
}

export interface CheckSetting {
  readonly level: Level | undefined;
  readonly ignores: PathTest;
  /** The team's own methods that take a key. */
  readonly methods?: readonly string[];
  /** For `duplicate-dependency`, in bytes. */
  readonly minWaste?: number;
  readonly convention?: RunningPattern & { readonly regex: DotNetRegex };
}

/** A file that looks meant as the rule file, and is not read. */
export interface PassedOver {
  readonly file: string;
  readonly message: string;
}

export interface Untracked {
  readonly file: string;
  /** The command that adds it, with all that it needs. */
  readonly add: string;
}

export interface CheckContext {
  readonly plan: Plan;
  readonly snapshot: Snapshot;
  readonly lists: readonly RuleList[];
  readonly examples: readonly Example[];
  readonly command: 'apply' | 'check';
  /** Whether to report the rules that take no asset. */
  readonly reportsIdleRules: boolean;
  /** The command that would carry out the plan. */
  readonly fixCommand: string;
  /** The command that would remove what the earlier rules left behind. */
  readonly pruneCommand: string;
  /** Whether the file on disk differs from the one that is judged, as when it is not staged. */
  isUnstaged(file: string): boolean;
  /** The asset with this GUID or file, if it is on disk and git's index lacks it. */
  untracked(sought: string): Untracked | undefined;
  /** It looks in the usual folders, and among the assets. */
  readonly passedOver?: (scope: readonly Asset[] | undefined) => PassedOver[];
  /** Whether the project as a whole is judged, and not only some assets. */
  readonly whole: boolean;
  /** Whether this run is about the asset or entry with this GUID. */
  isSubject(guid: string): boolean;
  /** The entries that this run is about, once the plan is carried out. */
  entries(): readonly EntryValues[];
  /** Those of `entries` whose asset is a folder, and those whose asset is not found. */
  folderEntries(): readonly EntryValues[];
  lostEntries(): readonly EntryValues[];
  /** Those of `entries` whose file is of a kind that a build may not take. */
  oddEntries(): readonly EntryValues[];
  /** Once the plan is carried out. */
  groupSettings(group: GroupFile): GroupSettings;
  /** Today's entries of each GUID that this run is about and that has several. */
  repeatedEntries(): ReadonlyMap<string, readonly Entry[]>;
  /** Every entry, once the plan is carried out. */
  readonly resulting: ResultingEntries;
  /** The keys of a build, once the plan is carried out. */
  readonly catalog: Catalog;
  pathOf(guid: string): string | undefined;
  /** The entry's group file, with its line if it is there already. */
  placeOf(entry: EntryValues): { file: string; line?: number };
  concerns<Id extends Concern['id']>(id: Id): readonly (Concern & { id: Id })[];
  readonly outside: OutsideAssets;
  /** A check adds what it has looked at beyond the rules and entries, and what it could not see. */
  readonly coverage: Coverage;
}

export interface CheckInfo {
  readonly id: string;
  readonly level: Level;
  readonly description: string;
}

export interface Check<Context = CheckContext> extends CheckInfo {
  /** `apply` reports it too, since it concerns what is written. */
  readonly inApply?: true;
  run(context: Context, setting: CheckSetting | undefined): Issue[];
}
