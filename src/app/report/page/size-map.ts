import { byteSize } from '../../../pure/analyze/byte-size.js';
import { button, type Child, element, fill, span } from './dom.js';
import { currentPlace, goTo, onPlace, type Place, uniqueNames } from './place.js';
import { roveFocus } from '../../page-shared/roving-focus.js';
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
  'Click a tile to open it. With the keyboard, use the arrow keys to move, Enter to open and Escape to go up.';

export interface SizeMap {
  readonly root: HTMLElement;
  readonly openBundle: (index: number) => void;
}

const isPicked = (node: SizeNode | undefined): boolean => !!node && isLeaf(node) && node.path === currentPlace().asset;

/** The children that can be opened, by their names in the URL. */
function branchesIn(parent: Branch): Map<string, Branch> {
  const branches = parent.children().filter((node): node is Branch => !isLeaf(node));
  const names = uniqueNames(branches.map(({ name }) => name));
  return new Map(branches.map((branch, i) => [names[i] as string, branch]));
}

/** A link may come from an older report, so this stops at the first name that is gone. */
function trailOf(root: Branch, names: readonly string[]): Branch[] {
  const trail = [root];
  for (const name of names) {
    const branch = branchesIn(trail.at(-1) as Branch).get(name);
    if (!branch) break;
    trail.push(branch);
  }
  return trail;
}

function namesToBundle(parent: Branch, bundle: number): string[] | undefined {
  if (parent.bundle !== undefined) return parent.bundle === bundle ? [] : undefined;
  for (const [name, branch] of branchesIn(parent)) {
    const rest = namesToBundle(branch, bundle);
    if (rest) return [name, ...rest];
  }
  return undefined;
}

/**
 * The treemap, with breadcrumbs above it and a description of the current tile below. With `changesOnly`, a
 * checkbox switches to that tree. What `explain` gives for a clicked asset stays until the reader moves on.
 */
export function sizeMap(
  root: Branch,
  changesOnly: (() => Branch) | undefined,
  explain: (leaf: Leaf, openBundle: number | undefined) => readonly Child[],
): SizeMap {
  let trail: Branch[] = [];
  const picked = element('div', { class: 'picked', 'aria-live': 'polite' });
  const checkbox = element('input', { type: 'checkbox' });
  const nodes = new WeakMap<Element, SizeNode>();
  const crumbs = element('nav', { class: 'crumbs', 'aria-label': 'Place in the treemap' });
  const map = element('div', { class: 'map', role: 'group', 'aria-label': 'Treemap by source size' });
  const detail = element('p', { class: 'detail' }, [HINT]);

  const nodeAt = (target: EventTarget | null, selector: string): SizeNode | undefined => {
    const tile = (target as Element | null)?.closest(selector);
    return tile ? nodes.get(tile) : undefined;
  };

  function markPicked(): void {
    for (const tile of map.children) tile.ariaCurrent = isPicked(nodes.get(tile)) ? 'true' : null;
  }

  function describe(node: SizeNode | undefined): void {
    // The panel below already describes the asset that was clicked.
    if (!node || isPicked(node)) return fill(detail, [HINT]);
    fill(detail, [span('strong', isLeaf(node) ? node.path : node.name), ` ${byteSize(node.bytes)}, ${node.detail}`]);
  }

  /** Returns the tile that the Tab key leads to: that of `current`, or else the first. */
  function draw(current?: SizeNode): HTMLElement | undefined {
    const tiles = drawTiles(trail.at(-1) ?? root, map.clientWidth, map.clientHeight, (tile, node) =>
      nodes.set(tile, node),
    );
    fill(map, tiles);
    markPicked();
    const tabStop = tiles.find((tile) => nodes.get(tile) === current) ?? tiles[0];
    if (tabStop) tabStop.tabIndex = 0;
    return tabStop;
  }

  function drawCrumbs(): void {
    fill(
      crumbs,
      trail.map(({ name }, i) =>
        i === trail.length - 1 ? element('h2', {}, [name]) : button('link', [name], () => goUpTo(i)),
      ),
    );
  }

  /** Moves the focus to the tile that the reader came from, or to the first. */
  function navigateTo(open: readonly string[]): void {
    goTo({ open, asset: '' });
    map.querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
  }

  function goUpTo(depth: number): void {
    navigateTo(currentPlace().open.slice(0, depth));
  }

  function show(place: Place): void {
    checkbox.checked = place.changesOnly;
    const next = trailOf(place.changesOnly && changesOnly ? changesOnly() : root, place.open);
    const open = next.at(-1) as Branch;
    if (open !== trail.at(-1)) {
      const cameFrom = trail[next.length];
      trail = next;
      drawCrumbs();
      draw(cameFrom);
    }
    markPicked();
    describe(undefined);
    const leaf = place.asset ? open.leaves().find(({ path }) => path === place.asset) : undefined;
    fill(picked, leaf ? explain(leaf, trail.findLast(({ bundle }) => bundle !== undefined)?.bundle) : []);
  }

  onPlace(show);
  roveFocus(map);
  map.addEventListener('click', ({ target }) => {
    const node = nodeAt(target, 'button');
    if (node && isLeaf(node)) {
      goTo({ asset: node.path });
      picked.scrollIntoView({ block: 'nearest' });
      return;
    }
    const [name] = [...branchesIn(trail.at(-1) ?? root)].find(([, branch]) => branch === node) ?? [];
    if (name !== undefined) navigateTo([...currentPlace().open.slice(0, trail.length - 1), name]);
  });
  // Escape works wherever the focus is, except where the browser uses it to clear a search or to close a menu.
  document.addEventListener('keydown', ({ key, target }) => {
    const inUse = target instanceof Element && target.matches('[type=search]:not(:placeholder-shown), select');
    const goesUp = key === 'Escape' ? !inUse : key === 'Backspace' && map.contains(target as Node);
    if (goesUp && trail.length > 1) goUpTo(trail.length - 2);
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

  const legendItems = Object.entries(LEGEND).map(
    ([role, text]) => (role !== 'changed' || changesOnly) && span(`key ${role}`, text),
  );
  checkbox.addEventListener('change', () => goTo({ changesOnly: checkbox.checked, open: [], asset: '' }));
  const toggle = changesOnly && element('label', { class: 'toggle' }, [checkbox, 'Changed bundles only']);
  const head = element('div', { class: 'toolbar' }, [
    crumbs,
    element('span', { class: 'legend' }, legendItems),
    toggle,
  ]);
  const body = root.weight > 0 ? [map, detail, picked] : [element('p', { class: 'empty' }, ['No group has an asset.'])];
  const card = element('section', { class: 'card' }, [head, ...body]);
  const openBundle = (index: number): void => {
    goTo({ changesOnly: false, open: namesToBundle(root, index) ?? [], asset: '' });
    card.scrollIntoView();
  };
  return { root: card, openBundle };
}
