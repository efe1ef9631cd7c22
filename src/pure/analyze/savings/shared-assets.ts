// The action for duplicates: make addressable the assets that the same bundles share.
import { groupBy } from '../../base/collections.js';
import { count } from '../../base/text.js';
import type { Asset } from '../../snapshot/asset.js';
import { type Analysis, type Duplicate, largestFirst, type Waste, wastedBy } from '../analysis.js';
import type { Bundle } from '../bundles.js';
import { boundAtlas, chainOf, type Origin, reachedFrom } from '../graph.js';
import { byPath, namesOf, type Saving } from './saving.js';

const MOST_ACTIONS = 50;
/** The work for an action grows with the size of its bundles. No action is begun after this many assets in all. */
const MOST_WALKED_ASSETS = 300_000;

/** How many bundles copy each asset that an action changes. */
type CopyCounts = ReadonlyMap<Asset, number>;

/** An atlas goes into the first bundle that has one of its sprites as an entry, so a walk cannot leave these out. */
function atlasHomes({ layout, graph }: Analysis): Bundle[] {
  const homes = new Map<Asset, Bundle>();
  if (graph.atlases.bySprite.size === 0) return [];
  for (const bundle of layout.bundles) {
    for (const asset of bundle.assets) {
      const atlas = boundAtlas(graph, asset);
      if (atlas && !homes.has(atlas) && !layout.bundleByAsset.has(atlas)) homes.set(atlas, bundle);
    }
  }
  return [...homes.values()];
}

/** The assets that the others do not bring along. Where all refer to each other in a circle, it is all of them. */
function topmost({ graph, layout }: Analysis, assets: readonly Asset[]): readonly Asset[] {
  const { copied } = reachedFrom([{ assets }], graph, (asset) => layout.bundleByAsset.has(asset));
  const top = assets.filter((asset) => !copied.has(asset));
  return top.length > 0 ? top : assets;
}

/** The copies once `entries` are in a new bundle. Only `bundles` can lose any, so the others are not walked. */
function copiesAfter(analysis: Analysis, bundles: readonly Bundle[], entries: ReadonlySet<Asset>): CopyCounts {
  const { graph, layout, pulledIn } = analysis;
  const origins: Origin[] = [...bundles, { assets: [...entries] }];
  const { copied } = reachedFrom(origins, graph, (asset) => entries.has(asset) || layout.bundleByAsset.has(asset));
  const counts = new Map<Asset, number>();
  const add = (asset: Asset, change: number): void => {
    counts.set(asset, (counts.get(asset) ?? pulledIn.get(asset)?.origins.length ?? 0) + change);
  };
  for (const bundle of bundles) for (const asset of analysis.copiesIn(bundle)) add(asset, -1);
  for (const { asset, origins: holders } of copied.values()) add(asset, holders.length);
  return counts;
}

function actionText(assets: readonly Asset[], users: readonly Bundle[]): string {
  const group = users.every(({ settings }) => settings.remote) ? 'remote' : 'local';
  const theyAre = assets.length === 1 ? 'It is' : 'They are';
  return (
    `Make ${namesOf(assets)} addressable, in a new ${group} group. ` +
    `${theyAre} now copied into ${count(users.length, 'bundle')}. Your code stays the same.`
  );
}

function savingFor(analysis: Analysis, shared: readonly Duplicate[], walked: readonly Bundle[]): Saving {
  // A texture follows its material into the new bundle. It needs an entry only if something else uses it too.
  const all = shared.map(({ asset }) => asset);
  const entries = new Set(topmost(analysis, all));
  let counts = copiesAfter(analysis, walked, entries);
  const stillShared = all.filter((asset) => (counts.get(asset) ?? 0) > 1);
  if (stillShared.length > 0) {
    for (const asset of stillShared) entries.add(asset);
    counts = copiesAfter(analysis, walked, entries);
  }

  let savedBytes = 0;
  const freed: Waste[] = [];
  for (const [asset, copies] of counts) {
    const before = analysis.pulledIn.get(asset);
    const fewer = Math.max(before?.origins.length ?? 0, 1) - Math.max(copies, 1);
    if (fewer === 0) continue;
    // It is negative for an asset that stays in its bundles, and that the new bundle copies too.
    const wastedBytes = fewer * analysis.bytesOf(asset);
    savedBytes += wastedBytes;
    if (before && fewer > 0) freed.push({ asset, bundles: before.origins, chain: chainOf(before), wastedBytes });
  }
  const assets = byPath(entries);
  const action = actionText(assets, (shared[0] as Duplicate).bundles);
  return { kind: 'make-addressable', action, assets, savedBytes, freed: freed.sort(largestFirst) };
}

/** One action for each set of bundles that share some of these duplicates, for the sets that waste the most. */
export function sharedAssetSavings(analysis: Analysis, duplicates: readonly Duplicate[]): Saving[] {
  // An entry for a packed sprite would bring its whole atlas into the new bundle.
  const fixable = duplicates.filter(
    ({ asset, obstacle }) => obstacle === undefined && !analysis.graph.atlases.bySprite.has(asset),
  );
  if (fixable.length === 0) return [];
  const places = new Map(analysis.layout.bundles.map((bundle, place) => [bundle, place]));
  const placeOf = (bundle: Bundle): number => places.get(bundle) as number;
  const largestSets = [...groupBy(fixable, ({ bundles }) => bundles.map(placeOf).join()).values()]
    .map((shared) => ({ shared, waste: wastedBy(shared) }))
    .sort((a, b) => b.waste - a.waste)
    .slice(0, MOST_ACTIONS);

  const homes = atlasHomes(analysis);
  const savings: Saving[] = [];
  let walkedAssets = 0;
  for (const { shared } of largestSets) {
    if (walkedAssets > MOST_WALKED_ASSETS) break;
    const walked = [...new Set([...(shared[0] as Duplicate).bundles, ...homes])].sort(
      (a, b) => placeOf(a) - placeOf(b),
    );
    for (const bundle of walked) walkedAssets += bundle.assets.length + analysis.copiesIn(bundle).length;
    savings.push(savingFor(analysis, shared, walked));
  }
  return savings;
}
