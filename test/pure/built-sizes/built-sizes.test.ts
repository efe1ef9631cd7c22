import { describe, expect, test } from 'vitest';
import { builtSizesOf, changedSizesOf } from '../../../src/pure/built-sizes/built-sizes.js';
import { guidOf } from '../../support/unity-text.js';
import { modelOf, outputOf } from './samples.js';

const [COIN, GEM, SONG, TUNE] = ['Assets/UI/coin.png', 'Assets/UI/gem.png', 'Assets/song.wav', 'Assets/tune.wav'];
const MB = 1_000_000;
const SIZES = { [COIN]: MB, [GEM]: MB, [SONG]: 10 * MB, [TUNE]: 10 * MB };
const withoutGuid = (internalId, ...keys) => ({ guid: undefined, internalId, keys });

function sizeOf(name, groups, output, sizes = SIZES) {
  const { build, bundle } = modelOf(sizes, groups);
  return builtSizesOf(build, output).of(bundle(name));
}

describe('a bundle with the same assets gets its built size', () => {
  const coin = [{ path: COIN, address: 'coin' }];
  const folder = [{ path: 'Assets/UI', address: 'ui' }];
  const inPackage = { guid: guidOf('lit'), internalId: 'Packages/com.unity.urp/Lit.mat', keys: ['lit'] };
  test.for([
    ['by GUID, after a move', coin, [{ guid: guidOf(COIN), internalId: 'Assets/old.png', keys: ['old'] }]],
    ['by path', coin, [withoutGuid(COIN)]],
    ['by a GUID as the internal name', coin, [withoutGuid(guidOf(COIN))]],
    ['by the start of a GUID', coin, [withoutGuid(guidOf(COIN).slice(0, 3))]],
    ['by file name', coin, [withoutGuid('coin.png')]],
    ['by address, after a move', coin, [withoutGuid('Assets/old.png', 'coin')]],
    ['with sub-objects', coin, [COIN, withoutGuid(`${COIN}[coin_0]`, 'coin[coin_0]')]],
    ['as a folder entry', folder, [COIN, GEM]],
    ['as a folder entry without GUIDs', folder, [withoutGuid('coin.png', 'ui/coin.png'), withoutGuid(GEM)]],
    ['beside an asset of a package', [COIN, { path: 'lit', address: 'lit' }], [COIN, inPackage]],
  ])('%s', ([, entries, assets]) => {
    expect(sizeOf('UI', { UI: entries }, outputOf([5], [1234, ...assets]))).toEqual({
      builtBytes: 1234,
      builtExact: true,
    });
  });

  test('scenes apart from the other assets of their group', () => {
    const scene = 'Assets/Main.unity';
    const output = outputOf([10, COIN], [20, scene]);
    const size = (name) => sizeOf(name, { UI: [COIN, scene] }, output, { ...SIZES, [scene]: 1 }).builtBytes;
    expect([size('UI'), size('UI (scenes)')]).toEqual([10, 20]);
  });
});

test.for([
  ['an asset more', [COIN, GEM], [COIN]],
  ['an asset fewer', [COIN], [COIN, GEM]],
  ['an asset that is deleted', [COIN], [COIN, 'Assets/gone.png']],
  ['a deleted asset whose entry is left', [COIN, 'Assets/gone.png'], [COIN, 'Assets/gone.png']],
  ['as many assets, but others', [COIN, GEM], [COIN, SONG]],
])('a bundle with %s is an estimate', ([, entries, assets]) => {
  expect(sizeOf('UI', { UI: entries }, outputOf([MB, ...assets])).builtExact).toBe(false);
});

describe('estimates', () => {
  const output = outputOf([4 * MB, COIN], [MB, SONG]);

  test('assets take their built sizes to another bundle', () => {
    expect(sizeOf('All', { All: [COIN, SONG] }, output).builtBytes / MB).toBeCloseTo(5, 1);
  });

  test('a new asset follows the ratio of its kind', () => {
    const groups = { A: [COIN], B: [SONG], Gem: [GEM], Tune: [TUNE] };
    expect(sizeOf('Gem', groups, output).builtBytes).toBeGreaterThan(1.4 * MB);
    expect(sizeOf('Tune', groups, output).builtBytes).toBeLessThan(3 * MB);
  });

  test('in a diff, an asset that grew tenfold shows, and a removed bundle is exact', () => {
    const before = modelOf(SIZES, { UI: [COIN], Music: [SONG] });
    const after = modelOf({ ...SIZES, [COIN]: 10 * MB }, { UI: [COIN] });
    const sizes = changedSizesOf({ before: before.build, after: after.build, edited: new Set() }, output);
    expect(sizes.of(after.bundle('UI')).builtExact).toBe(false);
    expect(sizes.of(after.bundle('UI')).builtBytes / MB).toBeCloseTo(40, 0);
    expect(sizes.of(before.bundle('Music'))).toEqual({ builtBytes: MB, builtExact: true });
  });

  test('in a diff, a build of the later state gives its sizes, but a changed bundle is still not exact', () => {
    const before = modelOf(SIZES, { UI: [COIN] });
    const after = modelOf(SIZES, { UI: [COIN, GEM], Music: [SONG] });
    const pair = { before: before.build, after: after.build, edited: new Set<string>() };
    const sizes = changedSizesOf(pair, outputOf([70, COIN, GEM], [30, SONG]));
    expect(sizes.of(after.bundle('UI'))).toEqual({ builtBytes: 70, builtExact: false });
    expect(sizes.of(after.bundle('Music'))).toEqual({ builtBytes: 30, builtExact: true });
  });
});

const others = [...'abcdef'].map((name) => `Assets/${name}.png`);
test.for([
  ['no asset of ours', [[1, ...others]], 'catalog.json: this is a build of another project'],
  ['one shared asset', [[1, COIN, ...others]], 'It has 7 addressable assets, and this project has only 1'],
  ['our path with another GUID', [[1, { guid: guidOf('x'), internalId: COIN, keys: [COIN] }]], 'another project'],
  ['a short name that fits by chance', [[1, withoutGuid(guidOf(COIN).slice(0, 1), 'ball')]], 'another project'],
  ['no assets', [[1]], 'no bundle with an addressable asset'],
  ['no sizes', [[undefined, COIN]], 'does not give the sizes'],
])('a build with %s is an error', ([, bundles, message]) => {
  expect(() => sizeOf('UI', { UI: [COIN] }, outputOf(...bundles))).toThrow(message);
});
