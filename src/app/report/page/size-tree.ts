import { groupBy, lazy } from '../../../pure/base/collections.js';
import { fileNameOf } from '../../../pure/base/paths.js';
import { count, grouped } from '../../../pure/base/text.js';
import type { Dependency, EntryRow, GroupRow, ReportData, SizedAsset } from '../model.js';

export type AssetRole = 'addressable' | 'dependency' | 'duplicate';

interface Sized {
  readonly name: string;
  readonly bytes: number;
  /** Its share of the area. An empty file counts as a byte, so that it can still be reached. */
  readonly weight: number;
  /** More about it, for the line under the map. */
  readonly detail: string;
}

export interface Leaf extends Sized {
  readonly role: AssetRole;
  readonly path: string;
  /** The addressable asset that brings a dependency in. */
  readonly user?: string;
}

export interface Branch extends Sized {
  /** Every asset beneath it, largest first. */
  readonly leaves: readonly Leaf[];
  /** Largest first, and few enough to draw. */
  children(): readonly SizeNode[];
}

export type SizeNode = Leaf | Branch;

/** A branch with more assets than this is split by folder. */
const MOST_ASSETS = 150;
/** Children with less of the area than this are too small to point at, and go into runs. */
const LEAST_SHARE = 1 / 400;
const LEAST_RUN = 100;
const MOST_RUNS = 24;

export const isLeaf = (node: SizeNode): node is Leaf => 'role' in node;

export const bytesOf = (nodes: readonly Sized[]): number => nodes.reduce((sum, { bytes }) => sum + bytes, 0);

export const weightOf = (nodes: readonly Sized[]): number => nodes.reduce((sum, { weight }) => sum + weight, 0);

const largestFirst = (a: Sized, b: Sized): number => b.weight - a.weight;

const leavesOf = (nodes: readonly SizeNode[]): Leaf[] =>
  nodes.flatMap((node) => (isLeaf(node) ? node : node.leaves)).sort(largestFirst);

function branch(name: string, leaves: readonly Leaf[], children: () => SizeNode[], note?: string): Branch {
  return {
    name,
    leaves,
    bytes: bytesOf(leaves),
    weight: weightOf(leaves),
    detail: [count(leaves.length, 'asset'), note].filter(Boolean).join(', '),
    children: lazy(() => withRuns(children().sort(largestFirst))),
  };
}

/** Gathers the smallest nodes into runs, each of which opens like a folder. */
function withRuns(nodes: SizeNode[]): SizeNode[] {
  const least = weightOf(nodes) * LEAST_SHARE;
  const firstSmall = nodes.findIndex(({ weight }) => weight < least);
  if (firstSmall === -1 || firstSmall === nodes.length - 1) return nodes;
  const length = Math.max(LEAST_RUN, Math.ceil((nodes.length - firstSmall) / MOST_RUNS));
  const result = nodes.slice(0, firstSmall);
  for (let start = firstSmall; start < nodes.length; start += length) {
    const run = nodes.slice(start, start + length);
    result.push(branch(`${grouped(start + 1)}–${grouped(start + run.length)} by size`, leavesOf(run), () => run));
  }
  return result.sort(largestFirst);
}

/** Splits at the first folder in which the paths differ. Their first `offset` characters are the same. */
function byFolder(leaves: readonly Leaf[], offset = 0): SizeNode[] {
  if (leaves.length <= MOST_ASSETS) return [...leaves];
  const folders = groupBy(leaves, ({ path }) => path.slice(offset, path.indexOf('/', offset) + 1));
  return [...folders].flatMap(([name, own]) => {
    if (name === '' || own.length === 1) return own;
    const inside = (): SizeNode[] => byFolder(own, offset + name.length);
    return folders.size === 1 ? inside() : branch(name, own, inside);
  });
}

function leaf({ path, bytes }: SizedAsset, role: AssetRole, detail: string, user?: string): Leaf {
  return { name: fileNameOf(path), path, bytes, weight: Math.max(bytes, 1), role, detail, user };
}

function entryLeaves({ path, bytes, address, contents }: EntryRow): Leaf[] {
  if (contents) return contents.map((asset) => leaf(asset, 'addressable', `in the folder entry "${address}"`));
  return path === undefined ? [] : [leaf({ path, bytes }, 'addressable', `addressable as "${address}"`)];
}

function dependencyLeaf({ path, bytes, copies, bundles, user }: Dependency): Leaf {
  if (bundles === 1) return leaf({ path, bytes }, 'dependency', `pulled in by ${user}`, user);
  const here = copies > 1 ? `; the size is that of the ${grouped(copies)} copies in this group` : '';
  return leaf({ path, bytes: bytes * copies }, 'duplicate', `copied into ${count(bundles, 'bundle')}${here}`);
}

function groupBranch({ name, packing, bundles, dependencies }: GroupRow, entries: readonly EntryRow[]): Branch {
  const leaves = [...entries.flatMap(entryLeaves), ...dependencies.map(dependencyLeaf)].sort(largestFirst);
  const note = packing ? `packed ${packing} in ${count(bundles, 'bundle')}` : 'not built';
  return branch(name, leaves, () => byFolder(leaves), note);
}

/** The groups, each with its addressable assets and what they pull in. */
export function sizeTree({ groups, entries }: ReportData): Branch {
  const byGroup = groupBy(entries, ({ group }) => group);
  const branches = groups
    .map((group, i) => groupBranch(group, byGroup.get(i) ?? []))
    .filter(({ leaves }) => leaves.length > 0);
  return branch('All groups', leavesOf(branches), () => branches);
}
