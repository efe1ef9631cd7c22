import type { Asset } from '../snapshot/asset-index.js';
import type { GroupFile } from '../unity/group-file.js';
import { findClaims, type Wish } from './claims.js';
import type { GroupNames } from './group-names.js';
import type { PlanRequest } from './request.js';
import { assetsInReach, rulesGiving } from './rule-reach.js';
import { updateGroupTest } from './update-groups.js';

/**
 * The group that a new one takes the place of, as after a folder is renamed: all the new group's entries come from it,
 * and it is left empty. `inScope` are the wishes of this run, which must choose as a run on everything would.
 */
export function predecessorOf(
  name: string,
  inScope: readonly Wish[],
  request: PlanRequest,
  names: GroupNames,
): GroupFile | undefined {
  const { snapshot, scope, lists } = request;
  const isUpdateGroup = updateGroupTest(request);
  const isBound = ({ outcome }: Wish): boolean => names.canonical(outcome.group) === name;
  const wishesOf = (assets: readonly Asset[]): Wish[] =>
    findClaims({ ...request, scope: assets, onProgress: undefined }, []).wishes;

  const bound = scope
    ? wishesOf(assetsInReach(rulesGiving(name, lists, names), snapshot.assets)).filter(isBound)
    : inScope;
  const sources = new Set<string>();
  for (const { former, existing } of bound) {
    const group = (former ?? existing)?.group;
    if (group && !isUpdateGroup(group.name)) sources.add(group.id);
  }
  const source = sources.size === 1 ? snapshot.groups.find(({ id }) => sources.has(id)) : undefined;
  if (!source) return undefined;

  // An entry without an asset ships nothing, and so keeps no group alive.
  const leaving = new Set(bound.map(({ guid }) => guid));
  const others = source.entries.flatMap(({ guid }) => (leaving.has(guid) ? [] : (snapshot.assets.find(guid) ?? [])));
  const going = wishesOf(others).filter(
    ({ outcome }) => !names.groupsNamed(names.canonical(outcome.group)).includes(source),
  );
  return going.length === others.length ? source : undefined;
}
