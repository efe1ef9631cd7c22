import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plan } from '../../../dist/index.js';
import { makeProject } from '../../support/project.js';
import { groupFile } from '../../support/project-files.js';
import { claim } from '../../support/samples.js';
import { guidOf, metaText } from '../../support/unity-text.js';
import { eventually, SOURCES, startWatch } from '../../support/watching.js';

// Every set claims the same assets, so the entries that must remain do not depend on when a pass ran.
const RULE_SETS = [{}, { group: '${PATH[2]}', labels: '${PATH[-1]}' }, { group: 'All', address: '${DIR}/${NAME}' }].map(
  (rule) => claim({ wildcard: 'Assets/In/*.png', ...rule }),
);
const FOLDERS = ['Assets/In/A', 'Assets/In/A/Deep', 'Assets/In/B', 'Assets/Out', 'Assets/Out/C'];

const STEPS = {
  add(project, _, target, serial) {
    const path = `${target}/${serial}.png`;
    project.write({ [path]: '', [`${path}.meta`]: metaText(guidOf(path)) });
  },
  move: (project, asset, target, serial) => asset && project.move(asset, `${target}/${serial}.png`),
  remove: (project, asset) => asset && project.remove(asset),
  moveFolder(project, asset, target, serial) {
    const folder = asset?.replace(/\/[^/]+$/, '');
    if (folder && project.exists(`${folder}.meta`) && !`${target}/`.startsWith(`${folder}/`)) {
      project
        .move(folder, `${target}/F${serial}`)
        .write({ [`${target}/F${serial}.meta`]: metaText(guidOf(`F${serial}`), true) });
    }
  },
  removeFolder: (project, _, target) => project.remove(target),
  editRules: (project, _, __, serial) => project.write({ 'addrules.json': JSON.stringify(RULE_SETS[serial % 3]) }),
};

const step = fc.record({
  kind: fc.constantFrom('add', 'add', 'move', ...Object.keys(STEPS)),
  pick: fc.nat(),
  target: fc.constantFrom(...FOLDERS),
  pause: fc.constantFrom(0, 0, 0, 5, 30, 150, 500),
});
const assetsOf = (project) => project.files().filter((file) => file.endsWith('.png'));

describe.each(SOURCES)('%s', (_, source) => {
  test(
    'after any sequence of changes, apply has nothing to do and no entry is left over',
    { timeout: 600_000 },
    async () => {
      const property = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 25 }), async (steps) => {
        const project = makeProject({ assets: FOLDERS.map((folder) => `${folder}/first.png`), rules: RULE_SETS[0] });
        const watcher = await startWatch(project, source);
        for (const [serial, { kind, pick, target, pause }] of steps.entries()) {
          const assets = assetsOf(project);
          STEPS[kind](project, assets[pick % assets.length], target, serial);
          if (pause > 0) await sleep(pause);
        }
        await eventually(async () => {
          expect((await plan({ project: project.root })).changes).toEqual([]);
          expect(Object.keys(project.entries()).sort()).toEqual(
            assetsOf(project).filter((path) => path.startsWith('Assets/In/')),
          );
        });
        await watcher.stop();
      });
      await fc.assert(property, {
        seed: Number(process.env.SEED ?? 1221),
        numRuns: Number(process.env.RUNS ?? 3),
        endOnFailure: true,
      });
    },
  );

  test('a burst of 20,000 new assets ends with 20,000 new entries', { timeout: 600_000 }, async () => {
    const project = makeProject({ rules: claim({ group: 'All' }) });
    await startWatch(project, source);
    project.add(...Array.from({ length: 20_000 }, (_, i) => `Assets/Burst/${Math.floor(i / 100)}/${i}.png`));
    await eventually(
      () => expect(project.read(groupFile('All')).match(/^ {2}- m_GUID/gm).length).toBe(20_000),
      300_000,
    );
    expect(project.json('apply').changes).toEqual([]);
  });
});
