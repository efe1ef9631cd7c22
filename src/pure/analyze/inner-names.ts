// Each bundle has an inner name. It stores that name, and the names of the bundles that it refers to. So a new name
// changes other bundles too.
import { pushTo } from '../base/collections.js';
import { decodeLoosely } from '../base/encoding.js';
import { ADDRESSABLES, dependenciesOf } from '../snapshot/packages.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { textAt } from '../unity/nodes.js';
import type { Build } from './build.js';
import { type BuildPair, counterpartIn, identityOf } from './build-pair.js';
import type { Bundle } from './bundles.js';

/** The values of a group's Internal Bundle Id Mode. */
export const BUNDLE_ID_MODE = { group: '0', groupAndProject: '1', groupProjectAndEntries: '2' };

const BUILD_PIPELINE = 'com.unity.scriptablebuildpipeline';
const PLAYER_SETTINGS = 'ProjectSettings/ProjectSettings.asset';

export function hasUniqueBundleIds({ settings }: Snapshot): boolean {
  return textAt(settings.body, 'm_UniqueBundleIds') === '1';
}

/**
 * Whether a bundle's hash also covers the names of all the bundles that it needs, at any depth. It did before version 2
 * of the build pipeline (see its CalculateHashVersion), which Addressables 2 requires. If the project states neither
 * version, we assume so, since that lists more bundles.
 */
function hashCoversAllNeeds({ files }: Snapshot): boolean {
  const versions = dependenciesOf(files);
  return ![ADDRESSABLES, BUILD_PIPELINE].some((name) => parseInt(versions.get(name) ?? '') >= 2);
}

function cloudProjectId({ files }: Snapshot): string {
  const bytes = files.bytes(PLAYER_SETTINGS);
  return (bytes && /^ {2}cloudProjectId: *(\S*)/m.exec(decodeLoosely(bytes))?.[1]) ?? '';
}

/** The files whose changes give new inner names to all the bundles with this Internal Bundle Id Mode. */
export function renamingSettings({ before, after }: BuildPair, idMode: string): string[] {
  const { snapshot } = after;
  const files: string[] = [];
  if (hasUniqueBundleIds(before.snapshot) !== hasUniqueBundleIds(snapshot))
    files.push(snapshot.assets.pathOf(snapshot.settings.file));
  if (idMode !== BUNDLE_ID_MODE.group && cloudProjectId(before.snapshot) !== cloudProjectId(snapshot))
    files.push(PLAYER_SETTINGS);
  return files;
}

/** The address that a separately packed bundle is named after, as Unity writes it in the name. */
function addressInName({ layout }: Build, { settings, assets: [first] }: Bundle): string | undefined {
  const entry = settings.packing === 'separately' && first ? layout.addressable.get(first) : undefined;
  return entry?.address.toLowerCase().replaceAll(' ', '').replaceAll('\\', '/').replaceAll('//', '/');
}

/** The paths of the entries whose changes give the bundle a new inner name. */
export function renamingEntries(
  { before, after }: BuildPair,
  earlier: Bundle,
  bundle: Bundle,
  idMode: string,
): string[] {
  if (addressInName(before, earlier) !== addressInName(after, bundle)) {
    const entry = bundle.assets[0] && after.layout.addressable.get(bundle.assets[0]);
    return [after.snapshot.assets.find(entry?.guid ?? '')?.path ?? []].flat();
  }
  if (idMode !== BUNDLE_ID_MODE.groupProjectAndEntries) return [];
  const onlyIn = (one: Bundle, other: Bundle): string[] => {
    const ids = new Set(other.assets.map(identityOf));
    return one.assets.filter((asset) => !ids.has(identityOf(asset))).map(({ path }) => path);
  };
  return [...onlyIn(bundle, earlier), ...onlyIn(earlier, bundle)];
}

/** The addressable assets that the bundle refers to, and that are now in another bundle. */
export function movedTargets({ before, after }: BuildPair, bundle: Bundle): string[] {
  if (after.needsOf(bundle).length === 0) return [];
  return [...after.stepsIn(bundle).keys()].flatMap((asset) => {
    const home = after.contentsOf(bundle).has(asset) ? undefined : after.layout.bundleByAsset.get(asset);
    const earlier = home && counterpartIn(before, asset);
    return earlier && before.layout.bundleByAsset.get(earlier)?.key !== home.key ? asset.path : [];
  });
}

const haveSameKeys = (some: Iterable<Bundle>, others: Iterable<Bundle>): boolean => {
  const keysOf = (bundles: Iterable<Bundle>): string => JSON.stringify([...bundles].map(({ key }) => key).sort());
  return keysOf(some) === keysOf(others);
};

/**
 * The addressable assets through which the bundle needs another one in only one of the two builds. That happens without
 * any edit of the bundle's own assets if such an asset is deleted, or comes back.
 */
export function lostOrGainedTargets({ before, after }: BuildPair, earlier: Bundle, bundle: Bundle): string[] {
  const onlyIn = (build: Build, user: Bundle, otherNeeds: readonly Bundle[]): string[] => {
    const otherKeys = new Set(otherNeeds.map(({ key }) => key));
    const needed = new Set(build.needsOf(user).filter(({ key }) => !otherKeys.has(key)));
    if (needed.size === 0) return [];
    return [...build.stepsIn(user).keys()].flatMap((asset) => {
      const home = build.layout.bundleByAsset.get(asset);
      return home && needed.has(home) ? asset.path : [];
    });
  };
  return [...onlyIn(before, earlier, after.needsOf(bundle)), ...onlyIn(after, bundle, before.needsOf(earlier))];
}

/** A bundle of the later build, with the changed paths that lead to its change. */
type Causes = ReadonlyMap<Bundle, readonly string[]>;

/** Every bundle that needs one of `starts`, with the causes of the nearest one. */
function dependentsOf(build: Build, starts: Causes, atAnyDepth: boolean): Causes {
  const users = new Map<Bundle, Bundle[]>();
  for (const user of build.layout.bundles) for (const needed of build.needsOf(user)) pushTo(users, needed, user);
  const reached = new Map<Bundle, readonly string[]>();
  const queue = [...starts];
  for (const [bundle, causes] of queue) {
    for (const user of users.get(bundle) ?? []) {
      if (reached.has(user)) continue;
      reached.set(user, causes);
      if (atAnyDepth) queue.push([user, causes]);
    }
  }
  return reached;
}

/**
 * The bundles that change only because the names of the bundles that they need do. `changed` are the bundles that
 * changed by themselves, and `renamed` those among them that have a new inner name.
 */
export function changedByNeeds(
  { before, after }: BuildPair,
  earlierBundles: ReadonlyMap<string, Bundle>,
  changed: Causes,
  renamed: Causes,
): Causes {
  if (changed.size === 0) return new Map();
  const hasOtherNeeds = (bundle: Bundle, needs: 'needsOf' | 'allNeedsOf'): boolean => {
    const earlier = earlierBundles.get(bundle.key);
    return !earlier || !haveSameKeys(before[needs](earlier), after[needs](bundle));
  };
  const atAnyDepth = hashCoversAllNeeds(after.snapshot);
  const result = new Map([...dependentsOf(after, renamed, atAnyDepth)].filter(([bundle]) => !changed.has(bundle)));
  if (!atAnyDepth) return result;
  const rewired = new Map([...changed].filter(([bundle]) => hasOtherNeeds(bundle, 'needsOf')));
  for (const [bundle, causes] of dependentsOf(after, rewired, atAnyDepth)) {
    if (!changed.has(bundle) && !result.has(bundle) && hasOtherNeeds(bundle, 'allNeedsOf')) result.set(bundle, causes);
  }
  return result;
}
