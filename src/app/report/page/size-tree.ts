import { groupBy, lazy, pushTo } from '../../../pure/base/collections.js';
import { fileNameOf } from '../../../pure/base/paths.js';
import { count, grouped, listSome } from '../../../pure/base/text.js';
import type {
  BundleRow,
  ChangedBundle,
  Dependency,
  EntryRow,
  GroupRow,
  Member,
  ReportData,
  SizedAsset,
} from '../model.js';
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

function leaf({ path, bytes, twice, changed }: SizedAsset, role: AssetRole, detail: string, user?: string): Leaf {
  return {
    name: fileNameOf(path),
    path,
    bytes,
    weight: Math.max(bytes, 1),
    role: changed ? 'changed' : twice ? (role === 'duplicate' ? 'both' : 'twice') : role,
    detail: [detail, twice && 'also in the player', changed && 'changed'].filter(Boolean).join(', '),
    user,
  };
}

function memberLeaf(member: Member, detail: string): Leaf {
  const { bytes, bundledBytes } = member;
  const atlas = bundledBytes === undefined ? '' : bundledBytes === 0 ? ', packed in an atlas' : ', with its sprites';
  return leaf({ ...member, bytes: bundledBytes ?? bytes }, 'addressable', detail + atlas);
}

function membersOf(entry: EntryRow): { bundle: number | undefined; leaf: Leaf }[] {
  const { path, address, contents } = entry;
  const detail = contents ? `in the folder entry "${address}"` : `addressable as "${address}"`;
  const members = contents ?? (path === undefined ? [] : [{ ...entry, path }]);
  return members.map((member) => ({ bundle: member.bundle, leaf: memberLeaf(member, detail) }));
}

function dependencyLeaf(dependency: Dependency): Leaf {
  const { bundles, user, nested } = dependency;
  if (nested) return leaf(dependency, 'dependency', `nested in what ${user} holds`, user);
  if (bundles.length === 1) return leaf(dependency, 'dependency', `pulled in by ${user}`, user);
  return leaf(dependency, 'duplicate', `copied into ${count(bundles.length, 'bundle')}`);
}

/** The copies of one asset in several bundles, as one leaf. */
function withCopiesJoined(bundles: readonly (readonly Leaf[])[]): Leaf[] {
  const copies = new Map<Leaf, number>();
  for (const leaves of bundles) for (const own of leaves) copies.set(own, (copies.get(own) ?? 0) + 1);
  const joined = (own: Leaf, amount: number): Leaf => ({
    ...own,
    bytes: own.bytes * amount,
    weight: own.weight * amount,
    detail: `${own.detail}; the size is that of the ${grouped(amount)} copies in this group`,
  });
  return [...copies].map(([own, amount]) => (amount > 1 ? joined(own, amount) : own));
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
  readonly name: string;
  readonly leaves: readonly Leaf[];
  readonly change: ChangedBundle | undefined;
}

/** A group of one bundle opens straight into its assets. */
function groupBranch({ name, packing, remote }: GroupRow, bundles: readonly FilledBundle[], all: number): Branch {
  const note = `${remote ? 'remote, ' : ''}packed ${packing} in ${count(all, 'bundle')}`;
  const [first] = bundles;
  if (first && all === 1) return assetsBranch(name, first.leaves, note, first.change);
  // A heading is cut off at its end, and addresses mostly differ there.
  const shortName = (own: string): string => fileNameOf(own.startsWith(`${name}: `) ? own.slice(name.length + 2) : own);
  const branches = bundles.map((own) =>
    assetsBranch(shortName(own.name), own.leaves, `the bundle "${own.name}"`, own.change),
  );
  const changed = branches.filter((own) => own.changed).length;
  return {
    ...branchOf(name, changed > 0 ? `${note}, ${grouped(changed)} changed` : note, branches),
    leaves: lazy(() => withVisibleCauses(withCopiesJoined(bundles.map(({ leaves }) => leaves)))),
  };
}

/** The groups, each with its bundles, and those with their assets. `wanted` picks bundles, and drops unbuilt groups. */
export function sizeTree(data: ReportData, wanted?: (bundle: BundleRow) => boolean): Branch {
  const { groups, bundles, entries, dependencies, since } = data;
  const [inBundle, unbuilt] = [new Map<number, Leaf[]>(), new Map<number, Leaf[]>()];
  for (const entry of entries)
    for (const { bundle, leaf: own } of membersOf(entry))
      pushTo(bundle === undefined ? unbuilt : inBundle, bundle ?? entry.group, own);
  // The bundles share a dependency's leaf, so that its copies cost little.
  for (const dependency of dependencies) {
    const own = dependencyLeaf(dependency);
    for (const bundle of dependency.bundles) pushTo(inBundle, bundle, own);
  }

  const byGroup = groupBy(bundles.entries(), ([, { group }]) => group);
  const branches = groups.map((group, i) => {
    if (!group.packing) return assetsBranch(group.name, (!wanted && unbuilt.get(i)) || [], 'not built');
    const own = byGroup.get(i) ?? [];
    const filled = own
      .filter(([, bundle]) => wanted?.(bundle) ?? true)
      .map(([index, { name, change }]) => ({
        name,
        leaves: inBundle.get(index) ?? [],
        change: change === undefined ? undefined : since?.bundles[change],
      }));
    return groupBranch(group, filled, own.length);
  });
  const shown = branches.filter(({ weight }) => weight > 0);
  return branchOf(wanted ? 'Changed bundles' : 'All groups', count(shown.length, 'group'), shown);
}
