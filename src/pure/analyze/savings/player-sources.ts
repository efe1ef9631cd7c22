// The actions for assets that ship twice: take a Resources folder's files, or a build scene, out of the player.
import { groupBy, lazy, pushTo } from '../../base/collections.js';
import type { Asset } from '../../snapshot/asset.js';
import { isInResources } from '../../unity/asset-paths.js';
import { type Analysis, type ShippedTwice, wastedBy } from '../analysis.js';
import { boundAtlas, type Graph, reachedFrom } from '../graph.js';
import type { PlayerSource, PlayerUse } from '../player.js';
import { byPath, namesOf, type Saving } from './saving.js';
import { copiesWithNewBundle } from './what-if.js';

/** Packages load such files from Resources by name, as TextMesh Pro does, and the user cannot change that code. */
const LOADED_BY_A_PACKAGE = /^Packages\/|settings\.asset$/i;

/** For each asset, the assets that bring it along. */
function usersByAsset(graph: Graph): Map<Asset, Asset[]> {
  const users = new Map<Asset, Asset[]>();
  for (const [user, links] of graph.links) {
    for (const { asset, kind } of links) {
      const target = kind === 'sprite' ? boundAtlas(graph, asset) : asset;
      if (target) pushTo(users, target, user);
    }
  }
  return users;
}

function resourcesSaving(
  { graph }: Analysis,
  source: PlayerSource,
  twice: readonly ShippedTwice[],
  users: ReadonlyMap<Asset, readonly Asset[]>,
): Saving {
  const staying = new Set(source.assets.filter(({ path }) => LOADED_BY_A_PACKAGE.test(path)));
  const kept = reachedFrom([{ assets: [...staying] }], graph, () => false).copied;
  const freed = twice.filter(({ asset }) => !staying.has(asset) && !kept.has(asset));

  const leading = new Set(freed.map(({ asset }) => asset));
  for (const asset of leading) for (const user of users.get(asset) ?? []) leading.add(user);
  const leadsToFreed = (asset: Asset): boolean => leading.has(asset) || leading.has(boundAtlas(graph, asset) ?? asset);
  const assets = byPath(source.assets.filter((asset) => !staying.has(asset) && leadsToFreed(asset)));
  const them = assets.length === 1 ? 'it' : 'them';
  const action =
    `Move ${namesOf(assets)} out of Resources. Resources.Load will no longer find ${them}, ` +
    `so first change any code that loads ${them} that way to use Addressables.`;
  return { kind: 'leave-resources', action, assets, savedBytes: wastedBy(freed), freed };
}

/** What a new bundle for the scene adds to the totals. */
function costOfEntry(analysis: Analysis, scene: PlayerSource): number {
  const { pulledIn, bytesOf } = analysis;
  const copied = copiesWithNewBundle(analysis, [], new Set(scene.assets));
  const staysInPlayer = (asset: Asset): boolean => (analysis.player().get(asset)?.length ?? 0) > 1;
  return [...copied.keys()]
    .filter((asset) => pulledIn.has(asset) || staysInPlayer(asset))
    .reduce((sum, asset) => sum + bytesOf(asset), 0);
}

function sceneSaving(analysis: Analysis, source: PlayerSource, twice: readonly ShippedTwice[]): Saving | undefined {
  const { snapshot, layout } = analysis;
  const scene = source.assets[0] as Asset;
  // The game starts with the first scene, which must be in the player.
  const first = snapshot.buildSettings.enabledScenes
    .map(({ guid, path }) => (guid ? snapshot.assets.find(guid)?.path : undefined) ?? path)
    .at(0);
  if (scene.path === first) return undefined;

  const loading = 'Load it with Addressables.LoadSceneAsync, because SceneManager.LoadScene will no longer find it.';
  const common = { kind: 'leave-build-scenes', assets: [scene] } as const;
  // It would stay in the player through Resources.
  if (isInResources(scene.path)) return undefined;
  if (layout.bundleByAsset.has(scene)) {
    const action = `Remove ${scene.path} from the scenes in the build settings, since it is addressable too. ${loading}`;
    return { ...common, action, savedBytes: wastedBy(twice), freed: twice };
  }
  if (analysis.obstaclesTo([scene]).size > 0) return undefined;
  return {
    ...common,
    action: `Make ${scene.path} addressable, in a new group, and remove it from the scenes in the build settings. ${loading}`,
    savedBytes: wastedBy(twice) - costOfEntry(analysis, source),
    freed: twice.filter(({ asset }) => layout.bundleByAsset.has(asset)),
  };
}

/** One action for each Resources folder or build scene that alone brings some bundled assets into the player. */
export function playerSavings(analysis: Analysis): Saving[] {
  const sourceOf = ({ asset }: ShippedTwice): PlayerSource => (analysis.player().get(asset)?.[0] as PlayerUse).source;
  const fromOneSource = analysis.shippedTwice().filter(({ alsoFrom }) => alsoFrom === undefined);
  const users = lazy(() => usersByAsset(analysis.graph));
  return [...groupBy(fromOneSource, sourceOf)].flatMap(([source, twice]) =>
    analysis.snapshot.isBuildScene(source.assets[0] as Asset)
      ? (sceneSaving(analysis, source, twice) ?? [])
      : resourcesSaving(analysis, source, twice, users()),
  );
}
