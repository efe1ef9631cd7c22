import { pushTo } from '../base/collections.js';
import { ancestorsOf } from '../base/paths.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { EntryState } from '../plan/changes.js';
import type { MovedOrDeletedAsset, EarlierEntry } from '../plan/request.js';

/** A move that somebody saw, in Unity's paths. */
export interface Move {
  readonly from: string;
  readonly to: string;
  /** With it, the move is of this asset alone. Without, it is of whatever was at or beneath `from`. */
  readonly guid?: string;
  /** The asset's entry at the time, with an empty group if it had none. By default it is today's. */
  readonly before?: EntryState;
}

/** Gives where the asset that is now at a path has been, earliest first. */
function tracer(moves: readonly Move[]): (path: string) => string[] {
  const arrivals = new Map<string, number[]>();
  moves.forEach(({ to }, turn) => pushTo(arrivals, to, turn));
  return (path) => {
    const places: string[] = [];
    for (let [place, later] = [path, moves.length]; ; places.unshift(place)) {
      const turns = [place, ...ancestorsOf(place)].flatMap((own) => arrivals.get(own) ?? []);
      later = Math.max(-1, ...turns.filter((turn) => turn < later));
      const move = moves[later];
      if (!move) return places;
      place = move.from + place.slice(move.to.length);
    }
  };
}

function formerEntry(guid: string, before: EntryState | undefined, snapshot: Snapshot): EarlierEntry | undefined {
  if (!before) return snapshot.entries.find(guid);
  const group = snapshot.groups.find(({ name }) => name === before.group);
  return group && { ...before, group };
}

/** What an earlier snapshot would have told of these moves, which are in the order that they happened. */
export function movedAssetsOf(moves: readonly Move[], snapshot: Snapshot): Map<string, MovedOrDeletedAsset> {
  const { assets } = snapshot;
  const byGuid = new Map<string, Move[]>();
  for (const move of moves) if (move.guid) pushTo(byGuid, move.guid, move);
  const byPath = moves.filter(({ guid }) => !guid);
  const trace = tracer(byPath);
  const arrived = new Set([
    ...[...byGuid.keys()].flatMap((guid) => assets.find(guid) ?? []),
    ...byPath.flatMap(({ to }) => [assets.at(to) ?? [], assets.beneath(to)].flat()),
  ]);

  const movedOrDeleted = new Map<string, MovedOrDeletedAsset>();
  for (const now of arrived) {
    if (now.guid === undefined) continue;
    const own = byGuid.get(now.guid);
    const [asset, ...stops] = (own?.map(({ from }) => from) ?? trace(now.path)).map((path): Asset => ({
      ...now,
      path,
      file: path,
    }));
    if (!asset) continue;
    const entry = formerEntry(now.guid, own?.[0]?.before, snapshot);
    movedOrDeleted.set(now.guid, { asset, entry, intermediatePaths: stops.length > 0 ? stops : undefined });
  }
  return movedOrDeleted;
}
