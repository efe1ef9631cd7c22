import { byteSize } from '../../../pure/analyze/byte-size.js';
import { button, element, fill, span } from './dom.js';
import { roveFocus } from './roving-focus.js';
import { type AssetRole, type Branch, isLeaf, type Leaf, type SizeNode } from './size-nodes.js';
import { drawTiles } from './tiles.js';

const LEGEND: Readonly<Record<Exclude<AssetRole, 'both'>, string>> = {
  addressable: 'Addressable',
  dependency: 'Dependency in one bundle',
  duplicate: 'Copied into several bundles',
  twice: 'Also in the player build',
  changed: 'Changed',
};

const HINT =
  'Click a tile to open it. With the keyboard, use the arrow keys to move, Enter to open and Escape to go back.';

/**
 * The treemap, with breadcrumbs above it and a description of the current tile below. With `changesOnly`, a
 * checkbox switches to that tree.
 */
export function sizeMap(
  root: Branch,
  changesOnly: (() => Branch) | undefined,
  onPick: (leaf: Leaf) => void,
): HTMLElement {
  let trail = [root];
  const nodes = new WeakMap<Element, SizeNode>();
  const crumbs = element('nav', { class: 'crumbs', 'aria-label': 'Place in the treemap' });
  const map = element('div', { class: 'map', role: 'group', 'aria-label': 'Treemap by source size' });
  const detail = element('p', { class: 'detail' }, [HINT]);

  const nodeAt = (target: EventTarget | null, selector: string): SizeNode | undefined => {
    const tile = (target as Element | null)?.closest(selector);
    return tile ? nodes.get(tile) : undefined;
  };

  function describe(node: SizeNode | undefined): void {
    if (!node) return fill(detail, [HINT]);
    fill(detail, [span('strong', isLeaf(node) ? node.path : node.name), ` ${byteSize(node.bytes)}, ${node.detail}`]);
  }

  /** Returns the tile that the Tab key leads to: that of `current`, or else the first. */
  function draw(current?: SizeNode): HTMLElement | undefined {
    const tiles = drawTiles(trail.at(-1) ?? root, map.clientWidth, map.clientHeight, (tile, node) =>
      nodes.set(tile, node),
    );
    fill(map, tiles);
    const tabStop = tiles.find((tile) => nodes.get(tile) === current) ?? tiles[0];
    if (tabStop) tabStop.tabIndex = 0;
    return tabStop;
  }

  function drawCrumbs(): void {
    fill(
      crumbs,
      trail.map(({ name }, i) =>
        i === trail.length - 1
          ? element('h2', {}, [name])
          : button('link', [name], () => navigateTo(trail.slice(0, i + 1))),
      ),
    );
  }

  function navigateTo(next: Branch[]): void {
    const cameFrom = trail[next.length];
    trail = next;
    drawCrumbs();
    draw(cameFrom)?.focus({ preventScroll: true });
  }

  roveFocus(map);
  map.addEventListener('click', ({ target }) => {
    const node = nodeAt(target, 'button');
    if (node && isLeaf(node)) onPick(node);
    else if (node) navigateTo([...trail, node]);
  });
  map.addEventListener('keydown', ({ key }) => {
    if ((key === 'Escape' || key === 'Backspace') && trail.length > 1) navigateTo(trail.slice(0, -1));
  });
  map.addEventListener('focusin', ({ target }) => describe(nodeAt(target, 'button')));
  map.addEventListener('pointermove', ({ target }) => describe(nodeAt(target, '.tile:not(.many), button')));
  map.addEventListener('pointerleave', () => describe(nodeAt(document.activeElement, 'button')));
  // The observer also fires when the map is added to the document, which draws it for the first time.
  new ResizeObserver(() => {
    const focused = nodeAt(document.activeElement, 'button');
    const tabStop = draw(focused);
    if (focused) tabStop?.focus({ preventScroll: true });
  }).observe(map);

  drawCrumbs();
  const legendItems = Object.entries(LEGEND).map(
    ([role, text]) => (role !== 'changed' || changesOnly) && span(`key ${role}`, text),
  );
  const checkbox = element('input', { type: 'checkbox' });
  checkbox.addEventListener('change', () => {
    trail = [checkbox.checked && changesOnly ? changesOnly() : root];
    drawCrumbs();
    draw();
  });
  const toggle = changesOnly && element('label', { class: 'toggle' }, [checkbox, 'Changed bundles only']);
  const head = element('div', { class: 'toolbar' }, [
    crumbs,
    element('span', { class: 'legend' }, legendItems),
    toggle,
  ]);
  const body = root.weight > 0 ? [map, detail] : [element('p', { class: 'empty' }, ['No group has an asset.'])];
  return element('section', { class: 'card' }, [head, ...body]);
}
