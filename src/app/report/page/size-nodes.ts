// The nodes of the treemap, and the grouping that keeps their number small enough to draw.
import { groupBy, lazy } from '../../../pure/base/collections.js';
import { count, formatNumber } from '../../../pure/base/text.js';
import type { Dependency, SizedAsset } from '../model.js';

/** `both` is a duplicate that is in the player too. */
export type AssetRole = 'addressable' | 'dependency' | 'duplicate' | 'twice' | 'both' | 'changed';

export interface Sized {
  readonly bytes: number;
  /** Its share of the area. An empty file counts as a byte, so that it can still be reached. */
  readonly weight: number;
}

interface Described extends Sized {
  readonly name: string;
  /** More about it, for the line under the map. */
  readonly detail: string;
}

export interface Leaf extends Described {
  readonly role: AssetRole;
  readonly path: string;
  readonly asset: SizedAsset | Dependency;
}

export interface Branch extends Described {
  /** It is a bundle that has changed, or it contains such a bundle or a changed asset. */
  readonly changed?: boolean;
  /** The index of the bundle that it stands for. */
  readonly bundle?: number;
  /** Every asset beneath it, largest first. */
  leaves(): readonly Leaf[];
  /** Largest first, and few enough to draw. */
  children(): readonly SizeNode[];
}

export type SizeNode = Leaf | Branch;

/** A branch with more assets than this is split by folder. */
const MOST_ASSETS = 150;
/** Children with less of the area than this are too small to point at, so they are gathered into batches. */
const LEAST_SHARE = 1 / 400;
/** Together, the batches get at least this much of the area, and so do the causes in a changed bundle. */
const VISIBLE_SHARE = 1 / 25;
const SMALLEST_BATCH = 100;
const MOST_BATCHES = 24;

export const isLeaf = (node: SizeNode): node is Leaf => 'role' in node;

export const bytesOf = (nodes: readonly { bytes: number }[]): number =>
  nodes.reduce((sum, { bytes }) => sum + bytes, 0);

export const weightOf = (nodes: readonly Sized[]): number => nodes.reduce((sum, { weight }) => sum + weight, 0);

const largestFirst = (a: Sized, b: Sized): number => b.weight - a.weight;

/** Gives some small nodes enough of the `whole` weight to be seen and clicked. */
function enlarged<T extends SizeNode>(nodes: readonly T[], whole: number): readonly T[] {
  const scale = (whole * VISIBLE_SHARE) / weightOf(nodes);
  return scale > 1 ? nodes.map((node) => ({ ...node, weight: node.weight * scale })) : nodes;
}

/** Sorts the leaves. The asset that changed a bundle is often its smallest, so we enlarge it to keep it visible. */
export function withVisibleCauses(leaves: readonly Leaf[]): Leaf[] {
  const causes = leaves.filter(({ role }) => role === 'changed');
  return leaves
    .filter(({ role }) => role !== 'changed')
    .concat(enlarged(causes, weightOf(leaves)))
    .sort(largestFirst);
}

/** A branch of these nodes. What lies beneath them is worked out only when it is drawn. */
export function branchOf(name: string, detail: string, nodes: readonly SizeNode[]): Branch {
  return {
    name,
    detail,
    bytes: bytesOf(nodes),
    weight: weightOf(nodes),
    changed: nodes.some((node) => (isLeaf(node) ? node.role === 'changed' : node.changed)),
    leaves: lazy(() => nodes.flatMap((node) => (isLeaf(node) ? node : node.leaves())).sort(largestFirst)),
    children: lazy(() => drawable(nodes)),
  };
}

/** Sorts the nodes, and gathers the smallest into batches, each of which opens like a folder. */
export function drawable(unsorted: readonly SizeNode[]): SizeNode[] {
  const nodes = unsorted.toSorted(largestFirst);
  const whole = weightOf(nodes);
  const firstSmall = nodes.findIndex(({ weight }) => weight < whole * LEAST_SHARE);
  if (firstSmall === -1) return nodes;
  const length = Math.max(SMALLEST_BATCH, Math.ceil((nodes.length - firstSmall) / MOST_BATCHES));
  const batches: SizeNode[] = [];
  for (let start = firstSmall; start < nodes.length; start += length) {
    const batch = nodes.slice(start, start + length);
    const name = `${formatNumber(start + 1)}–${formatNumber(start + batch.length)} by size`;
    batches.push(
      batch.length === 1 ? (batch[0] as SizeNode) : branchOf(name, count(batch.length, 'smaller tile'), batch),
    );
  }
  return nodes.slice(0, firstSmall).concat(enlarged(batches, whole)).sort(largestFirst);
}

/** Splits at the first folder in which the paths differ. Their first `offset` characters are the same. */
export function byFolder(leaves: readonly Leaf[], offset = 0): SizeNode[] {
  if (leaves.length <= MOST_ASSETS) return [...leaves];
  const folders = groupBy(leaves, ({ path }) => path.slice(offset, path.indexOf('/', offset) + 1));
  return [...folders].flatMap(([name, inFolder]) => {
    if (name === '' || inFolder.length === 1) return inFolder;
    const inside = (): SizeNode[] => byFolder(inFolder, offset + name.length);
    if (folders.size === 1) return inside();
    return { ...branchOf(name, count(inFolder.length, 'asset'), inFolder), children: lazy(() => drawable(inside())) };
  });
}
