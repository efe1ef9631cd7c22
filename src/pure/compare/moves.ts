import { pushTo } from '../base/collections.js';
import { ancestorsOf } from '../base/paths.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { EntryState } from '../plan/result/changes.js';
import type { MovedOrDeletedAsset, EarlierEntry } from '../plan/request.js';

/** A move that was reported to us, for example by the Unity editor. The paths are Unity's asset paths. */
export interface Move {
  readonly from: string;
  readonly to: string;
  /** If it is set, only this asset moved. Otherwise everything at or under `from` moved. */
  readonly guid?: string;
  /** The asset's entry at the time, with an empty group if it had none. By default it is today's. */
  readonly before?: EntryState;
}

/** Returns a function that follows the moves backwards from a path. It lists the earlier paths, the earliest first. */
function earlierPathsFinder(moves: readonly Move[]): (path: string) => string[] {
  const indexesByTarget = new Map<string, number[]>();
  moves.forEach(({ to }, index) => pushTo(indexesByTarget, to, index));

  /** The index of the last move before `end` that brought something to this path or to a folder above it, or -1. */
  const lastMoveTo = (path: string, end: number): number => {
    const indexes = [path, ...ancestorsOf(path)].flatMap((target) => indexesByTarget.get(target) ?? []);
    return Math.max(-1, ...indexes.filter((index) => index < end));
  };

  return (currentPath) => {
    const earlierPaths: string[] = [];
    let path = currentPath;
    let index = lastMoveTo(path, moves.length);
    while (index !== -1) {
      const { from, to } = moves[index] as Move;
      path = from + path.slice(to.length);
      earlierPaths.unshift(path);
      index = lastMoveTo(path, index);
    }
    return earlierPaths;
  };
}

function earlierEntryOf(guid: string, before: EntryState | undefined, snapshot: Snapshot): EarlierEntry | undefined {
  if (!before) return snapshot.entries.find(guid);
  const group = snapshot.groups.find(({ name }) => name === before.group);
  return group && { ...before, group };
}

/** Gives the same as comparing with an earlier snapshot, but from a list of moves in the order that they happened. */
export function movedAssetsOf(moves: readonly Move[], snapshot: Snapshot): Map<string, MovedOrDeletedAsset> {
  const { assets } = snapshot;
  const byGuid = new Map<string, Move[]>();
  for (const move of moves) if (move.guid) pushTo(byGuid, move.guid, move);
  const byPath = moves.filter(({ guid }) => !guid);
  const earlierPathsOf = earlierPathsFinder(byPath);
  const movedAssets = new Set([
    ...[...byGuid.keys()].flatMap((guid) => assets.find(guid) ?? []),
    ...byPath.flatMap(({ to }) => [assets.at(to) ?? [], assets.beneath(to)].flat()),
  ]);

  const movedOrDeleted = new Map<string, MovedOrDeletedAsset>();
  for (const now of movedAssets) {
    if (now.guid === undefined) continue;
    const movesOfAsset = byGuid.get(now.guid);
    const paths = movesOfAsset?.map(({ from }) => from) ?? earlierPathsOf(now.path);
    const [asset, ...later] = paths.map((path): Asset => ({ ...now, path, file: path }));
    if (!asset) continue;
    const entry = earlierEntryOf(now.guid, movesOfAsset?.[0]?.before, snapshot);
    movedOrDeleted.set(now.guid, { asset, entry, intermediatePaths: later.length > 0 ? later : undefined });
  }
  return movedOrDeleted;
}
