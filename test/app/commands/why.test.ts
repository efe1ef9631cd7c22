import { describe, expect, test } from 'vitest';
import { whyText } from '../../../src/app/cli/output/why-text.js';
import { explain } from '../../../src/app/commands/explain.js';
import { answerWhy, why } from '../../../src/app/commands/why.js';
import { createCommandContext } from '../../../src/app/engine/command-context.js';
import {
  ATLAS,
  atlased,
  COIN,
  GEM,
  loads,
  MATERIAL,
  nests,
  ONE,
  sharing,
  TEXTURE,
  TWO,
  uses,
} from '../../pure/analyze/samples.js';
import { makeProject } from '../../support/project.js';
import { guidOf } from '../../support/unity-text.js';

const THREE = 'Assets/Three.prefab';
const ask = (spec, target) => why({ project: makeProject(spec).root, target });
const inBundle = (name, ...chain) => ({ name, chain });

async function textOf(spec, target, verbose = false) {
  const answer = await answerWhy(createCommandContext({ project: makeProject(spec).root }), target);
  return whyText(answer, [], verbose).join('\n');
}

test('the command needs no rules, prints a tree or JSON, and writes nothing', () => {
  const project = makeProject(sharing({ assets: { [TWO]: uses(MATERIAL), [MATERIAL]: uses(TEXTURE) } }));
  const before = project.stamps();
  expect(JSON.parse(project.run('why', TEXTURE, '--json').stdout)).toEqual({
    path: TEXTURE,
    bundles: [inBundle('One', ONE, TEXTURE), inBundle('Two', TWO, MATERIAL, TEXTURE)],
    loads: [],
  });
  expect(project.run('why', TEXTURE)).toMatchObject({
    status: 0,
    stdout: `${TEXTURE} (its source file has 1000 B)
  in the bundle "One" (local), as a copy
    used by ${ONE}, which is an entry with the address "${ONE}"
  in the bundle "Two" (local), as a copy
    used by ${MATERIAL}
      used by ${TWO}, which is an entry with the address "${TWO}"

It has no bundle of its own, so the game loads it only with the assets that use it.
`,
  });
  expect(project.stamps()).toEqual(before);
});

describe('the bundles and their chains', () => {
  test.for([
    ['an entry', sharing(), ONE, [inBundle('One', ONE)]],
    [
      'an AssetReference copies nothing',
      sharing({ assets: { [TWO]: loads(TEXTURE) } }),
      TEXTURE,
      [inBundle('One', ONE, TEXTURE)],
    ],
    [
      'an entry does not copy what an entry that it uses holds',
      sharing({ assets: { [ONE]: uses(TEXTURE, TWO) } }),
      TEXTURE,
      [inBundle('Two', TWO, TEXTURE)],
    ],
    [
      'the chain starts at the entry that really copies it',
      sharing({
        assets: { [ONE]: uses(TEXTURE, TWO), [THREE]: uses(TEXTURE) },
        groups: { One: [ONE, THREE], Two: [TWO] },
      }),
      TEXTURE,
      [inBundle('One', THREE, TEXTURE), inBundle('Two', TWO, TEXTURE)],
    ],
    [
      'an addressable nested prefab',
      sharing({ assets: { [ONE]: nests(TWO) } }),
      TWO,
      [inBundle('Two', TWO), inBundle('One', ONE, TWO)],
    ],
    [
      'a prefab that one entry nests and another only refers to',
      sharing({ assets: { [ONE]: uses(TWO), [THREE]: nests(TWO) }, groups: { One: [ONE, THREE], Two: [TWO] } }),
      TWO,
      [inBundle('Two', TWO), inBundle('One', THREE, TWO)],
    ],
    ['a sprite that is used', atlased(), GEM, [inBundle('One', ONE, GEM), inBundle('Two', TWO, GEM)]],
    [
      'a sprite that only shares the atlas',
      atlased(),
      COIN,
      [inBundle('One', ONE, GEM, ATLAS, COIN), inBundle('Two', TWO, GEM, ATLAS, COIN)],
    ],
    ['a sprite of an addressable atlas', atlased({ groups: { UI: [ATLAS] } }), GEM, [inBundle('UI', ATLAS, GEM)]],
  ])('%s', async ([, spec, target, bundles]) => {
    expect((await ask(spec, target)).bundles).toEqual(bundles);
  });

  test('a long chain has every link', async () => {
    const chain = Array.from({ length: 30 }, (_, i) => `Assets/${i}.asset`);
    const assets = Object.fromEntries(chain.map((path, i) => [path, uses(...chain.slice(i + 1, i + 2))]));
    expect((await ask({ assets, groups: { A: [chain[0]] } }, chain[29])).bundles).toEqual([{ name: 'A', chain }]);
  });
});

test('loading an asset loads its bundle, and all that the bundle needs', async () => {
  const spec = {
    assets: { [ONE]: '', [TWO]: uses(MATERIAL), [MATERIAL]: uses(TEXTURE, ONE), [TEXTURE]: '', [THREE]: uses(ONE) },
    groups: { Own: [ONE, TWO], Near: [MATERIAL], Far: [TEXTURE], User: [THREE] },
  };
  expect((await ask(spec, ONE)).loads).toEqual(['Own', 'Near', 'Far']);
  expect(await textOf(spec, ONE)).toContain(`Loading it loads 3 bundles:
  "Own" (local)
    needs "Near" (local), for ${TWO} > ${MATERIAL}
      needs "Far" (local), for ${MATERIAL} > ${TEXTURE}`);
});

describe('the text', () => {
  const [SCENE, BUILT_IN] = ['Assets/Boot.unity', 'Assets/Resources/R.prefab'];
  const folderEntry = { assets: [GEM], groups: { UI: [{ path: 'Assets/Icons', address: 'icons' }] } };
  test.for([
    [
      'a build scene',
      { assets: [SCENE], scenes: [SCENE] },
      SCENE,
      'in the player\n    it is a scene in the build settings',
    ],
    [
      'an asset of a build scene',
      sharing({ assets: { [SCENE]: uses(TEXTURE) }, scenes: [SCENE] }),
      TEXTURE,
      `in the player, as a copy\n    used by ${SCENE}, which is a scene in the build settings`,
    ],
    [
      'Resources',
      { assets: { [BUILT_IN]: nests(ONE), [ONE]: '' } },
      ONE,
      `as a nested prefab\n    used by ${BUILT_IN}, which is in a Resources folder`,
    ],
    ['an atlas', atlased(), COIN, `packed in ${ATLAS}\n      included for its sprite ${GEM}\n        used by ${ONE}`],
    [
      'a file of a folder entry',
      folderEntry,
      GEM,
      'it is in the folder entry Assets/Icons, with the address "icons/gem.png"',
    ],
    [
      'a folder',
      folderEntry,
      'icons',
      `in the bundle "UI" (local)\n    for example ${GEM}, which is in the folder entry`,
    ],
    ['an unused asset', { assets: [TEXTURE] }, TEXTURE, 'in no bundle, and not in the player'],
    [
      'StreamingAssets',
      { assets: ['Assets/StreamingAssets/a.mp4'] },
      'Assets/StreamingAssets/a.mp4',
      'in the player, as it is',
    ],
    ['a script', { assets: ['Assets/A.cs'] }, 'Assets/A.cs', 'it is code'],
  ])('%s', async ([, spec, target, expected]) => {
    expect(await textOf(spec, target)).toContain(expected);
  });

  test('many bundles are cut short without --verbose', async () => {
    const users = Array.from({ length: 22 }, (_, i) => `Assets/${i}.prefab`);
    const spec = {
      assets: { [TEXTURE]: '', ...Object.fromEntries(users.map((path) => [path, uses(TEXTURE)])) },
      groups: Object.fromEntries(users.map((path, i) => [`G${i}`, [path]])),
    };
    expect(await textOf(spec, TEXTURE)).toContain('... and 2 more.');
    expect((await textOf(spec, TEXTURE, true)).match(/in the bundle/g)).toHaveLength(22);
  });
});

describe('a path, an address or a GUID', () => {
  const spec = {
    assets: [ONE, TWO, THREE, MATERIAL, TEXTURE, GEM, COIN, 'Assets/x.wav'],
    groups: {
      A: [
        { path: ONE, address: 'hero' },
        { path: TWO, address: 'shared' },
        { path: THREE, address: 'shared' },
        { path: MATERIAL, address: TEXTURE },
        { path: COIN, address: 'Assets/Old/coin.png' },
        { path: 'Assets/x.wav', address: 'assets/x' },
        { path: 'Assets/Icons', address: 'icons' },
        { path: 'Assets/Deleted.png', address: 'gone' },
      ],
    },
    rules: { rules: [{ glob: ONE }] },
  };

  test('why and explain find the same asset', async () => {
    const project = makeProject(spec).root;
    for (const [target, path] of [
      ['hero', ONE],
      ['icons/gem.png', GEM],
      ['assets/x', 'Assets/x.wav'],
      [guidOf(TEXTURE).toUpperCase(), TEXTURE],
      [TEXTURE, TEXTURE],
      ['Assets\\Icons\\gem.png', GEM],
    ]) {
      expect((await why({ project, target })).path).toBe(path);
      expect((await explain({ project, path: target })).path).toBe(path);
    }
    expect(await explain({ project, path: 'Assets/Old/coin.png' })).toMatchObject({ exists: false });
    await expect(explain({ project, path: 'shared' })).rejects.toThrow(`${THREE} and ${TWO}`);
  });

  test.for([
    ['shared', `2 assets have the address "shared": ${THREE} and ${TWO}.`],
    ['gone', 'has an entry in "A", but its asset'],
    ['Assets/Old/coin.png', `it is the address of ${COIN}`],
    ['gem.png', `This name is at ${GEM}`],
    ['Assets/Icons/gen.png', 'Did you mean "gem.png"?'],
    ['f'.repeat(32), 'No asset has the path, address or GUID'],
  ])('%s is an error', async ([target, message]) => {
    await expect(ask(spec, target)).rejects.toThrow(message);
  });
});

test('explain points to why for an asset without an entry', () => {
  const project = makeProject(sharing({ rules: { rules: [{ glob: '**/*.prefab' }] } }));
  expect(project.run('explain', TEXTURE).stdout).toContain(`run: addrules why ${TEXTURE}`);
  expect(project.run('explain', ONE).stdout).not.toContain('addrules why');
});
