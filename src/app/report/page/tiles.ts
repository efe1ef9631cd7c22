import { hierarchy, treemap, treemapSquarify } from 'd3-hierarchy';
import { byteSize } from '../../../pure/analyze/byte-size.js';
import { groupBy } from '../../../pure/base/collections.js';
import { count } from '../../../pure/base/text.js';
import { type Child, element, span } from './dom.js';
import { type Branch, bytesOf, isLeaf, type Leaf, type SizeNode, weightOf } from './size-nodes.js';

interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

type Weighted = Pick<Leaf, 'weight'>;
type Patch = Pick<Leaf, 'name' | 'role' | 'bytes' | 'weight'>;

const HEADING_HEIGHT = 24;
/** In square pixels. Smaller tiles are merged, which limits the number of elements by the map's area, however many assets there are. */
const LEAST_AREA = 500;

/** Divides an area among the items, in proportion to their weights. */
function pack<T extends Weighted>(items: readonly T[], width: number, height: number, gap: number): [T, Box][] {
  const top: Weighted = { weight: 0 };
  const root = hierarchy(top, (node) => (node === top ? items : undefined)).sum(({ weight }) => weight);
  const layout = treemap<Weighted>().tile(treemapSquarify.ratio(1.3)).size([width, height]).paddingInner(gap);
  return (layout.round(true)(root).children ?? []).map(({ data, x0, y0, x1, y1 }) => [
    data as T,
    { left: x0, top: y0, width: x1 - x0, height: y1 - y0 },
  ]);
}

function positioned(tile: HTMLElement, box: Box): HTMLElement {
  for (const side of ['left', 'top', 'width', 'height'] as const) tile.style[side] = `${box[side]}px`;
  return tile;
}

function caption({ name, bytes }: Patch, { width, height }: Box): Child[] {
  if (width < 44 || height < 22) return [];
  return [span('name', name), height >= 40 && span('size', byteSize(bytes))];
}

/** The leaves that are large enough to see, and one patch for the rest of each role. */
function patchesOf(branch: Branch, area: number): (Leaf | Patch)[] {
  const leaves = branch.leaves();
  const weight = weightOf(leaves);
  const firstSmall = leaves.findIndex((leaf) => (leaf.weight / weight) * area < LEAST_AREA);
  if (firstSmall === -1) return [...leaves];
  const merged = [...groupBy(leaves.slice(firstSmall), ({ role }) => role)].map(([role, rest]) => ({
    role,
    name: count(rest.length, 'asset'),
    bytes: bytesOf(rest),
    weight: weightOf(rest),
  }));
  return [...leaves.slice(0, firstSmall), ...merged].sort((a, b) => b.weight - a.weight);
}

const frameClass = ({ changed }: Branch): string => (changed ? 'frame differs' : 'frame');

/** Draws a branch's children. `onTile` is called for each element that stands for a node, also inside a preview. */
export function drawTiles(
  branch: Branch,
  width: number,
  height: number,
  onTile: (tile: HTMLElement, node: SizeNode) => void,
): HTMLElement[] {
  const preview = (node: Branch, box: Box): Child[] => {
    const top = box.height >= 2 * HEADING_HEIGHT && box.width >= 44 ? HEADING_HEIGHT : 0;
    const contentHeight = box.height - top;
    const size = box.width >= 130 && span('size', byteSize(node.bytes));
    const patches = pack(patchesOf(node, box.width * contentHeight), box.width, contentHeight, 1).map(
      ([patch, patchBox]) => {
        const tile = element('span', { class: `tile ${patch.role}` }, caption(patch, patchBox));
        if ('path' in patch) onTile(tile, patch);
        else tile.classList.add('many');
        return positioned(tile, { ...patchBox, top: patchBox.top + top });
      },
    );
    return [top > 0 && element('span', { class: 'heading' }, [span('name', node.name), size]), ...patches];
  };

  const children = branch.children();
  return pack(children, width, height, children.every(isLeaf) ? 2 : 5).map(([node, box]) => {
    const attributes = { type: 'button', tabindex: '-1', class: isLeaf(node) ? `tile ${node.role}` : frameClass(node) };
    const tile = element('button', attributes, isLeaf(node) ? caption(node, box) : preview(node, box));
    tile.ariaLabel = `${node.name}, ${byteSize(node.bytes)}, ${node.detail}`;
    onTile(tile, node);
    return positioned(tile, box);
  });
}
