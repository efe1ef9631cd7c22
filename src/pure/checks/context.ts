import { getOrCreate, groupBy, lazy } from '../base/collections.js';
import { lineIndex } from '../base/text.js';
import { Catalog } from '../catalog/catalog.js';
import type { Concern, Plan } from '../plan/plan.js';
import type { EntryValues, Entry, GroupFile } from '../unity/group.js';
import { ResultingEntries } from '../plan/result/resulting-entries.js';
import { resultingSettings } from '../plan/result/resulting-groups.js';
import type { RuleList } from '../rules/rule-list.js';
import type { AssetIndex } from '../snapshot/asset-index.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';
import { mayBeUnbuildable } from '../snapshot/unbuildable.js';
import type { CheckContext } from './check.js';
import { checkedGroups } from './checked-groups.js';

export interface ContextOptions {
  readonly lists: readonly RuleList[];
  readonly groups?: CheckContext['groups'];
  readonly examples?: CheckContext['examples'];
  readonly command: CheckContext['command'];
  /** By default, only `check` reports the rules that claim no asset. */
  readonly reportsIdleRules?: boolean;
  readonly fixCommand: CheckContext['fixCommand'];
  readonly pruneCommand?: string;
  /** The GUIDs in the scope of the run. By default, every GUID is in it. */
  readonly findScopeGuids?: () => readonly (string | undefined)[];
  readonly whole: boolean;
  /** For a change in git: whether it touches a file. Only the groups that it can affect are then checked. */
  readonly hasChanged?: (file: string) => boolean;
  readonly isUnstaged?: (file: string) => boolean;
  readonly untracked?: CheckContext['untracked'];
  readonly ignoredRuleFiles?: CheckContext['ignoredRuleFiles'];
  readonly outside: OutsideAssets;
}

/** Picks out, in one pass, the few entries that need a closer look. `newPaths` has the assets that get a .meta file. */
function unusualEntries(
  entries: readonly EntryValues[],
  assets: AssetIndex,
  newPaths: ReadonlyMap<unknown, string>,
): Record<'folders' | 'withoutAsset' | 'maybeUnbuildable', EntryValues[]> {
  const folders: EntryValues[] = [];
  const withoutAsset: EntryValues[] = [];
  const maybeUnbuildable: EntryValues[] = [];
  for (const entry of entries) {
    const asset = assets.find(entry.guid);
    if (asset?.folder) folders.push(entry);
    else if (asset && mayBeUnbuildable(asset)) maybeUnbuildable.push(entry);
    else if (!asset && !newPaths.has(entry.guid)) withoutAsset.push(entry);
  }
  return { folders, withoutAsset, maybeUnbuildable };
}

/** Builds what the checks read. Whatever is slow to work out is worked out when a check first asks for it. */
export function checkContext(plan: Plan, { findScopeGuids, ...options }: ContextOptions): CheckContext {
  const { lists, examples = [], command, fixCommand, whole, outside, isUnstaged = () => false } = options;
  const { snapshot } = plan;
  const scopeGuids = findScopeGuids && lazy(() => new Set(findScopeGuids()));
  const isInScope = (guid: string): boolean => scopeGuids?.().has(guid) ?? true;
  const resulting = new ResultingEntries(plan);
  const entries = findScopeGuids ? lazy(() => resulting.withGuidsOrWritten(findScopeGuids())) : resulting.all;
  const concerns = groupBy(plan.concerns, (concern) => concern.id);
  const newPaths = new Map(plan.metas.map(({ asset }) => [asset.guid, asset.path]));
  const unusual = lazy(() => unusualEntries(entries(), snapshot.assets, newPaths));
  const lineIndexes = new Map<GroupFile, (offset: number) => number>();
  const coverage: CheckContext['coverage'] = { checked: [], unseen: [] };
  return {
    plan,
    snapshot,
    lists,
    groups: options.groups ?? [],
    examples,
    command,
    reportsIdleRules: options.reportsIdleRules ?? command === 'check',
    fixCommand,
    pruneCommand: options.pruneCommand ?? 'addrules apply --since HEAD --prune',
    whole,
    isUnstaged,
    untracked: options.untracked ?? (() => undefined),
    ignoredRuleFiles: options.ignoredRuleFiles,
    isInScope,
    resulting,
    catalog: new Catalog(plan, resulting),
    entries,
    folderEntries: () => unusual().folders,
    entriesWithoutAsset: () => unusual().withoutAsset,
    maybeUnbuildableEntries: () => unusual().maybeUnbuildable,
    groupSettings: resultingSettings(plan),
    checkedGroups: lazy(() => checkedGroups(plan, options, coverage.unseen)),
    repeatedEntries: () => (scopeGuids ? snapshot.entries.repeatedAmong(scopeGuids()) : snapshot.entries.repeated()),
    pathOf: (guid) => snapshot.assets.find(guid)?.path ?? newPaths.get(guid),
    placeOf(entry) {
      const { group } = entry;
      // Only an entry that was read from a file has an offset.
      if (!('start' in entry)) return { file: group.file };
      const lineAt = getOrCreate(lineIndexes, group, () => lineIndex(group.text));
      return { file: group.file, line: lineAt((entry as Entry).start) };
    },
    concerns: <Id extends Concern['id']>(id: Id) => (concerns.get(id) ?? []) as (Concern & { id: Id })[],
    outside,
    coverage,
  };
}
