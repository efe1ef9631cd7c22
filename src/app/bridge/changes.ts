import { lazy } from '../../pure/base/collections.js';
import { nfc } from '../../pure/base/text.js';
import { movedAssetsOf } from '../../pure/compare/moves.js';
import { dependentAssets } from '../../pure/facts/dependent-assets.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import type { ObservedChanges } from '../engine/evaluate.js';
import { assetsWithin, unityPathOf } from '../engine/path-arguments.js';
import type { Project } from '../engine/project.js';
import type { BridgeRequest } from './request.js';

/** The editor package sends paths in Unity's own spelling. We trust those, and do not ask the disk about each one. */
const UNITY_PATH = /^(?:Assets|Packages)(?:\/(?!\.)[^/\\]+)*(?<!\.meta)$/;

/** A saved group or schema affects only that group's settings. It must not undo an entry that was edited by hand. */
function withoutGroupFiles(paths: readonly string[], { assets, groups, groupsByGuid }: Snapshot): string[] {
  const schemaGuids = lazy(() => new Set(groups.flatMap((group) => group.schemaGuids)));
  return paths.filter((path) => {
    const guid = path.endsWith('.asset') ? assets.at(path)?.guid : undefined;
    return guid === undefined || !(groupsByGuid.has(guid) || schemaGuids().has(guid));
  });
}

/** Turns the paths and moves that the editor reports into the scope and the history of a plan. */
export function findReportedChanges(
  { root, snapshot, config, facts }: Project,
  request: BridgeRequest,
): ObservedChanges {
  const { assets, settings } = snapshot;
  const pathOf = (given: string): string =>
    UNITY_PATH.test(given) ? assets.pathOf(nfc(given)) : unityPathOf(root, assets, given).path;
  const paths = request.paths.map(pathOf);
  const moves = request.moves.map((move) => ({ ...move, from: pathOf(move.from), to: pathOf(move.to) }));
  const movedOrDeleted = movedAssetsOf(moves, snapshot);
  const history = { movedOrDeleted };

  // Paths that a person chose never widen the scope to everything, or `owns` would remove more than they meant.
  const imported = request.automatic ? withoutGroupFiles(paths, snapshot) : [];
  const changedPaths = [...imported, ...moves.flatMap(({ from, to }) => [from, to])];
  // A group template affects every group that follows it, or that cannot be created without it.
  const isGroupTemplate = (path: string): boolean => settings.templateGuids.includes(assets.at(path)?.guid ?? '');
  const affectsOtherAssets =
    changedPaths.length > 0 && (changedPaths.some(isGroupTemplate) || facts.affectsOtherAssets(changedPaths));
  if (paths.length === 0 || paths.includes('') || affectsOtherAssets) return { history };

  const movedPaths = [...movedOrDeleted.keys()].flatMap((guid) => assets.find(guid)?.path ?? []);
  const named = assetsWithin(assets, [...new Set([...paths, ...movedPaths])]);
  const dependents = !request.automatic && facts.affectsOtherAssets(paths) ? dependentAssets(config, snapshot) : [];
  return { history, scope: [...new Set([...named, ...dependents])] };
}
