import { expect, test } from 'vitest';
import { analyze } from '../../../src/app/commands/analyze.js';
import { foldByCause } from '../../../src/pure/checks/causes.js';
import { makeRemote, MATERIAL, ONE, sharing, TEXTURE, TWO, uses } from '../../pure/analyze/samples.js';
import { makeProject } from '../../support/project.js';

const HOLDER = 'Assets/Holder.prefab';

test('--fix also fixes the duplicate that its own new bundle would make', async () => {
  const assets = {
    [ONE]: uses(MATERIAL, HOLDER),
    [TWO]: uses(MATERIAL, HOLDER),
    [MATERIAL]: uses(TEXTURE),
    [HOLDER]: uses(TEXTURE),
  };
  const { root } = makeProject(sharing({ assets, groups: { One: [ONE], Two: [TWO], Holder: [HOLDER] } }));
  expect((await analyze({ project: root })).findings.map(({ paths }) => paths)).toEqual([[MATERIAL]]);
  await analyze({ project: root, fix: true });
  expect((await analyze({ project: root })).totals.duplicateBytes).toBe(0);
});

test('a local bundle that uses a duplicate without holding a copy keeps the new group local', async () => {
  const project = makeProject(
    sharing({ assets: { [HOLDER]: uses(ONE, TEXTURE) }, groups: { One: [ONE], Two: [TWO], Holder: [HOLDER] } }),
  );
  makeRemote(project, 'One', 'Two');
  expect((await analyze({ project: project.root })).savings).toEqual([
    { action: expect.stringContaining('in a new local group'), paths: [TEXTURE], savedBytes: 1000 },
  ]);
});

test('the finding for a Resources folder promises only what moving its files saves', async () => {
  const [BOOT, MENU, ICON] = ['Assets/Start.unity', 'Assets/Resources/Menu.prefab', 'Assets/Icon.png'];
  const { root } = makeProject({
    assets: { [BOOT]: uses(TEXTURE), [MENU]: uses(TEXTURE, ICON), [TEXTURE]: 'x'.repeat(1000), [ICON]: 'x'.repeat(70) },
    groups: { One: [TEXTURE, ICON] },
    scenes: [BOOT],
  });
  const { findings, savings } = await analyze({ project: root });
  expect(savings).toMatchObject([{ paths: [MENU], savedBytes: 70 }]);
  expect(foldByCause(findings)).toMatchObject([{ message: expect.stringContaining('saves at most 70 B') }]);
});

test('a bundle over its maxSize is an error', async () => {
  const { root } = makeProject(sharing({ rules: { groups: [{ name: 'One', maxSize: 500 }] } }));
  const { findings } = await analyze({ project: root });
  expect(findings.filter(({ id }) => id === 'over-budget')).toMatchObject([{ severity: 'error' }]);
});
