import type { Catalog } from '../catalog/catalog.js';
import type { GroupItem } from '../group-settings/declared.js';
import type { Concern, Plan } from '../plan/plan.js';
import type { EntryValues, Entry, GroupFile } from '../unity/group.js';
import type { ResultingEntries } from '../plan/result/resulting-entries.js';
import type { DotNetRegex } from '../rules/dotnet-regex/index.js';
import type { PathTest } from '../rules/patterns.js';
import type { RuleList } from '../rules/rule-list.js';
import type { RunningPattern } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset.js';
import type { GroupSettings } from '../snapshot/group-settings.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Advice, FixCommand } from './advice.js';
import type { CheckedGroup } from './checked-groups.js';
import type { Example } from './examples.js';

export type Severity = 'warning' | 'error';
export type Level = Severity | 'off';

export interface Finding {
  id: string;
  severity: Severity;
  message: string;
  /** The assets that it concerns. */
  paths: string[];
  /** Where to fix it, relative to the project. */
  file?: string;
  line?: number;
}

/** What a check returns: a finding that has no id or severity yet, and that `ignore` has not filtered yet. */
export interface DraftFinding extends Omit<Finding, 'id' | 'severity'> {
  /**
   * Keys that identify the finding, whatever its message says. It counts as known if the baseline or the earlier
   * snapshot has every one of them. The default is its paths. Baselines store these keys, so they must not change.
   */
  readonly parts?: readonly string[];
  /** The finding is dropped if `ignore` leaves fewer of its paths than this. The default is one. */
  readonly minPaths?: number;
  /** The advice that the message ends with, for output that shows it apart from the problem. */
  readonly advice?: Advice;
}

/** What the rule file says about one check, under `checks:`. */
export interface CheckSetting {
  readonly level: Level | undefined;
  readonly ignores: PathTest;
  /** For `unknown-key`: the team's methods that take an address or a label. */
  readonly methods?: readonly string[];
  /** For `duplicate-dependency`, in bytes. */
  readonly minWaste?: number;
  /** For `address-pattern`: the pattern that addresses must match. */
  readonly convention?: RunningPattern & { readonly regex: DotNetRegex };
}

/** A file that looks like a rule file, but is not read. */
export interface IgnoredRuleFile {
  readonly file: string;
  readonly message: string;
}

/** A file that is on disk, but not in git's index. */
export interface UntrackedFile {
  readonly file: string;
  /** The git command that adds the file, together with the files that belong to it. */
  readonly add: string;
}

/** What the checks looked at, and what they could not look at. Each item is a phrase for the user. */
export interface CoverageNotes {
  readonly checked: string[];
  readonly unseen: string[];
}

/** All that a check of the project may read. The "scope" is the set of assets that the run is about. */
export interface CheckContext {
  readonly plan: Plan;
  readonly snapshot: Snapshot;
  readonly lists: readonly RuleList[];
  /** The items of `groups` in the rule file. */
  readonly groups: readonly GroupItem[];
  readonly examples: readonly Example[];
  readonly command: 'apply' | 'check';
  /** Whether to report the rules that claim no asset. */
  readonly reportsIdleRules: boolean;
  /** The command that would carry out the plan. */
  readonly fixCommand: FixCommand;
  /** The command that would remove what the earlier rules left behind. */
  readonly pruneCommand: string;
  /** Whether the file on disk differs from the one that is checked, for example because it is not staged. */
  isUnstaged(file: string): boolean;
  /** Finds the asset with this GUID or file, if it is on disk but not in git's index. */
  untracked(guidOrFile: string): UntrackedFile | undefined;
  /** Finds rule files that are not read, in the usual folders and among the assets of the scope. */
  readonly ignoredRuleFiles?: (scope: readonly Asset[] | undefined) => IgnoredRuleFile[];
  /** Whether the whole project is checked, and not only some assets. */
  readonly whole: boolean;
  /** Whether the asset or entry with this GUID is in the scope. */
  isInScope(guid: string): boolean;
  /** The entries in the scope, as they will be after the plan is carried out. */
  entries(): readonly EntryValues[];
  /** Those of `entries` whose asset is a folder. */
  folderEntries(): readonly EntryValues[];
  /** Those of `entries` whose asset is not found. */
  entriesWithoutAsset(): readonly EntryValues[];
  /** Those of `entries` whose file is of a kind that a build might not accept. */
  maybeUnbuildableEntries(): readonly EntryValues[];
  /** The settings of a group, as they will be after the plan is carried out. */
  groupSettings(group: GroupFile): GroupSettings;
  /** The groups whose settings the run is about, as they will be after the plan is carried out. */
  checkedGroups(): readonly CheckedGroup[];
  /** For each GUID in the scope that has several entries today, those entries. */
  repeatedEntries(): ReadonlyMap<string, readonly Entry[]>;
  /** All entries of the project, as they will be after the plan is carried out. */
  readonly resulting: ResultingEntries;
  /** The keys that a build will have after the plan is carried out. */
  readonly catalog: Catalog;
  pathOf(guid: string): string | undefined;
  /** The entry's group file, and its line if the entry is in that file already. */
  placeOf(entry: EntryValues): { file: string; line?: number };
  /** The planner's concerns that have this id. */
  concerns<Id extends Concern['id']>(id: Id): readonly (Concern & { id: Id })[];
  readonly outside: OutsideAssets;
  /** A check adds a note here if it looks at more than rules and entries, or if it cannot look at something. */
  readonly coverage: CoverageNotes;
}

export interface CheckInfo {
  readonly id: string;
  /** The level that applies unless the rule file sets another. */
  readonly level: Level;
  readonly description: string;
}

/** The code that gives the findings of one id. Each check has a file in `findings`, and is listed in `all.ts`. */
export interface Check<Context = CheckContext> extends CheckInfo {
  /** Set if `apply` runs the check too, because it is about what `apply` writes. */
  readonly inApply?: true;
  run(context: Context, setting: CheckSetting | undefined): DraftFinding[];
}
