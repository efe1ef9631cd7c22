import { describe, expect, test } from 'vitest';
import { encodeText } from '../../../src/pure/base/encoding.js';
import { AddrulesError } from '../../../src/pure/base/errors.js';
import { parseBuildOutput } from '../../../src/pure/build-output/parse.js';
import {
  binaryCatalog,
  buildLayoutFields,
  jsonCatalog,
  jsonCatalogFields,
  uint32s,
} from '../../support/build-files.js';

const guid = (digit) => digit.repeat(32);
const asset = (internalId, address, id, ...labels) => ({ guid: id, internalId, keys: [address, id, ...labels] });

const BUNDLES = [
  {
    name: 'ui_assets_all.bundle',
    bytes: 3_000_000_000,
    hash: '0123456789abcdef0123456789abcdef',
    crc: 4_000_000_000,
    assets: [
      asset('Assets/UI/coin.png', 'ui_gold_coin', guid('a'), 'shop'),
      asset('Assets/UI/金貨/b.png', 'ui_金貨', guid('b'), 'shop'),
    ],
  },
  // Its group has neither the cache nor the CRC check, and its address looks like a GUID.
  { name: 'levels.bundle', bytes: 70, assets: [asset('Assets/One.unity', guid('e'), guid('c'))] },
  // Its group has Strip Download Options.
  { name: 'stripped.bundle', assets: [asset('Assets/d.png', 'd', guid('d'))] },
  { name: 'unitybuiltinshaders.bundle', bytes: 900, hash: guid('f'), crc: 5, assets: [] },
];

/** Only the first key of an asset has a fixed place, so the others are sorted. */
function parse(bytes) {
  const output = parseBuildOutput(bytes, 'release.dat');
  const sorted = ({ keys, ...rest }) => ({ ...rest, keys: [keys[0], ...keys.slice(1).sort()] });
  return { ...output, bundles: output.bundles.map((bundle) => ({ ...bundle, assets: bundle.assets.map(sorted) })) };
}

const bytesOf = (json) => Buffer.from(JSON.stringify(json));
const withFields = (fields) => bytesOf({ ...jsonCatalogFields(BUNDLES), ...fields });
const withLayoutFields = (fields) => bytesOf({ ...buildLayoutFields(BUNDLES), ...fields });
const base64 = (...values) => uint32s(...values).toString('base64');

test.each([
  ['catalog.json', 'of today', jsonCatalog(BUNDLES)],
  ['catalog.json', 'with five columns', jsonCatalog(BUNDLES, { columns: 5 })],
  ['catalog.json', 'with four columns', jsonCatalog(BUNDLES, { columns: 4 })],
  ['catalog.bin', 'of version 1', binaryCatalog(BUNDLES, { version: 1, lastPartFirst: false })],
  ['catalog.bin', 'of version 1, as Addressables 1.28 writes it', binaryCatalog(BUNDLES, { version: 1 })],
  ['catalog.bin', 'of version 2', binaryCatalog(BUNDLES)],
  ['catalog.bin', 'of version 3', binaryCatalog(BUNDLES, { version: 3 })],
  ['buildlayout.json', 'with references of version 1', bytesOf(buildLayoutFields(BUNDLES, { version: 1 }))],
  ['buildlayout.json', 'with references of version 2', bytesOf(buildLayoutFields(BUNDLES))],
])('reads a %s %s, whatever its name', (format, _, bytes) => {
  expect(parse(bytes)).toEqual({ file: 'release.dat', format, bundles: BUNDLES });
});

test.each(['utf8', 'utf16le', 'utf16be'] as const)('reads JSON in %s with a byte order mark', (form) => {
  for (const fields of [jsonCatalogFields(BUNDLES), buildLayoutFields(BUNDLES)]) {
    expect(parse(encodeText(JSON.stringify(fields), { form, bom: true })).bundles).toEqual(BUNDLES);
  }
});

test('reads the field names from before Addressables 0.5', () => {
  const fields = Object.entries(jsonCatalogFields(BUNDLES, { columns: 4 }));
  const renamed = fields.map(([name, value]) => [name.replace(/^m_./, (start) => start.toLowerCase()), value]);
  expect(parse(bytesOf(Object.fromEntries(renamed))).bundles).toEqual(BUNDLES);
});

test('expands the prefixes of internal ids', () => {
  const m_InternalIds = jsonCatalogFields(BUNDLES).m_InternalIds.map((id) => id.replace(/^Assets\/UI/, '1#'));
  expect(parse(withFields({ m_InternalIds, m_InternalIdPrefixes: ['x', 'Assets/UI'] })).bundles).toEqual(BUNDLES);
});

test.each([jsonCatalog, binaryCatalog])('keeps what is left of an asset with fewer keys (%#)', (write) => {
  const assets = [
    { guid: undefined, internalId: 'a1f', keys: ['only the address'] },
    { guid: guid('a'), internalId: 'coin.png', keys: [guid('a')] },
    { guid: guid('b'), internalId: guid('b'), keys: ['only a label'] },
  ];
  const bundles = [{ name: 'ui_assets_assets/ui/coin.png.bundle', bytes: 1, assets }];
  expect(parse(write(bundles)).bundles).toEqual(bundles);
});

/** Many keys that all have the same long list of locations. */
function catalogThatUnfolds() {
  const count = 20_000;
  const list = Buffer.concat([uint32s(count * 4), Buffer.alloc(count * 4)]);
  const keys = Buffer.concat([uint32s(count * 8), Buffer.alloc(count * 8, uint32s(0, 16))]);
  return Buffer.concat([uint32s(0x0de38942, 2, 12 + list.length + 4), list, keys]);
}

function catalogWithCircle() {
  const bytes = binaryCatalog(BUNDLES);
  const firstLocation = bytes.readUInt32LE(bytes.readUInt32LE(bytes.readUInt32LE(8) + 4));
  const part = bytes.readUInt32LE(firstLocation + 4) & 0x3fffffff;
  bytes.writeUInt32LE(part, part + 4);
  return bytes;
}

test.each([
  ['the file is empty', Buffer.alloc(0)],
  ['Git LFS pointer', Buffer.from('version https://git-lfs.github.com/spec/v1\n')],
  ['only the hash of a catalog', Buffer.from(guid('a'))],
  ['Compress Local Catalog', Buffer.from('UnityFS\0')],
  ['build layout as text', Buffer.from('Unity Version: 2021.3.1f1\n')],
  ['not a catalog or a build layout', bytesOf({ m_buildTarget: 'Android' })],
  ['not a catalog or a build layout', Buffer.from(`{"a":${'['.repeat(100_000)}${']'.repeat(100_000)}}`)],
  ['not valid JSON', jsonCatalog(BUNDLES).subarray(0, 500)],
  ['comes from play mode', jsonCatalog(BUNDLES, { optionsClass: 'VirtualAssetBundleRequestOptions' })],
  ['comes from play mode', jsonCatalog(BUNDLES, { assetProvider: 'AssetDatabaseProvider' })],
  ['m_KeyDataString is not base64', withFields({ m_KeyDataString: 'AA!A' })],
  ['it has no m_ExtraDataString', withFields({ m_ExtraDataString: undefined })],
  ['does not fit its number of rows', withFields({ m_EntryDataString: base64(0x7fffffff, 0) })],
  ['outside m_BucketDataString', withFields({ m_BucketDataString: base64(1, 4, 0x7fffffff) })],
  ['an internal id that it does not have', withFields({ m_InternalIds: [] })],
  ['m_BundleSize is not a whole number', jsonCatalog([{ name: 'a', bytes: -1, assets: [] }])],
  ['has version 4', binaryCatalog(BUNDLES, { version: 4 })],
  ['form a circle', catalogWithCircle()],
  ['the same data far more often', catalogThatUnfolds()],
  ["Unity's error was: SBP ErrorException", withLayoutFields({ BuildError: 'SBP ErrorException\nat Build' })],
  ['Groups refers to an object that the file does not have', withLayoutFields({ references: {} })],
  ['BuiltInBundles is not a list', withLayoutFields({ BuiltInBundles: 3 })],
])('says: %s (%#)', (message, bytes) => {
  expect(() => parse(bytes)).toThrow(AddrulesError);
  expect(() => parse(bytes)).toThrow(new RegExp(`^release\\.dat: .*${message}`));
});

test('a build layout gives an object once, however often it refers to it, and skips null', () => {
  const { Groups } = buildLayoutFields(BUNDLES);
  expect(parse(withLayoutFields({ Groups: [...Groups, { rid: -2 }, ...Groups] })).bundles).toEqual(BUNDLES);
});

describe('fuzzing', () => {
  /** Gives whole numbers below a limit, the same ones on each run. */
  function seededRandom(seed) {
    let state = seed;
    return (limit) => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return Math.floor((state / 2 ** 32) * limit);
    };
  }

  function damage(original, random) {
    const bytes = Buffer.from(original);
    for (let changes = 1 + random(4); changes > 0; changes--) {
      const offset = random(bytes.length - 3);
      const inside = random(bytes.length);
      const edges = [0, 1, -1, -4, 0x7fffffff, 0x3ffffff8, bytes.length];
      const values = [...edges, inside, inside | 0x40000000, inside | 0x80000000, offset - 4];
      if (random(3) === 0) bytes[offset] ^= 1 << random(8);
      else uint32s(values[random(values.length)]).copy(bytes, offset);
    }
    return random(10) === 0 ? bytes.subarray(0, random(bytes.length)) : bytes;
  }

  /** Any error but our own fails the test. Damage inside a name or a size cannot be noticed. */
  function isRefused(bytes) {
    try {
      parse(bytes);
      return false;
    } catch (error) {
      if (error instanceof AddrulesError) return true;
      throw error;
    }
  }

  function refusedOf(runs, makeFile) {
    const random = seededRandom(22);
    return Array.from({ length: runs }, () => isRefused(makeFile(random))).filter(Boolean).length;
  }

  test.each([1, 2])('a damaged binary catalog of version %i is read, or gets a clear error', (version) => {
    const bytes = binaryCatalog(BUNDLES, { version, lastPartFirst: version > 1 });
    expect(refusedOf(2000, (random) => damage(bytes, random))).toBeGreaterThan(1000);
  });

  test('a binary catalog that is cut short gets a clear error', () => {
    const bytes = binaryCatalog(BUNDLES);
    expect([...bytes.keys()].filter((length) => !isRefused(bytes.subarray(0, length)))).toEqual([]);
  });

  test.each(['m_KeyDataString', 'm_BucketDataString', 'm_EntryDataString', 'm_ExtraDataString'])(
    'a damaged %s is read, or gets a clear error',
    (name) => {
      const fields = jsonCatalogFields(BUNDLES);
      const table = Buffer.from(fields[name], 'base64');
      const makeFile = (random) => bytesOf({ ...fields, [name]: damage(table, random).toString('base64') });
      expect(refusedOf(500, makeFile)).toBeGreaterThan(100);
    },
  );

  test.each([
    ['catalog', jsonCatalogFields(BUNDLES)],
    ['build layout', buildLayoutFields(BUNDLES)],
  ])('a %s with values of the wrong kind is read, or gets a clear error', (_, fields) => {
    const wrong = [null, undefined, -1, 1000, 1.5, '', 'x', [], [null], {}, { rid: 1003 }];
    const makeFile = (random) =>
      Buffer.from(
        JSON.stringify(fields, (key, value) =>
          key && random(25) === 0 ? structuredClone(wrong[random(wrong.length)]) : value,
        ),
      );
    expect(refusedOf(500, makeFile)).toBeGreaterThan(100);
  });
});
