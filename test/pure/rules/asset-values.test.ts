import { describe, expect, test } from 'vitest';
import { compileRule } from '../../../src/pure/rules/compile-rule.js';
import { metaGuid } from '../../../src/pure/unity/meta.js';
import { applyToFiles, findingsOf, planned } from '../../support/memory.js';
import { projectFiles } from '../../support/project-files.js';
import { behaviour, guidOf, HEADER } from '../../support/unity-text.js';
import { LFS_POINTER, meta } from '../facts/samples.js';

const SCRIPT = 'Assets/Code/Item.cs';
const SWORD = 'Assets/Data/Sword.asset';
const object = (body, options = undefined) => behaviour(guidOf(SCRIPT), 'Sword', body, options);
const item = (body) => HEADER + object(body);
const CODE = { [SCRIPT]: 'namespace Game { class Item : Vendor.Base {} }' };
const rulesOf = (...rules) => ({ allowGroupCreation: true, rules });

describe('${RELATIVE}', () => {
  test.each([
    [{ glob: 'Assets/UI/**/*.png' }, 'Assets/UI/Shop/coin.png', 'Shop/coin'],
    [{ glob: 'Assets/UI/*/Icons/*' }, 'Assets/UI/Shop/Icons/a.b.png', 'Shop/Icons/a.b'],
    [{ glob: 'Assets/UI*/**' }, 'Assets/UI2/coin.png', 'UI2/coin'],
    [{ glob: '**/*.png' }, 'Assets/coin.png', 'Assets/coin'],
    [{ glob: 'Assets/UI/coin.png' }, 'Assets/UI/coin.png', 'coin'],
    [{ glob: 'Assets/{UI,Art}/Icons/*' }, 'Assets/Art/Icons/coin.png', 'Art/Icons/coin'],
    [{ glob: '{Assets/UI/A,Assets/UI/B}/**' }, 'Assets/UI/B/coin.png', 'B/coin'],
    [{ glob: 'Assets/UI/*.{png,jpg}' }, 'Assets/UI/coin.jpg', 'coin'],
    [{ glob: 'Assets/C++ (old)/\\[x\\]/**' }, 'Assets/C++ (old)/[x]/a/b.txt', 'a/b'],
    [{ glob: './assets/ui/**', ignoreCase: true }, 'Assets/UI/Shop/Coin.PNG', 'Shop/Coin'],
    [{ glob: 'Assets\\UI\\**' }, 'Assets/UI/Shop/coin.png', 'Shop/coin'],
    [{ glob: '!Assets/UI/**' }, 'Assets/Art/coin.png', 'Assets/Art/coin'],
    [{ glob: 'Packages/com.game.ui/**' }, 'Packages/com.game.ui/Art/coin.png', 'Art/coin'],
    [{ glob: 'Assets/UI/**' }, 'Assets/UI/v1.2/', 'v1.2'],
    [{ glob: 'Assets/UI/**' }, 'Assets/UI/v1.2/LICENSE', 'v1.2/LICENSE'],
    [{ glob: 'Assets/UI/' }, 'Assets/UI/', 'UI'],
    [{ wildcard: 'Assets/UI/*.png' }, 'Assets/UI/Shop/coin.png', 'Shop/coin'],
    [{ wildcard: 'Assets/UI/' }, 'Assets/UI/Shop/coin.png', 'Shop/coin'],
    [{ wildcard: 'Assets/UI' }, 'Assets/UI/', 'UI'],
    [{ wildcard: 'Assets/Level?/*' }, 'Assets/Level1/a.unity', 'Level1/a'],
  ])('%j gives %s the value %s', (pattern, path, address) => {
    expect(compileRule({ ...pattern, address: '${RELATIVE}' })(path)?.address).toBe(address);
  });

  test('works with filters and with search and replace, which may reject the asset', () => {
    const address = { from: '${RELATIVE|kebab}', replace: '^old/.*|^new/' };
    const rule = compileRule({ glob: 'Assets/UI/**', address, group: '${RELATIVE|upper}' });
    expect(rule('Assets/UI/New/BigCoin.png')).toEqual({ group: 'NEW/BIGCOIN', address: 'big-coin', labels: [] });
    expect(rule('Assets/UI/Old/BigCoin.png')).toBeUndefined();
  });

  test.each([{ regex: '^Assets/' }, { any: [{ glob: 'Assets/**' }] }])('is an error with %j', (keys) => {
    expect(() => compileRule({ ...keys, labels: '${RELATIVE}' })).toThrow(/in "labels": "RELATIVE" .* has neither/);
  });
});

test.each(['RELATIVE', 'GUID', 'CLASS', 'FIELD'])('a capture named %s wins, and compat leaves the text', (name) => {
  const address = `\${${name}}`;
  expect(compileRule({ regex: `^Assets/(?<${name}>\\w+)`, address })('Assets/UI/a.png')?.address).toBe('UI');
  expect(compileRule({ regex: '.+', address, compat: true })('Assets/UI/a.png')?.address).toBe(address);
});

test.each(['FIELD', 'FIELD[]', 'FIELD[a..b]', 'FIELD["id"]', 'FIELD[tags[0]]'])('%s is an error', (name) => {
  expect(() => compileRule({ glob: '**', address: `\${${name}}` })).toThrow(/does not name a field/);
});

test.each([{ address: '${GUID}' }, { labels: '${FIELD[id]}' }, { type: 'sprite' as const }])(
  'compileRule says that %j needs a project',
  (keys) => expect(() => compileRule({ glob: '**', ...keys })('Assets/a.png')).toThrow(/needs a project's files/),
);

test('the values work in groups, addresses, labels, versions and labelsOnly rules', () => {
  const old = 'Assets/Data/Old.asset';
  const assets = {
    ...CODE,
    [SWORD]: item('  id: BigSword\n  since: 2.0.0\n'),
    [old]: item('  id: a\n  since: 1.0.0\n'),
  };
  const rules = rulesOf(
    { glob: 'Assets/Data/*', group: '${CLASS}s', address: '${FIELD[id]|kebab}', version: '${FIELD[since]}' },
    { labelsOnly: true, glob: 'Assets/**', labels: ['${GUID}', '${RELATIVE}'] },
  );
  const result = planned({ assets, rules: { ...rules, versions: '[2.0.0,3.0.0)' } });
  expect(Object.keys(result)).toEqual([SWORD]);
  expect(result[SWORD]).toEqual(['Items', 'big-sword', 'Data/Sword', guidOf(SWORD)]);
});

test('${GUID} is the GUID that --create-meta writes', () => {
  const files = projectFiles({ files: { 'Assets/a.png': '' }, rules: rulesOf({ glob: '**/a.*', address: '${GUID}' }) });
  expect(applyToFiles(files).changes).toEqual([]);
  const { changes, files: after } = applyToFiles(files, { createMeta: () => true });
  const added = changes.find(({ kind }) => kind === 'add-entry');
  expect(added).toMatchObject({ after: { address: metaGuid(Buffer.from(after['Assets/a.png.meta'])) } });
});

test('${CLASS} names the class of files and folders, even if its base class is unknown', () => {
  const assets = { ...CODE, [SWORD]: item(''), 'Assets/Data/a.prefab': '', 'Assets/Data/Sub/': '' };
  const result = planned({ assets, rules: rulesOf({ glob: 'Assets/Data/*', address: '${CLASS}' }) });
  expect(Object.values(result).map(([, address]) => address)).toEqual(
    expect.arrayContaining(['Item', 'GameObject', 'DefaultAsset']),
  );
});

describe('${FIELD}', () => {
  const addressFrom = (field, text, files = {}) =>
    planned({ assets: { [SWORD]: text }, files, rules: rulesOf({ glob: SWORD, address: `<\${FIELD[${field}]}>` }) })[
      SWORD
    ]?.[1];

  test.each([
    ['id', '  id: 007\n', '007'],
    ['id', "  id: 'it''s: here'\n", "it's: here"],
    ['id', '  id: "\\u5251 \\"x\\""\n', '剑 "x"'],
    ['id', '  id: a long\n    name\n  next: 1\n', 'a long name'],
    ['id', '  id: \n', ''],
    ['id', '  stats:\n    id: inner\n  id: outer\n', 'outer'],
    ['stats.id', '  id: outer\n  stats:\n    id: inner\n', 'inner'],
    ['size.y', '  size: {x: 1, y: 2.5}\n', '2.5'],
    ['Id', '  <Id>k__BackingField: property\n', 'property'],
    ['m_Name', '', 'Sword'],
  ])('%s in %j is %j', (field, body, value) => {
    expect(addressFrom(field, item(body))).toBe(`<${value}>`);
    expect(addressFrom(field, item(body).replaceAll('\n', '\r\n'))).toBe(`<${value}>`);
  });

  test('comes from the main object', () => {
    const text = HEADER + object('  id: part\n', { fileId: '-5' }) + object('  id: main\n');
    expect(addressFrom('id', text)).toBe('<main>');
    expect(addressFrom('id', text, meta(SWORD, 'NativeFormatImporter:\n  mainObjectFileID: -5\n'))).toBe('<part>');
  });
});

describe('a value that cannot be read', () => {
  const project = (path, text, ...rules) => ({
    assets: { [path]: text, 'Assets/Data/Good.asset': item('  id: good\n') },
    groups: { Items: [{ path, address: 'mine', labels: ['kept'] }] },
    rules: { ...rulesOf(...rules), owns: 'Items' },
  });
  const byId = { glob: 'Assets/Data/*', group: 'Items', address: '${FIELD[id]}' };

  test.each([
    ['has no field "id"', SWORD, item('  Id: a\n')],
    ['is not a single value', SWORD, item('  id:\n  - a\n')],
    ['${FIELD[id.fileID]}', SWORD, item('  id: {fileID: 0}\n')],
    ['no object that can be read', SWORD, item("  id: 'open\n")],
    ['cut short', SWORD, item('  id: swo')],
    ['merge conflict', SWORD, item('  id: a\n<<<<<<< HEAD\n')],
    ['is binary', SWORD, '\0\0\0\0binary'],
    ['Git LFS pointer', SWORD, LFS_POINTER],
    ['not an .asset file', 'Assets/Data/a.png', ''],
  ])('is reported as "%s", and the entry stays despite owns and a later rule', (reason, path, text) => {
    const spec = project(path, text, byId, { glob: 'Assets/Data/*', group: 'Other' });
    expect(planned(spec)).toEqual({ 'Assets/Data/Good.asset': ['Items', 'good'] });
    expect(findingsOf('unknown-field', spec)).toMatchObject([
      { paths: [path], message: expect.stringContaining(reason) },
    ]);
  });

  test('is unknown-class for ${CLASS}', () => {
    const spec = project(SWORD, item(''), { ...byId, address: '${CLASS}/${NAME}' });
    expect(planned(spec)).toEqual({});
    expect(findingsOf('unknown-class', spec)[0]?.paths).toContain(SWORD);
  });

  test('costs the entry no label in a labelsOnly rule', () => {
    const labelRule = { labelsOnly: true, glob: SWORD, labels: '${FIELD[id]}', labelMode: 'replace' };
    const spec = project(SWORD, item(''), { glob: SWORD, group: 'Items' }, labelRule);
    expect(planned(spec)).toEqual({});
    expect(findingsOf('unknown-field', spec)).toHaveLength(1);
  });

  test('does not matter if a condition rejects the asset, or the template has no effect', () => {
    const spec = project(SWORD, item(''), { ...byId, assetLabel: 'x' }, { ...byId, simplified: true });
    expect(planned(spec)[SWORD]).toEqual(['Items', 'Sword', 'kept']);
  });
});

describe('type: sprite', () => {
  const importer = (type) => `TextureImporter:\n  spriteMode: 1\n  textureType: ${type}\n  userData: \n`;
  const spec = (keys) => ({
    assets: ['sprite.png', 'plain.png', 'layers.psb', 'clash.png', 'a.prefab'].map((name) => `Assets/Art/${name}`),
    files: {
      ...meta('Assets/Art/sprite.png', importer(8)),
      ...meta('Assets/Art/plain.png', importer(0)),
      ...meta('Assets/Art/layers.psb', 'ScriptedImporter:\n  textureImporterSettings:\n    textureType: 8\n'),
      ...meta('Assets/Art/clash.png', `${importer(8)}<<<<<<< HEAD\n`),
    },
    rules: rulesOf({ glob: 'Assets/Art/*', simplified: true, ...keys }),
  });

  test.each([
    [{ type: 'sprite' }, ['layers', 'sprite']],
    [{ type: ['sprite', 'prefab'] }, ['a', 'layers', 'sprite']],
    [{ type: ['sprite', 'texture'] }, ['clash', 'layers', 'plain', 'sprite']],
    [{ not: { type: 'sprite' } }, ['a', 'plain']],
  ])('%j matches %j', (keys, names) => {
    const addresses = Object.values(planned(spec(keys))).map(([, address]) => address);
    expect(addresses.sort()).toEqual(names);
  });

  test('reports an image whose .meta file is damaged', () => {
    expect(findingsOf('unknown-class', spec({ type: 'sprite' }))).toMatchObject([{ paths: ['Assets/Art/clash.png'] }]);
  });
});
