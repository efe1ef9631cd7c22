import { expect, test } from 'vitest';
import { isLeaf, sizeTree } from '../../../src/app/report/page/size-tree.js';

function treeOf(assets, dependencies = []) {
  return sizeTree({
    groups: [{ name: 'G', packing: 'separately', bundles: 3, dependencies }],
    entries: assets.map(([path, bytes]) => ({ address: path, path, bytes, group: 0, labels: [], rules: [] })),
  });
}

test.each([
  ['equal files in one folder', (i) => [`Assets/All/${i}.png`, 10]],
  ['empty files', (i) => [`Assets/${i % 7}/${i}.png`, 0]],
  ['a folder for each file', (i) => [`Assets/${i}/a.png`, i]],
  ['one giant', (i) => [`Assets/${i % 300}/${i}.png`, i === 5 ? 2 ** 40 : 1]],
])('every asset is a few steps away, with few tiles at each: %s', (_, assetAt) => {
  const assets = Array.from({ length: 100_000 }, (_, i) => assetAt(i));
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

test("a group's size counts each copy of a dependency", () => {
  const tree = treeOf([['Assets/a.prefab', 1]], [{ path: 'Assets/t.png', bytes: 100, copies: 3, bundles: 4 }]);
  expect(tree.bytes).toBe(301);
  expect(tree.leaves[0]).toMatchObject({ role: 'duplicate', detail: expect.stringContaining('4 bundles') });
});
