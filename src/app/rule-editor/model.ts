// What the rule editor's page asks the server, and what it gets back. The page imports this file, so it has only
// types, and no imports.

/** The keys and list positions that lead to a value in a rule file, such as `['lists', 1, 'rules', 0, 'group']`. */
export type KeyPath = readonly (string | number)[];

export interface EditorFile {
  /** From the project folder, with forward slashes. */
  path: string;
  /** Without a byte order mark, and with the line ends that the file has. Empty for the format `asset`. */
  text: string;
  /** Changes when the file's bytes change. Empty if the file does not exist yet. */
  version: string;
  /** `asset` is a settings asset of unity-addressable-importer. */
  format: 'yaml' | 'json' | 'asset';
  readOnly: boolean;
  /** Why it cannot be edited, as a sentence. */
  whyReadOnly?: string;
  /** Where the rules start in the file: `['addrules']` in package.json, and otherwise empty. Key paths include it. */
  root: KeyPath;
}

/** The text of a rule file as the page has it. A file that is not sent is read from the disk. */
export interface UnsavedText {
  path: string;
  text: string;
}

/** What the forms offer, from the project. */
export interface ProjectChoices {
  groups: string[];
  defaultGroup: string;
  labels: string[];
  /** The names of the profiles' pairs of build and load paths, such as "Local" and "Remote". */
  pathPairs: string[];
  groupTemplates: string[];
  classes: string[];
  /** The file extensions in the project, without the dot, the most common first. */
  extensions: string[];
}

/** A first rule file, as `init` or `migrate` would write it. */
export interface RuleFileOffer {
  command: 'init' | 'migrate';
  path: string;
  text: string;
  rules: number;
  notes: string[];
}

export interface EditorState {
  projectName: string;
  /** The main file first. With no rule file, it is an empty one whose `version` is empty. */
  files: EditorFile[];
  /** The JSON Schema of a rule file. */
  schema: unknown;
  choices: ProjectChoices;
  /** Only if there is no rule file. The one to suggest comes first. */
  offers?: RuleFileOffer[];
}

/** Why the texts cannot be previewed. */
export interface RuleError {
  /** Without the file and the line. */
  message: string;
  file?: string;
  /** From 1. */
  line?: number;
  /** Offsets in the text that was sent. */
  range?: { from: number; to: number };
  keyPath?: KeyPath;
}

/** Where a rule is written. */
export interface RulePlace {
  file: string;
  /** Such as `['rules', 2]`. For a rule in an importer's asset, it is `['rules', position]`. */
  keyPath: KeyPath;
}

export interface RuleSummary extends RulePlace {
  /** The rule's position in `PreviewSummary.rules`. Rows and folders name a rule by this number. */
  index: number;
  name: string;
  line?: number;
  /** False if the rule or its list is switched off. */
  enabled: boolean;
  /** `skip` keeps assets from later rules. `labels` and `version` add to an entry, and take no asset. */
  kind: 'entry' | 'skip' | 'labels' | 'version';
  /** How many assets the rule wins. */
  count: number;
  /** The earlier rules that win assets which this one matches too, most first. With a `count` of 0, they hide it wholly. */
  hiddenBy: { rule: number; count: number; example: string }[];
  /** Only for a rule in an importer's asset, which the page cannot read: its keys, as a rule file has them. */
  spec?: Record<string, unknown>;
}

export interface PreviewSummary {
  /** Names these texts in later requests. Each answer has a new one. It stays valid when the project changes. */
  id: string;
  /** In the order in which the engine tries them. */
  rules: RuleSummary[];
  /** The files that the rules were read from. If one is new to the page, ask for it with `state`. */
  files: string[];
  /** Files that can have an entry: all, and those that a rule takes. */
  assets: { total: number; matched: number };
}

export type PreviewAnswer = { ok: true; summary: PreviewSummary } | { ok: false; errors: RuleError[] };

/** What Apply would do with the whole project. It takes longer than the summary, so the page asks for it afterwards. */
export interface PreviewTotals {
  changes: { total: number; added: number; updated: number; removed: number; other: number };
  findings: { errors: number; warnings: number };
}

export interface EntryView {
  group: string;
  address: string;
  labels: string[];
}

export interface AssetRow {
  kind: 'asset';
  path: string;
  folder: boolean;
  /** The rule that takes or skips it. With several lists, it is the last that takes it. */
  rule: number | null;
  /** The entry today. */
  before: EntryView | null;
  /** The entry after Apply. */
  after: EntryView | null;
  change: 'add' | 'update' | 'remove' | 'none';
  /** Why the asset does not get what the rule asks for, or why its entry is removed. */
  note?: string;
}

/** A change that is not to an entry: a group, a label or a generated file. */
export interface OtherChangeRow {
  kind: 'other';
  change: 'add' | 'update' | 'remove';
  text: string;
}

export interface PreviewFinding {
  kind: 'finding';
  id: string;
  severity: 'error' | 'warning';
  message: string;
  /** The first few. */
  paths: string[];
  file?: string;
  line?: number;
}

export type PreviewRow = AssetRow | OtherChangeRow | PreviewFinding;

export type RowSource =
  /** The assets that the rule wins. */
  | { of: 'rule'; rule: number }
  /** The assets that the rule matches, but that an earlier rule wins. */
  | { of: 'hidden'; rule: number }
  /** The assets in a folder, at any depth. */
  | { of: 'folder'; path: string; only?: 'matched' | 'unmatched' }
  /** The changes to the groups that an item of `groups` names, then the assets that will be in them. */
  | { of: 'groups'; item: number }
  | { of: 'changes' }
  | { of: 'findings' };

export type RowsRequest = RowSource & {
  id: string;
  /** Keeps the rows that contain each of these words, in any letter case. */
  search?: string;
  offset: number;
  /** At most 500. */
  limit: number;
};

export interface RowsAnswer {
  /** After the search. */
  total: number;
  rows: PreviewRow[];
}

export interface FolderChild {
  name: string;
  path: string;
  folder: boolean;
  hasChildren: boolean;
  /** Files at any depth that a rule takes, alone or with a folder entry. A file counts itself. */
  matched: number;
  /** Files that could have an entry, and that no rule takes. */
  unmatched: number;
  /** The rules that take them, most first. */
  rules: { rule: number; count: number }[];
}

export interface FolderRequest {
  /** Without it, the tree is shown as if there were no rules. */
  id?: string;
  /** Empty for the top: Assets and the packages. */
  path: string;
  /** Keeps the children that have unmatched files. */
  only?: 'unmatched';
  offset?: number;
  /** At most 500, which is also the default. */
  limit?: number;
}

export interface FolderAnswer {
  total: number;
  /** Folders first, then by name. */
  children: FolderChild[];
}

export interface ExplanationStep {
  rule: number;
  name: string;
  outcome: 'wins' | 'skips' | 'adds' | 'hidden' | 'passed-over';
  /** A sentence that does not repeat the rule's name. */
  text: string;
  /** The answer to each of the rule's conditions, as `addrules explain` prints them. Spaces show the nesting. */
  conditions: string[];
}

export interface AssetExplanation {
  path: string;
  exists: boolean;
  claimed: boolean;
  /** Why no rule takes it, as the words that follow "because". */
  reason?: string;
  /** Why the entry stays in a group that the rules would take it out of. */
  held?: string;
  current: EntryView | null;
  result: EntryView | null;
  /** The rules that bear on the asset, in their order, each with a sentence. */
  steps: ExplanationStep[];
  /** The path of the folder entry that it ships with, if it has no entry of its own. */
  inFolder?: string;
  findings: PreviewFinding[];
}

/** The requests that the open project answers. Each is a POST to `/api/NAME`. */
export interface PreviewRequests {
  /** With `texts`, the answer also has the lists that those texts include. */
  state: { request: { texts?: UnsavedText[] }; answer: EditorState };
  /** `page` is any text that tells one open page from the others. The server keeps the last few ids of each. */
  preview: { request: { texts: UnsavedText[]; page?: string }; answer: PreviewAnswer };
  totals: { request: { id: string }; answer: PreviewTotals };
  rows: { request: RowsRequest; answer: RowsAnswer };
  folder: { request: FolderRequest; answer: FolderAnswer };
  explain: { request: { id: string; path: string }; answer: AssetExplanation };
}

/** What the open project tells every page. */
export type ProjectEvent =
  /** Assets or Addressables files have changed. Ask for the preview again. */
  | { event: 'project-changed' }
  /** A rule file has changed on disk. Ask for `state` again. */
  | { event: 'rule-files-changed' }
  | { event: 'project-error'; message: string };
