import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { totalsOf } from '../../../src/app/engine/analysis.js';
import { analysisOf } from '../../../src/pure/analyze/analysis.js';
import { savingsOf } from '../../../src/pure/analyze/savings.js';
import { emptyPlan } from '../../../src/pure/plan/plan.js';
import { openFiles } from '../../support/memory.js';
import { projectFiles, SETTINGS } from '../../support/project-files.js';
import { guidOf, metaText } from '../../support/unity-text.js';
import { atlasText, MATERIAL, ONE, TEXTURE, TWO } from './samples.js';

function totalOf(analysis) {
  const { duplicateBytes, shippedTwiceBytes } = totalsOf(analysis);
  return duplicateBytes + shippedTwiceBytes;
}

/** The project after a person has done what the action says. */
function taken(project, { kind, action, assets }) {
  const paths = assets.map(({ path }) => path);
  const groups = action.startsWith('Make') ? { ...project.groups, New: paths } : project.groups;
  const scenes = project.scenes.filter((scene) => !paths.includes(scene));
  if (kind !== 'leave-resources') return { ...project, groups, scenes };
  return { ...project, moved: paths };
}

/** `items` is {path: {bytes, uses, nests}}. The `moved` files have left Resources, and keep their GUIDs. */
function analyzed({ items, moved = [], recursive = true, ...spec }) {
  const newPath = (path) => (moved.includes(path) ? path.replace('/Resources/', '/Moved/') : path);
  const textOf = (path) => (path.endsWith('.spriteatlas') ? atlasText(path, items[path].uses) : '');
  const assets = Object.fromEntries(Object.keys(items).map((path) => [newPath(path), textOf(path)]));
  const files = projectFiles({ ...spec, assets });
  for (const path of moved) files[`${newPath(path)}.meta`] = metaText(guidOf(path), false);
  const mode = `  m_NonRecursiveBuilding: ${recursive ? 0 : 1}\n`;
  files[SETTINGS] = files[SETTINGS].replace(/ {2}m_NonRecursiveBuilding.*\n/, '').replace(
    '  m_GroupAssets:',
    `${mode}$&`,
  );
  const { snapshot } = openFiles(files);
  const references = new Map();
  const sizes = new Map();
  for (const [path, { uses = [], nests = [], bytes = 0 }] of Object.entries(items)) {
    const asset = snapshot.assets.find(guidOf(path));
    const guids = [...new Set([...uses, ...nests])].map((target) => guidOf(target));
    references.set(asset, { guids, nested: nests.map((nested) => guidOf(nested)), fields: [] });
    sizes.set(asset, bytes);
  }
  return analysisOf(emptyPlan(snapshot), { references, sizeOf: (asset) => sizes.get(asset) }, []);
}

const PATHS = [
  ...['A', 'B', 'C', 'D', 'E', 'F'].map((name) => `Assets/${name}.prefab`),
  ...['G', 'H'].map((name) => `Assets/${name}.mat`),
  ...['I', 'J', 'K'].map((name) => `Assets/${name}.png`),
  ...['Boot', 'Menu', 'Level'].map((name) => `Assets/${name}.unity`),
  'Assets/UI.spriteatlas',
  'Assets/Editor/L.mat',
  'Assets/Resources/M.prefab',
  'Assets/Resources/N.png',
  'Assets/Resources/Game Settings.asset',
  'Assets/UI/Resources/O.prefab',
];
const ending = (end) => PATHS.filter((path) => path.endsWith(end));

function randomItem(path) {
  const bytes = fc.integer({ min: 1, max: 100_000 });
  if (path.endsWith('.png')) return fc.record({ bytes });
  if (path.endsWith('.spriteatlas')) return fc.record({ uses: fc.subarray(ending('.png'), { maxLength: 2 }) });
  const nests = fc.subarray(ending('.prefab'), { maxLength: /prefab|unity/.test(path) ? 1 : 0 });
  return fc.record({ bytes, uses: fc.shuffledSubarray(PATHS, { maxLength: 3 }), nests });
}

const randomProject = fc
  .record({
    items: fc.record(Object.fromEntries(PATHS.map((path) => [path, randomItem(path)]))),
    entries: fc.shuffledSubarray(
      PATHS.filter((path) => !path.includes('Editor')),
      { minLength: 2, maxLength: 8 },
    ),
    recursive: fc.boolean(),
    scenes: fc.shuffledSubarray(ending('.unity')),
  })
  .map(({ entries, ...rest }) => {
    const third = (remainder) => entries.filter((_, i) => i % 3 === remainder);
    return { ...rest, groups: { One: third(0), Two: third(1), Each: { entries: third(2), bundleMode: 1 } } };
  });

test('the totals drop by savedBytes when an action alone is taken', () => {
  const kinds = new Set();
  fc.assert(
    fc.property(randomProject, (project) => {
      const before = analyzed(project);
      for (const saving of savingsOf(before)) {
        kinds.add(saving.kind);
        const drop = totalOf(before) - totalOf(analyzed(taken(project, saving)));
        expect(drop, saving.action).toBe(saving.savedBytes);
      }
    }),
    { seed: 22, numRuns: 200, endOnFailure: true },
  );
  expect([...kinds].sort()).toEqual(['leave-build-scenes', 'leave-resources', 'make-addressable']);
});

describe('the actions', () => {
  const [BOOT, LEVEL, MENU] = ['Assets/Boot.unity', 'Assets/Level.unity', 'Assets/Resources/Menu.prefab'];
  const texture = { [TEXTURE]: { bytes: 1000 } };
  const usesTexture = { uses: [TEXTURE] };
  const bundled = (items, scenes = []) => ({ items: { ...texture, ...items }, groups: { One: [TEXTURE] }, scenes });
  const shared = (items) => ({
    items: { ...texture, [MATERIAL]: { bytes: 10, ...usesTexture }, [ONE]: { uses: [MATERIAL] }, ...items },
    groups: { One: [ONE], Two: [TWO] },
  });

  test.for([
    ['a material brings its texture along', shared({ [TWO]: { uses: [MATERIAL] } }), [[[MATERIAL], 1010]]],
    [
      'only the file that leads to the waste moves',
      bundled({ [MENU]: usesTexture, 'Assets/Resources/X.mat': {} }),
      [[[MENU], 1000]],
    ],
    ['a build scene keeps the asset in the player', bundled({ [MENU]: usesTexture, [BOOT]: usesTexture }, [BOOT]), []],
    ['the settings of a package stay', bundled({ 'Assets/Resources/TMP Settings.asset': usesTexture }), []],
    ['the first scene stays', bundled({ [BOOT]: usesTexture }, [BOOT]), []],
    ['a later scene can leave', bundled({ [BOOT]: {}, [LEVEL]: usesTexture }, [BOOT, LEVEL]), [[[LEVEL], 1000]]],
  ])('%s', ([, project, expected]) => {
    const savings = savingsOf(analyzed(project));
    expect(savings.map(({ assets, savedBytes }) => [assets.map(({ path }) => path), savedBytes])).toEqual(expected);
  });

  test('a duplicate that is not reported gets none', () => {
    expect(savingsOf(analyzed(shared({ [TWO]: { uses: [MATERIAL] } })), [])).toEqual([]);
  });
});
