import { pushTo } from '../base/collections.js';
import { ordinal } from '../base/text.js';
import type { Asset } from '../snapshot/asset.js';
import type { GroupFile } from '../unity/group.js';
import type { Build } from './build.js';
import { type BuildPair, counterpartIn, identityOf } from './build-pair.js';
import type { Bundle } from './bundles.js';
import { boundAtlas } from './graph.js';
import { isScene } from './references.js';

export interface StaticChange {
  readonly asset: Asset;
  readonly group: GroupFile;
  /** The asset itself, or the nearest of its dependencies that changed. Undefined if it is new in the group. */
  readonly cause: Asset | undefined;
  /** Its earlier path, if the move is all that has changed. */
  readonly movedFrom?: string;
  /** The asset is a scene that has not changed itself, and `cause` is another scene of its bundle. */
  readonly sharesBundle?: true;
}

/**
 * For each asset that depends on an edited asset, the nearest edited one. The keys are identities. Unity's check for
 * content updates also follows references through addressable assets, so this does too.
 */
function nearestEdits({ graph, layout }: Build, edited: ReadonlySet<string>): Map<string, Asset> {
  const users = new Map<Asset, Asset[]>();
  for (const [user, links] of graph.links) {
    for (const { asset, kind } of links) {
      pushTo(users, asset, user);
      const atlas = kind === 'sprite' ? boundAtlas(graph, asset) : undefined;
      if (atlas && !layout.bundleByAsset.has(atlas)) pushTo(users, atlas, user);
    }
  }
  const starts = [...users.keys()].filter((asset) => edited.has(identityOf(asset)));
  const causes = new Map(starts.sort((a, b) => ordinal(a.path, b.path)).map((asset) => [asset, asset]));
  // The loop also visits the assets that it adds, which makes it a breadth-first search.
  for (const [asset, cause] of causes) {
    for (const user of users.get(asset) ?? []) if (!causes.has(user)) causes.set(user, cause);
  }
  return new Map([...causes].map(([asset, cause]) => [identityOf(asset), cause]));
}

/** The scenes of a bundle share their data. So when one of them changes, Unity's check moves the others too. */
function withOtherScenes({ group, assets }: Bundle, changes: StaticChange[]): StaticChange[] {
  const cause = changes.find(({ asset }) => isScene(asset))?.asset;
  if (!cause) return changes;
  const changed = new Set(changes.map(({ asset }) => asset));
  const others = assets.filter((asset) => !changed.has(asset));
  return changes.concat(others.map((asset) => ({ asset, group, cause, sharesBundle: true })));
}

/** The changed assets that a content update would not ship, because their group has Prevent Updates on. */
export function staticChangesOf({ before, after, edited }: BuildPair): StaticChange[] {
  const bundles = after.layout.bundles.filter(({ settings }) => settings.static);
  if (bundles.length === 0) return [];
  // A deleted dependency is only in the earlier graph.
  const editsNow = nearestEdits(after, edited);
  const earlierEdits = nearestEdits(before, edited);
  const changesIn = ({ group, assets }: Bundle): StaticChange[] =>
    assets.flatMap((asset): StaticChange | [] => {
      const id = identityOf(asset);
      const earlier = counterpartIn(before, asset);
      if (!earlier || before.layout.bundleByAsset.get(earlier)?.group.id !== group.id)
        return { asset, group, cause: undefined };
      const cause = edited.has(id) ? asset : (editsNow.get(id) ?? earlierEdits.get(id));
      if (cause) return { asset, group, cause };
      // Unity's hash of an asset includes its path, so a move counts as a change.
      return earlier.path === asset.path ? [] : { asset, group, cause: asset, movedFrom: earlier.path };
    });
  return bundles
    .flatMap((bundle) => withOtherScenes(bundle, changesIn(bundle)))
    .sort((a, b) => ordinal(a.asset.path, b.asset.path));
}
