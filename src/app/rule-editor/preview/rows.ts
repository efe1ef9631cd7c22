// The rows of the preview's tables. Only the rows of the page that was asked for are built.
import { foldCase, nfc } from '../../../pure/base/text.js';
import { itemMatches } from '../../../pure/group-settings/declared.js';
import type { EntryChange } from '../../../pure/plan/plan.js';
import { planRules } from '../../../pure/plan/planner.js';
import type { EntryValues } from '../../../pure/unity/group.js';
import { requestFor } from '../../engine/evaluation.js';
import type { AssetRow, OtherChangeRow, RowsAnswer, RowSource, RowsRequest } from '../model.js';
import { positionsIn } from './asset-table.js';
import { changeRow, PlannedAssets } from './planned-assets.js';
import { PositionSet } from './position-set.js';
import { NOT_TAKEN, type Preview } from './preview.js';
import { pageOf } from './requests.js';
import { findingRow, type WholePlan } from './whole-plan.js';

type AssetSource = Extract<RowSource, { of: 'rule' | 'hidden' | 'folder' }>;

/** Keeps the items whose text has every word of the search. */
function searched<T>(items: readonly T[], { search = '' }: RowsRequest, textOf: (item: T) => string): readonly T[] {
  const words = foldCase(nfc(search)).split(/\s+/).filter(Boolean);
  if (words.length === 0) return items;
  return items.filter((item) => {
    const text = foldCase(textOf(item));
    return words.every((word) => text.includes(word));
  });
}

function entryText(entry: EntryValues | undefined): string {
  return entry ? `${entry.group.name} ${entry.address} ${entry.labels.join(' ')}` : '';
}

function assetsOf({ table, matches, takenBy }: Preview, source: AssetSource): number[] {
  if (source.of === 'rule') return matches.assetsOf(source.rule).won;
  if (source.of === 'hidden') return matches.assetsOf(source.rule).hidden;
  const ruleByAsset = takenBy();
  return positionsIn(table.contentsOf(source.path)).filter((position) => {
    const isListed = table.isAddressableFile(position) || matches.verdictAt(position).claimedBy !== undefined;
    const state = ruleByAsset[position] === NOT_TAKEN ? 'unmatched' : 'matched';
    return isListed && state === (source.only ?? state);
  });
}

function assetRow({ table, matches, takenBy }: Preview, planned: PlannedAssets, position: number): AssetRow {
  const row = planned.rowOf(table.at(position), matches.ruleAt(position));
  const isInFolderEntry = !row.after && takenBy()[position] !== NOT_TAKEN && row.rule === null;
  return isInFolderEntry ? { note: 'It ships with the entry of a folder above it.', ...row } : row;
}

function searchedAssets(
  { table }: Preview,
  planned: PlannedAssets,
  positions: readonly number[],
  request: RowsRequest,
): readonly number[] {
  return searched(positions, request, (position) => {
    const asset = table.at(position);
    return `${asset.path} ${entryText(planned.entryAfter(asset))}`;
  });
}

/** Plans only these assets. Undefined if their result may depend on what the plan does with others. */
function planAlone({ table, matches, project }: Preview, positions: readonly number[]): PlannedAssets | undefined {
  const needed = new PositionSet(table.assets.length);
  for (const position of positions) {
    needed.add(position);
    const { path, folder } = table.at(position);
    // Whether a folder may have its entry depends on which assets in it get entries of their own.
    if (folder && matches.verdictAt(position).claimedBy !== undefined)
      for (const inside of positionsIn(table.contentsOf(path))) needed.add(inside);
  }
  const plan = planRules(requestFor(project, { scope: needed.toArray().map((position) => table.at(position)) }));
  // Another list may create the group for other assets.
  const mayGetGroup =
    plan.concerns.some(({ id }) => id === 'missing-group') &&
    project.config.lists.some(({ enabled, allowGroupCreation }) => enabled && allowGroupCreation);
  return mayGetGroup ? undefined : new PlannedAssets(plan);
}

function assetRows(preview: Preview, request: RowsRequest & AssetSource, whole: () => WholePlan): RowsAnswer {
  const all = assetsOf(preview, request);
  // A search looks at the result for every asset. Without one, it is enough to plan the assets of this page.
  const plannedAll = request.search?.trim() ? whole().assets : undefined;
  const found = plannedAll ? searchedAssets(preview, plannedAll, all, request) : all;
  const page = pageOf(found, request);
  const planned = plannedAll ?? planAlone(preview, page) ?? whole().assets;
  return { total: found.length, rows: page.map((position) => assetRow(preview, planned, position)) };
}

/** One page of a table that has the other changes first, and then a row for each item. */
function afterOtherChanges<T>(
  otherChanges: WholePlan['otherChanges'],
  items: readonly T[],
  request: RowsRequest,
  rowOf: (item: T) => AssetRow,
): RowsAnswer {
  const others: readonly OtherChangeRow[] = searched(otherChanges, request, ({ row }) => row.text).map(
    ({ row }) => row,
  );
  const total = others.length + items.length;
  const rows = pageOf(positionsIn({ start: 0, end: total }), request).map(
    (i) => others[i] ?? rowOf(items[i - others.length] as T),
  );
  return { total, rows };
}

function groupRows(preview: Preview, request: RowsRequest & { item: number }, whole: WholePlan): RowsAnswer {
  const { table, project } = preview;
  const item = project.config.groups?.[request.item];
  const isNamed = (group: string | undefined): boolean => !!item && group !== undefined && itemMatches(item, group);
  const inGroups = positionsIn(table.contentsOf('')).filter((position) =>
    isNamed(whole.assets.entryAfter(table.at(position))?.group.name),
  );
  return afterOtherChanges(
    whole.otherChanges.filter(({ group }) => isNamed(group)),
    searchedAssets(preview, whole.assets, inGroups, request),
    request,
    (position) => assetRow(preview, whole.assets, position),
  );
}

function changeRows({ table, matches }: Preview, request: RowsRequest, whole: WholePlan): RowsAnswer {
  const textOf = ({ path, guid, before, after }: EntryChange): string =>
    `${path ?? guid} ${entryText(before)} ${entryText(after)}`;
  return afterOtherChanges(whole.otherChanges, searched(whole.entryChanges, request, textOf), request, (change) => {
    const position = table.positionOf(change.path);
    if (position === undefined) return changeRow(change, false, undefined);
    return changeRow(change, table.at(position).folder, matches.ruleAt(position));
  });
}

function findingRows(request: RowsRequest, { findings }: WholePlan): RowsAnswer {
  const found = searched(findings, request, ({ id, message, paths }) => `${id} ${message} ${paths.join(' ')}`);
  return { total: found.length, rows: pageOf(found, request).map(findingRow) };
}

/** Whether `rowsOf` is sure to ask for the whole plan. */
export function needsWholePlan({ of, search }: RowsRequest): boolean {
  return ['groups', 'changes', 'findings'].includes(of) || !!search?.trim();
}

export function rowsOf(preview: Preview, request: RowsRequest, whole: () => WholePlan): RowsAnswer {
  switch (request.of) {
    case 'groups':
      return groupRows(preview, request, whole());
    case 'changes':
      return changeRows(preview, request, whole());
    case 'findings':
      return findingRows(request, whole());
    default:
      return assetRows(preview, request, whole);
  }
}
