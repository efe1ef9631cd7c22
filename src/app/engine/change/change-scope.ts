// Works out which assets and entries a change in git can affect, so that only those are planned and checked.
import { isAtOrUnder } from '../../../pure/base/paths.js';
import { groupsWithChangedFiles } from '../../../pure/compare/changed-groups.js';
import { affectedAssets, changedEntries, settingsDiffer } from '../../../pure/compare/differences.js';
import type { PlanRequest } from '../../../pure/plan/request.js';
import { sameRules } from '../../../pure/rules/rule-list.js';
import type { Asset } from '../../../pure/snapshot/asset.js';
import { HEAD_BYTES } from '../../../pure/snapshot/project-files.js';
import { META } from '../../../pure/unity/meta.js';
import { changesOtherFacts } from './fact-changes.js';
import type { EarlierProject } from '../earlier-project.js';
import { assetsWithin } from '../path-arguments.js';
import type { Project } from '../project.js';

export interface ChangeScope {
  /** The GUIDs whose entry has changed, or whose asset was added, moved or deleted. */
  readonly changedGuids: ReadonlySet<string>;
  /** The assets to plan for in today's project. Undefined stands for all of them. */
  todaysAssets(): Asset[] | undefined;
  /** The same for the earlier project. */
  earlierAssets(): Asset[] | undefined;
  /** The groups whose settings the change can affect, apart from the groups of those assets. */
  todaysGroups(): PlanRequest['groupScope'];
}

/** Without `paths`, every path counts. */
export function isWithinPaths(path: string, paths: readonly string[] | undefined): boolean {
  return paths === undefined || paths.some((top) => isAtOrUnder(path, top));
}

/** Whether the rules or the settings have changed, which can affect assets that the change does not touch. */
function changesRulesOrSettings({ snapshot, config }: Project, earlier: EarlierProject): boolean {
  const { changed } = earlier;
  if ([...config.files, ...earlier.config.files].some((file) => changed.has(file))) return true;
  if (!sameRules(earlier.config, config) || settingsDiffer(earlier.snapshot, snapshot)) return true;

  const followsGroupTemplates = config.lists.some(({ rules }) =>
    rules.some(({ spec }) => spec.templateMode === 'always'),
  );
  const isSchemaOrGroupTemplate = (file: string): boolean => {
    const isNew = changed.get(file) === null;
    if (isNew || !file.endsWith('.asset')) return false;
    const [head] = snapshot.files.source.readHeads([file], HEAD_BYTES);
    return /^ {2}m_[Gg]roup: \{/m.test(head?.toString() ?? '');
  };
  return followsGroupTemplates && [...changed.keys()].some(isSchemaOrGroupTemplate);
}

/** An edit to a .meta file can always change the asset's entry. An edit to the asset's file can only if a fact reads it. */
function editedAssetFiles({ facts }: Project, { changed }: EarlierProject): string[] {
  const files: string[] = [];
  for (const file of changed.keys()) {
    if (file.endsWith(META)) files.push(file.slice(0, -META.length));
    else if (facts.readsAssetFiles) files.push(file);
  }
  return files;
}

function groupsOfChange(
  { snapshot, config }: Project,
  earlier: EarlierProject,
  changedAssets: readonly Asset[],
): PlanRequest['groupScope'] {
  if (!config.groups?.length) return undefined;
  const { assets } = snapshot;
  const edited = [...earlier.changed.keys()]
    .filter((file) => file.endsWith('.asset'))
    .flatMap((file) => assets.at(assets.pathOf(file)) ?? []);
  const guids = new Set([...edited, ...changedAssets].map(({ guid }) => guid));
  return groupsWithChangedFiles(earlier.snapshot, snapshot, guids);
}

/** `opaque` are the changed submodules and links. `paths` limits the scope to what the user named. */
export function scopeOfChange(
  project: Project,
  earlier: EarlierProject,
  opaque: readonly string[],
  paths: readonly string[] | undefined,
): ChangeScope {
  const { assets, groups } = project.snapshot;
  const addedOrRemoved = [...earlier.changes.added, ...earlier.changes.removed];
  const changedGuids = changedEntries(earlier.snapshot.groups, groups);
  for (const { guid } of addedOrRemoved) if (guid !== undefined) changedGuids.add(guid);
  const editedFiles = editedAssetFiles(project, earlier);
  const affectsEverything =
    changesRulesOrSettings(project, earlier) || changesOtherFacts(project, earlier, earlier.changed);

  const scopeIn = ({ snapshot }: Project, touchedAssets: readonly Asset[]): Asset[] | undefined => {
    if (affectsEverything) return paths && assetsWithin(snapshot.assets, paths);
    const touchedPaths = [
      ...touchedAssets.map(({ path }) => path),
      ...editedFiles.map((file) => snapshot.assets.pathOf(file)),
    ];
    return affectedAssets(snapshot.assets, touchedPaths, changedGuids).filter(({ path }) => isWithinPaths(path, paths));
  };
  const inOpaqueFolders = opaque.flatMap((file) => assets.beneath(assets.pathOf(file)));
  return {
    changedGuids,
    todaysAssets: () => scopeIn(project, [...addedOrRemoved, ...inOpaqueFolders]),
    earlierAssets: () => scopeIn(earlier, addedOrRemoved),
    // A user who names paths wants no other group to change.
    todaysGroups: () => (paths ? undefined : groupsOfChange(project, earlier, addedOrRemoved)),
  };
}
