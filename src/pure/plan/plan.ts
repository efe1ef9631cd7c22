// The planner's output: what to change, and what is in the way of other changes.
import { sameSet } from '../base/collections.js';
import type { FileLocation } from '../base/errors.js';
import type { UnseenReferences } from '../rules/answer.js';
import type { InvalidOutcome } from '../rules/outcome.js';
import type { Rule } from '../rules/rule.js';
import type { UnknownMatch } from '../rules/match-rules.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Entry, GroupFile, EntryValues } from '../unity/group.js';
import type { Schema } from '../unity/schema.js';
import type { EarlierEntry } from './request.js';

/** Whether two entries have the same group, address and labels. The order of the labels does not count. */
export function isSameEntry(a: EarlierEntry, b: EarlierEntry): boolean {
  return a.group.id === b.group.id && a.address === b.address && sameSet(a.labels, b.labels);
}

/** A read-only entry belongs to Unity or to a package, so the team does not choose its address. */
export function isReadOnly(entry: EntryValues): boolean {
  return (entry as Partial<Entry>).readOnly === true;
}

/** The entries that have a label which passes the test. */
export function entriesWithLabel<T extends EntryValues>(entries: readonly T[], test: (label: string) => boolean): T[] {
  // Entries that follow each other mostly share one array of labels, which is then tested only once.
  let lastLabels: readonly string[] | undefined;
  let passes = false;
  return entries.filter(({ labels }) => {
    if (labels !== lastLabels) passes = labels.some(test);
    lastLabels = labels;
    return passes;
  });
}

/** Adds an entry (there is no `before`), removes one (there is no `after`), or updates one. */
export interface EntryChange {
  readonly guid: string;
  /** Undefined if the asset is not found. */
  readonly path: string | undefined;
  readonly before: Entry | undefined;
  readonly after: EntryValues | undefined;
  /** The change brings back, or takes over, an earlier entry. That entry may have been in another group. */
  readonly restored?: boolean;
  /** Why the entry is removed, as the words that follow "because". */
  readonly reason?: string;
}

/** The move of an asset from a path that a rule claims to a path that none does. */
export interface MoveOut {
  /** The asset at its new path. */
  readonly asset: Asset;
  readonly from: string;
  /** The rule that claims the old path. */
  readonly rule: Rule;
}

/** Why an entry stays as it is. */
export type WhyKept = KeptKind & {
  /** For people, as the end of a sentence. */
  readonly reason: string;
};

type KeptKind =
  /** Unity moved the entry to a group for a content update. */
  | { readonly kind: 'content-update' }
  /** `owns` covers its group, but these rules for that group match nothing, so they may have a typo. */
  | { readonly kind: 'unmatched-rule'; readonly rules: readonly Rule[] }
  /** `owns` covers its group, but the rule file seems to have another mistake. `rules` may be empty. */
  | { readonly kind: 'rule-mistake'; readonly rules: readonly Rule[]; readonly howToFix: string }
  /** It cannot be worked out whether a rule matches the asset. */
  | { readonly kind: 'unknown-match'; readonly match: UnknownMatch }
  /** The entry would be moved or removed, but only on an assumption about references that cannot be seen. */
  | { readonly kind: 'assumed-match'; readonly match: UnknownMatch & UnseenReferences }
  /** The asset moved out of the rules, but the entry is in use, was edited, or is protected in another way. */
  | { readonly kind: 'moved-out'; readonly move: MoveOut }
  /** The asset is not found, but may be in a part of the repository, or in a package, that is not on disk. */
  | { readonly kind: 'not-checked-out' }
  /** The asset is not found, but a .meta file or the package manifest is missing or damaged, and may hide it. */
  | { readonly kind: 'may-exist' };

/** An entry that stays as it is, although the rules or the user would move or remove it. */
export type KeptEntry = { readonly entry: EntryValues } & WhyKept;

/** The plan's kept entries of these kinds, in the plan's order. */
export function keptOfKind<Kind extends KeptEntry['kind']>(
  plan: Pick<Plan, 'kept'>,
  ...kinds: Kind[]
): Extract<KeptEntry, { kind: Kind }>[] {
  return plan.kept.filter((kept): kept is Extract<KeptEntry, { kind: Kind }> => kinds.includes(kept.kind as Kind));
}

/** An entry, or one of its labels, that the earlier rules gave and today's rules do not. */
export type Leftover = {
  readonly asset: Asset;
  readonly entry: EntryValues;
  /** The earlier rule that gave it. */
  readonly rule: Rule;
} & (
  | { readonly kind: 'label'; readonly label: string }
  | {
      readonly kind: 'entry';
      /** The entry has something that the earlier rules did not give it, so `prune` leaves it. */
      readonly byHand: boolean;
      /** One of today's rules for the entry's group that matches nothing, and so may have a typo. */
      readonly unmatchedRule: Rule | undefined;
    }
);

export interface TextFile {
  readonly file: string;
  readonly text: string;
}

export interface NewGroup {
  /** The group before the plan's entries go in. */
  readonly group: GroupFile;
  /** The GUID in its .meta file. */
  readonly guid: string;
  /** The other files that the group needs, in the order to write them: .meta files and schemas. */
  readonly companions: readonly TextFile[];
  readonly schemas: readonly Schema[];
}

/** A setting of a group that gets another value. */
export interface SettingChange {
  /** The setting's key in the rule file. For one of `fields`, it is the serialized name. */
  readonly key: string;
  /** Null if no word of the rule file stands for the value, as for a custom path, or if the schema is new. */
  readonly before: string | number | boolean | null;
  readonly after: string | number | boolean | null;
  /** Where `groups` gives the value. Undefined if it comes from a group template. */
  readonly location: FileLocation | undefined;
}

/** What changes in one file of an existing group, because of `groups` or `templateMode: always`. */
export interface SettingsUpdate {
  readonly file: string;
  readonly group: GroupFile;
  /** The name of the group template that some of the values come from, or '' if none does. */
  readonly template: string;
  /** The serialized names of the fields that change. */
  readonly fields: readonly string[];
  readonly settings: readonly SettingChange[];
}

/** The new text of a schema file that exists. */
export interface SchemaUpdate extends SettingsUpdate, TextFile {}

/** A schema for a group that exists. */
export interface NewSchema {
  /** The GUID in its .meta file. */
  readonly guid: string;
  readonly schema: Schema;
  /** The files to write, in their order: .meta files and the schema. */
  readonly files: readonly TextFile[];
}

/** An edit of a group's own file. It has no text, because the plan may change entries in the same file. */
export interface GroupUpdate extends SettingsUpdate {
  /** The new value of the switch that groups have from Addressables 4.0. Undefined if it does not change. */
  readonly includeInBuild: boolean | undefined;
  readonly newSchemas: readonly NewSchema[];
}

/** When the rules name a group that does not exist: the group that the assets' entries are in now. */
export interface CurrentGroup {
  readonly group: GroupFile;
  /** How many of those entries are in it. */
  readonly count: number;
  /** It is known that this group had the name in the rules until somebody renamed it. */
  readonly wasRenamed: boolean;
}

/** A problem that the planner found. The check with the same id turns it into a finding. */
export type Concern = { readonly asset: Asset; readonly rule: Rule } & (
  | ({ readonly id: 'invalid-address' | 'invalid-label' | 'invalid-group-name' } & Pick<
      InvalidOutcome,
      'value' | 'cause'
    >)
  | { readonly id: 'broken-group' | 'read-only'; readonly group: string }
  | { readonly id: 'missing-group'; readonly group: string; readonly currentGroup?: CurrentGroup }
  | { readonly id: 'duplicate-entry'; readonly addresses: readonly string[] }
  | { readonly id: 'pre-release-version'; readonly version: string; readonly range: string; readonly inRange: boolean }
  | { readonly id: 'missing-template'; readonly group: string; readonly exists: boolean }
  | { readonly id: 'template-conflict'; readonly group: string; readonly winner: Rule }
  | { readonly id: 'folder-leak'; readonly leaks: readonly Asset[] }
  | ({ readonly id: 'unknown-class' | 'unknown-field' } & Pick<UnknownMatch, 'reason' | 'howToFix'>)
  | { readonly id: 'missing-meta'; readonly orphan: Asset | undefined }
  | { readonly id: 'duplicate-guid' | 'resources-folder' | 'build-scene' | 'unsupported-file' }
);

export interface Plan {
  readonly snapshot: Snapshot;
  readonly entries: readonly EntryChange[];
  readonly newGroups: readonly NewGroup[];
  readonly removedGroups: readonly GroupFile[];
  readonly schemaUpdates: readonly SchemaUpdate[];
  readonly groupUpdates: readonly GroupUpdate[];
  readonly addedLabels: readonly string[];
  readonly removedLabels: readonly string[];
  /** New .meta files for assets. */
  readonly metas: readonly (TextFile & { readonly asset: Asset })[];
  /** Generated files, such as the C# keys. They are written last. */
  readonly generated: readonly TextFile[];
  readonly concerns: readonly Concern[];
  readonly kept: readonly KeptEntry[];
  readonly leftBehind: readonly Leftover[];
  /** The assets that were planned, or undefined if all were. */
  readonly scope: readonly Asset[] | undefined;
  /** The assets that rules claim, even if a concern blocks their entry. Each has the last rule that claims it. */
  readonly claims: readonly { readonly asset: Asset; readonly rule: Rule }[];
  /** For each rule, the number of assets for which it was the match that counted in its list. */
  readonly matchCounts: ReadonlyMap<Rule, number>;
}

export function emptyPlan(snapshot: Snapshot): Plan {
  return {
    snapshot,
    entries: [],
    newGroups: [],
    removedGroups: [],
    schemaUpdates: [],
    groupUpdates: [],
    addedLabels: [],
    removedLabels: [],
    metas: [],
    generated: [],
    concerns: [],
    kept: [],
    leftBehind: [],
    scope: undefined,
    claims: [],
    matchCounts: new Map(),
  };
}

/** Every change to the settings of an existing group, one for each file. */
export function settingsUpdatesOf(plan: Pick<Plan, 'schemaUpdates' | 'groupUpdates'>): SettingsUpdate[] {
  return [...plan.schemaUpdates, ...plan.groupUpdates];
}

/** Whether the plan changes Unity's settings, groups or schemas. */
export function changesAddressables(plan: Plan): boolean {
  const { entries, newGroups, removedGroups, addedLabels, removedLabels } = plan;
  const lists = [entries, newGroups, removedGroups, settingsUpdatesOf(plan), addedLabels, removedLabels];
  return lists.some((list) => list.length > 0);
}

export function hasChanges(plan: Plan): boolean {
  return changesAddressables(plan) || plan.metas.length > 0 || plan.generated.length > 0;
}
