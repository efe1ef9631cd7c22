import { expect, test } from 'vitest';
import { isLeaf } from '../../../src/app/report/page/size-nodes.js';
import { sizeTree } from '../../../src/app/report/page/size-tree.js';

/** Each asset is a path, a size and the index of its bundle. */
function treeOf(assets, dependencies = []) {
  const amount = assets.reduce((most, [, , bundle = 0]) => Math.max(most, bundle + 1), 0);
  return sizeTree({
    groups: [{ name: 'G', packing: 'separately' }],
    bundles: Array.from({ length: amount }, (_, i) => ({ name: `G: ${i}`, group: 0 })),
    entries: assets.map(([path, bytes, bundle = 0]) => ({ address: path, path, bytes, bundle, group: 0 })),
    dependencies,
  });
}

test.each([
  ['equal files in one folder', (i) => [`Assets/All/${i}.png`, 10]],
  ['empty files', (i) => [`Assets/${i % 7}/${i}.png`, 0]],
  ['a folder for each file', (i) => [`Assets/${i}/a.png`, i]],
  ['a bundle for each file', (i) => [`Assets/${i}.png`, i, i], 10_000],
  ['one giant', (i) => [`Assets/${i % 300}/${i}.png`, i === 5 ? 2 ** 40 : 1]],
])('every asset is a few steps away, with few tiles at each: %s', (_, assetAt, length = 100_000) => {
  const assets = Array.from({ length }, (_, i) => assetAt(i));
  const reached = [];
  let [deepest, widest] = [0, 0];
  const visit = (node, depth) => {
    deepest = Math.max(deepest, depth);
    if (isLeaf(node)) return void reached.push(node.path);
    widest = Math.max(widest, node.children().length);
    for (const child of node.children()) visit(child, depth + 1);
  };
  visit(treeOf(assets), 0);
  expect(reached.sort().join()).toBe(
    assets
      .map(([path]) => path)
      .sort()
      .join(),
  );
  expect(deepest).toBeLessThanOrEqual(6);
  expect(widest).toBeLessThanOrEqual(425);
});

test.each([1, 3])('%i tiny files beside a giant have room to be clicked, and keep their size', (length) => {
  const tiny = Array.from({ length }, (_, i) => [`Assets/${i}.txt`, 10]);
  const [giant, rest] = treeOf([['Assets/Film.mp4', 2 ** 30], ...tiny])
    .children()[0]
    .children();
  expect(rest.bytes).toBe(10 * length);
  expect(rest.weight / giant.weight).toBeGreaterThan(0.03);
});

test("a group's size counts each copy of a dependency, and each of its bundles has one", () => {
  const prefabs = [0, 1, 2].map((i) => [`Assets/${i}.prefab`, 1, i]);
  const [group] = treeOf(prefabs, [{ path: 'Assets/t.png', bytes: 100, bundles: [0, 1, 2] }]).children();
  expect(group.bytes).toBe(303);
  expect(group.leaves()[0]).toMatchObject({
    role: 'duplicate',
    bytes: 300,
    detail: expect.stringContaining('3 bundles'),
  });
  expect(group.children().map(({ name, bytes }) => [name, bytes])).toEqual([
    ['0', 101],
    ['1', 101],
    ['2', 101],
  ]);
});
