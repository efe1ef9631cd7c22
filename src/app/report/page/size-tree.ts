import { groupBy, lazy, pushTo } from '../../../pure/base/collections.js';
import { fileNameOf } from '../../../pure/base/paths.js';
import { count, formatNumber, listSome } from '../../../pure/base/text.js';
import type {
  BuiltSizeCell,
  BundleRow,
  ChangedBundle,
  Dependency,
  EntryRow,
  GroupRow,
  Member,
  ReportData,
  SizedAsset,
} from '../model.js';
import { builtText } from './bundles-table.js';
import {
  type AssetRole,
  type Branch,
  branchOf,
  byFolder,
  bytesOf,
  drawable,
  type Leaf,
  weightOf,
  withVisibleCauses,
} from './size-nodes.js';

function shownRole({ twice, changed }: SizedAsset, role: AssetRole): AssetRole {
  if (changed) return 'changed';
  if (!twice) return role;
  return role === 'duplicate' ? 'both' : 'twice';
}

function leafOf(asset: SizedAsset, role: AssetRole, detail: string): Leaf {
  const { path, bytes, twice, changed } = asset;
  return {
    name: fileNameOf(path),
    path,
    bytes,
    weight: Math.max(bytes, 1),
    role: shownRole(asset, role),
    detail: [detail, twice && 'also in the player build', changed && 'changed'].filter(Boolean).join(', '),
    asset,
  };
}

function memberLeaf(member: Member, detail: string): Leaf {
  const { bytes, bundledBytes } = member;
  const atlasNote = bundledBytes === 0 ? ', packed in an atlas' : ', with its sprites';
  return leafOf(
    { ...member, bytes: bundledBytes ?? bytes },
    'addressable',
    bundledBytes === undefined ? detail : detail + atlasNote,
  );
}

function membersOf(entry: EntryRow): { bundle: number | undefined; leaf: Leaf }[] {
  const { path, address, contents } = entry;
  const detail = contents ? `in the folder entry "${address}"` : `addressable as "${address}"`;
  const members = contents ?? (path === undefined ? [] : [{ ...entry, path }]);
  return members.map((member) => ({ bundle: member.bundle, leaf: memberLeaf(member, detail) }));
}

function dependencyLeaf(dependency: Dependency): Leaf {
  const { bundles, nested } = dependency;
  if (nested) return leafOf(dependency, 'dependency', 'nested prefab');
  if (bundles.length === 1) return leafOf(dependency, 'dependency', 'dependency in one bundle');
  return leafOf(dependency, 'duplicate', `copied into ${count(bundles.length, 'bundle')}`);
}

/** The copies of one asset in several bundles, as one leaf. */
function withCopiesJoined(bundles: readonly (readonly Leaf[])[]): Leaf[] {
  const copies = new Map<Leaf, number>();
  for (const leaves of bundles) for (const leaf of leaves) copies.set(leaf, (copies.get(leaf) ?? 0) + 1);
  const joined = (leaf: Leaf, amount: number): Leaf => ({
    ...leaf,
    bytes: leaf.bytes * amount,
    weight: leaf.weight * amount,
    detail: `${leaf.detail}; the size counts all ${formatNumber(amount)} copies in this group`,
  });
  return [...copies].map(([leaf, amount]) => (amount > 1 ? joined(leaf, amount) : leaf));
}

function assetsBranch(name: string, leaves: readonly Leaf[], note?: string, change?: ChangedBundle): Branch {
  const since = change && (change.state === 'added' ? 'new' : `changed by ${listSome(change.causes, 3)}`);
  const shown = lazy(() => withVisibleCauses(leaves));
  return {
    name,
    detail: [count(leaves.length, 'asset'), note, since].filter(Boolean).join(', '),
    bytes: bytesOf(leaves),
    weight: weightOf(leaves),
    changed: !!change,
    leaves: shown,
    children: lazy(() => drawable(byFolder(shown()))),
  };
}

interface FilledBundle {
  readonly index: number;
  readonly built: BuiltSizeCell | undefined;
  readonly name: string;
  readonly leaves: readonly Leaf[];
  readonly change: ChangedBundle | undefined;
}

function bundleBranch(name: string, note: string, { index, leaves, built, change }: FilledBundle): Branch {
  const fullNote = built ? `${note}, built size ${builtText(built)}` : note;
  return { ...assetsBranch(name, leaves, fullNote, change), bundle: index };
}

/** A group of one bundle opens straight into its assets. */
function groupBranch(
  { name, packing, remote }: GroupRow,
  bundles: readonly FilledBundle[],
  bundleCount: number,
): Branch {
  const note = `${remote ? 'remote, ' : ''}packed ${packing} in ${count(bundleCount, 'bundle')}`;
  const [first] = bundles;
  if (first && bundleCount === 1) return bundleBranch(name, note, first);
  // A heading is cut off at its end, which is where addresses mostly differ. So we show only that end.
  const shortName = (bundleName: string): string =>
    fileNameOf(bundleName.startsWith(`${name}: `) ? bundleName.slice(name.length + 2) : bundleName);
  const branches = bundles.map((bundle) => bundleBranch(shortName(bundle.name), `the bundle "${bundle.name}"`, bundle));
  const changed = branches.filter((branch) => branch.changed).length;
  return {
    ...branchOf(name, changed > 0 ? `${note}, ${formatNumber(changed)} changed` : note, branches),
    leaves: lazy(() => withVisibleCauses(withCopiesJoined(bundles.map(({ leaves }) => leaves)))),
  };
}

/** The groups, each with its bundles, and those with their assets. With `wanted`, only those bundles are included. */
export function sizeTree(data: ReportData, wanted?: (bundle: BundleRow) => boolean): Branch {
  const { groups, bundles, entries, dependencies, since } = data;
  const leavesByBundle = new Map<number, Leaf[]>();
  const unbuiltByGroup = new Map<number, Leaf[]>();
  for (const entry of entries) {
    for (const { bundle, leaf } of membersOf(entry)) {
      if (bundle === undefined) pushTo(unbuiltByGroup, entry.group, leaf);
      else pushTo(leavesByBundle, bundle, leaf);
    }
  }
  // The bundles share a dependency's leaf, so that its copies cost little.
  for (const dependency of dependencies) {
    const leaf = dependencyLeaf(dependency);
    for (const bundle of dependency.bundles) pushTo(leavesByBundle, bundle, leaf);
  }

  const byGroup = groupBy(bundles.entries(), ([, { group }]) => group);
  const branches = groups.map((group, i) => {
    if (!group.packing) {
      const leaves = wanted ? undefined : unbuiltByGroup.get(i);
      return assetsBranch(group.name, leaves ?? [], 'not built');
    }
    const groupBundles = byGroup.get(i) ?? [];
    const filled = groupBundles
      .filter(([, bundle]) => wanted?.(bundle) ?? true)
      .map(([index, { name, built, change }]) => ({
        index,
        built,
        name,
        leaves: leavesByBundle.get(index) ?? [],
        change: change === undefined ? undefined : since?.bundles[change],
      }));
    return groupBranch(group, filled, groupBundles.length);
  });
  const shown = branches.filter(({ weight }) => weight > 0);
  return branchOf(wanted ? 'Changed bundles' : 'All groups', count(shown.length, 'group'), shown);
}
