// The action for duplicates: make addressable the assets that the same bundles share.
import { groupBy, lazy } from '../../base/collections.js';
import { count } from '../../base/text.js';
import type { Asset } from '../../snapshot/asset.js';
import { type Analysis, type Duplicate, largestFirst, type Waste, wastedBy } from '../analysis.js';
import type { Bundle } from '../bundles.js';
import { boundAtlas, chainOf, type Reach, reachedFrom } from '../graph.js';
import { byPath, namesOf, type Saving } from './saving.js';
import { copiesWithNewBundle } from './what-if.js';

const MOST_ACTIONS = 50;
/** The work for an action grows with the bundles that it affects. No action is begun after this many assets in all. */
const MOST_WALKED_ASSETS = 500_000;

/** How many bundles copy each asset that an action changes. */
type CopyCounts = ReadonlyMap<Asset, number>;

/** The entries that an action adds, and the copies that are left. */
interface Outcome {
  readonly entries: ReadonlySet<Asset>;
  readonly counts: CopyCounts;
  readonly walkedAssets: number;
}

/** For each asset without a bundle, the bundles that use it, even if another bundle holds the copy for them. */
type Users = ReadonlyMap<Asset, Reach<Bundle>>;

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

/** The bundles whose copies may change: those that use anything that the assets bring, and those that they need. */
function affectedBundles(
  analysis: Analysis,
  assets: readonly Asset[],
  users: Users,
  homes: readonly Bundle[],
): Bundle[] {
  const { graph, layout } = analysis;
  const affected = new Set(homes);
  const { copied } = reachedFrom(
    [{ assets }],
    graph,
    (asset) => layout.bundleByAsset.has(asset),
    (_, { asset }) => affected.add(layout.bundleByAsset.get(asset) as Bundle),
  );
  for (const asset of [...assets, ...copied.keys()]) {
    for (const bundle of users.get(asset)?.origins ?? []) affected.add(bundle);
  }
  return layout.bundles.filter((bundle) => affected.has(bundle));
}

/** Gives entries to as few of the shared assets as it takes to leave one copy of each. */
function outcomeOf(analysis: Analysis, shared: readonly Asset[], bundles: readonly Bundle[]): Outcome {
  const countsWith = (entries: ReadonlySet<Asset>): CopyCounts => {
    const counts = new Map<Asset, number>();
    const add = (asset: Asset, change: number): void => {
      counts.set(asset, (counts.get(asset) ?? analysis.pulledIn.get(asset)?.origins.length ?? 0) + change);
    };
    for (const bundle of bundles) for (const asset of analysis.copiesIn(bundle)) add(asset, -1);
    for (const [asset, { origins }] of copiesWithNewBundle(analysis, bundles, entries)) add(asset, origins.length);
    return counts;
  };

  // A texture follows its material into the new bundle. It needs an entry only if something else uses it too.
  const top = new Set(topmost(analysis, shared));
  const counts = countsWith(top);
  const walkedAssets = bundles.reduce((sum, { assets }) => sum + assets.length, counts.size);
  const stillShared = shared.filter((asset) => (counts.get(asset) ?? 0) > 1);
  if (stillShared.length === 0) return { entries: top, counts, walkedAssets };
  const entries = new Set([...top, ...stillShared]);
  return { entries, counts: countsWith(entries), walkedAssets: 2 * walkedAssets };
}

function actionText(assets: readonly Asset[], copies: number, users: Users): string {
  const isRemote = assets.every((asset) => users.get(asset)?.origins.every(({ settings }) => settings.remote));
  const group = isRemote ? 'remote' : 'local';
  const theyAre = assets.length === 1 ? 'It is' : 'They are';
  return (
    `Make ${namesOf(assets)} addressable, in a new ${group} group. ` +
    `${theyAre} now copied into ${count(copies, 'bundle')}. Your code stays the same.`
  );
}

function savingFor(analysis: Analysis, { entries, counts }: Outcome, copies: number, users: Users): Saving {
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
  const action = actionText(assets, copies, users);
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

  const { graph, layout } = analysis;
  const users = reachedFrom(layout.bundles, graph, (asset) => layout.bundleByAsset.has(asset)).copied;
  const homes = lazy(() => atlasHomes(analysis));
  const savings: Saving[] = [];
  let walkedAssets = 0;
  for (const { shared } of largestSets) {
    const assets = shared.map(({ asset }) => asset);
    const referToOthers = assets.some((asset) => graph.links.has(asset));
    if (referToOthers && walkedAssets > MOST_WALKED_ASSETS) continue;
    const outcome = referToOthers
      ? outcomeOf(analysis, assets, affectedBundles(analysis, assets, users, homes()))
      : { entries: new Set(assets), counts: new Map(assets.map((asset) => [asset, 0])), walkedAssets: 0 };
    walkedAssets += outcome.walkedAssets;
    savings.push(savingFor(analysis, outcome, (shared[0] as Duplicate).bundles.length, users));
  }
  return savings;
}
