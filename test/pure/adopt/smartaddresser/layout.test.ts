import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyToFiles, openFiles } from '../../../support/memory.js';
import * as smart from './asset-text.js';
import { applied, filesWith, LAYOUT, migratedText } from './in-memory.js';

const { objects, pathRegex, extensions, provider, constant, part, customAsset, layoutText, compositeText } = smart;

const [COIN, GEM, HERO] = ['Assets/UI/coin.x.png', 'Assets/UI/gem.png', 'Assets/Heroes/hero.prefab'];
const assets = [COIN, GEM, HERO];
const EVERY_FILE = [pathRegex(['.'])];
const only = (path) => [objects([path])];
const custom = part('Own', '', 'Game');
const takeAll = { group: 'A', filters: EVERY_FILE, provider: provider('Address', 1) };

describe('providers', () => {
  test.each([
    [provider('Address', 0), 'coin.x.png'],
    [provider('Address', 1), 'coin.x'],
    [provider('Address', 2), COIN],
    [provider('Address', 2, 'Assets/(\\w+)', '$1-$$'), 'UI-$/coin.x.png'],
    [provider('Address', 0, '\\.', '_'), 'coin_x_png'],
    [provider('Address', 1, '^', ' ui/'), ' ui/coin.x'],
    [provider('Address', 1, 'no match', 'x'), 'coin.x'],
    [provider('Address', 1, '(?<NAME>c)', '${NAME}${PATH}'), 'c${PATH}oin.x'],
    [provider('Address', 1, '', '-'), '-c-o-i-n-.-x-'],
  ])('%# gives the address', (given, address) => {
    expect(applied({ rules: [{ group: 'A', filters: only(COIN), provider: given }] }, { assets })).toEqual({
      [COIN]: ['A', address],
    });
  });

  test.each([
    ['an empty result', provider('Address', 2, '.*')],
    ['an invalid pattern', provider('Address', 2, '(')],
    ['a custom provider without its asset', customAsset('CustomAddressProvider', 'addressProvider', false)],
  ])('after %s, the next rule is tried', (_, given) => {
    const rules = [
      { group: 'A', filters: only(GEM), provider: given },
      { group: 'B', filters: only(GEM) },
    ];
    expect(applied({ rules }, { assets })).toEqual({ [GEM]: ['B', GEM] });
  });

  test("a filter's captures are not the provider's", () => {
    const rules = [{ ...takeAll, filters: [pathRegex(['(?<FILE>g)em'])], provider: provider('Address', 0) }];
    expect(applied({ rules }, { assets })).toEqual({ [GEM]: ['A', 'gem.png'] });
  });
});

describe('entries', () => {
  const byHand = (path) => ({ path, address: 'by hand', labels: ['old'] });

  test('one is moved from any group, and loses its address and labels', () => {
    const rules = [{ group: 'A', filters: only(GEM) }];
    expect(applied({ rules }, { assets, groups: { B: [byHand(GEM), byHand(HERO)] } })).toEqual({ [GEM]: ['A', GEM] });
  });

  test('a controlled group without filters loses what is unclaimed with --force, and keeps what has no asset', () => {
    const rules = [{ group: 'A' }, { group: 'B', control: false, filters: EVERY_FILE }];
    const project = { assets, groups: { A: [GEM, 'Assets/gone.png'], B: [HERO] } };
    expect(applied({ rules }, project)).toEqual({});
    const { changes } = applyToFiles(filesWith({ rules }, project), { force: true });
    expect(changes).toMatchObject([{ kind: 'remove-entry', path: GEM }]);
  });

  test.each([[null], ['Deleted']])('a rule whose group is %s still wins', (group) => {
    const rules = [{ group, filters: only('Assets/UI/') }, takeAll];
    expect(applied({ rules }, { assets, groups: { A: [GEM] } })).toEqual({ [GEM]: null, [HERO]: ['A', 'hero'] });
  });

  test('a group is known by its text', () => {
    const groups = { x: { name: "'$1/UI?'", entries: [HERO] }, y: { name: "'$1/UIs'", entries: [COIN] } };
    expect(applied({ rules: [{ group: 'x', filters: only(GEM) }] }, { assets, groups })).toEqual({
      [GEM]: ['$1/UI?', GEM],
    });
  });

  test("a folder's lost .meta file empties no group", () => {
    const rules = [{ group: 'A', filters: [objects(['Assets/UI/', 'Assets/Heroes/'])] }];
    const project = { assets, groups: { A: assets }, files: { 'Assets/UI.meta': null } };
    expect(applied({ rules }, project)).toEqual({});
    expect(migratedText(filesWith({ rules }, project))).toContain('"A" is left out of "owns"');
  });

  test('nor does an absent user of dependencies', () => {
    const rules = [{ group: 'A', filters: [smart.dependencies(['Assets/Withheld.prefab'])] }];
    expect(applied({ rules }, { assets, groups: { A: assets } })).toEqual({});
  });

  test('code, editor folders and the usual settings folder are never claimed, and Resources are', () => {
    const others = [
      'Assets/a.cs',
      'Assets/Editor/a.png',
      'Assets/AddressableAssetsData2/a.png',
      'Assets/Resources/a.png',
    ];
    const layout = { rules: [takeAll], data: 'Assets/Data' };
    expect(Object.keys(applied(layout, { assets: others, data: layout.data }))).toEqual(['Assets/Resources/a.png']);
  });

  test.each([
    ['filter', { filters: [...only('Assets/UI/'), custom] }],
    ['provider', { filters: only('Assets/UI/'), provider: custom }],
    [
      'provider asset',
      { filters: only('Assets/UI/'), provider: customAsset('CustomAddressProvider', 'addressProvider') },
    ],
    ['provider that is gone', { filters: only('Assets/UI/'), provider: null }],
  ])('a custom %s keeps its assets from later rules and from removal', (_, rule) => {
    const layout = { rules: [{ group: 'B', ...rule }, takeAll] };
    expect(applied(layout, { assets, groups: { B: [byHand(GEM)] } })).toEqual({ [HERO]: ['A', 'hero'] });
  });

  test('a custom asset group does not hold what another one takes', () => {
    const rules = [{ ...takeAll, any: [[custom], only(GEM)] }];
    expect(applied({ rules }, { assets })).toEqual({ [GEM]: ['A', 'gem'] });
  });
});

describe('labels', () => {
  const rules = [{ ...takeAll, filters: only('Assets/UI/') }];

  test('each rule that matches gives one, to claimed assets only', () => {
    const labels = [
      { filters: EVERY_FILE, provider: constant('Label', '$all') },
      { filters: EVERY_FILE, provider: constant('Label', '') },
      { filters: [smart.inGroups([null, 'A'])], provider: provider('Label', 'group', '^', 'in-') },
      { filters: [smart.inGroups(['B'])], provider: constant('Label', 'wrong') },
      { filters: [smart.addressRegex(['^gem$'], 3)], provider: provider('Label', 'address') },
      { filters: only(GEM), provider: provider('Label', 2, '^Assets/(\\w+)/.*', '$1') },
      { filters: EVERY_FILE, provider: provider('Label', 0, '.*') },
    ];
    expect(applied({ rules, labels, references: 1 }, { assets, groups: { B: [HERO] } })).toEqual({
      [COIN]: ['A', 'coin.x', '$all', 'coin.x', 'in-A'],
      [GEM]: ['A', 'gem', '$all', 'UI', 'in-A'],
    });
  });

  test('where custom code may have given one, an entry loses none', () => {
    const labels = [{ filters: only(GEM), provider: custom }];
    const groups = { A: [COIN, GEM].map((path) => ({ path, labels: ['old'] })) };
    expect(applied({ rules, labels }, { assets, groups })).toEqual({
      [COIN]: ['A', 'coin.x'],
      [GEM]: ['A', 'gem', 'old'],
    });
  });
});

describe('versions', () => {
  const paths = ['1.0', '1.5.0-beta', '2', 'v3', 'none'].map((version) => `Assets/V/${version}.png`);
  const versions = [
    { filters: EVERY_FILE, provider: provider('Version', 'address', 'none') },
    { filters: [smart.addressRegex(['^2$'])], provider: constant('Version', '1.0') },
  ];
  const kept = (rest) =>
    Object.values(applied({ rules: [takeAll, { ...takeAll, group: 'B' }], versions, ...rest }, { assets: paths }))
      .map(([group, address]) => `${group}${address}`)
      .join(' ');

  test.each([
    ['', true, 'A1.0 A1.5.0-beta A2 Anone Av3'],
    ['[1,2)', false, 'A1.0 A1.5.0-beta Anone Av3'],
    ['(1,2]', true, 'A1.5.0-beta A2 Av3'],
    ['1.5', true, 'A2 Av3'],
    ['[1.0]', true, 'A1.0 Av3'],
  ])('"%s", with the unversioned excluded: %s', (expression, excludeUnversioned, expected) => {
    expect(kept({ expression, excludeUnversioned })).toBe(expected);
  });

  test('an asset that is rejected loses its entry', () => {
    const layout = {
      rules: [takeAll],
      expression: '2',
      versions: [{ filters: only(GEM), provider: constant('Version', '1') }],
    };
    expect(applied(layout, { assets: [GEM], groups: { A: [GEM] } })).toEqual({ [GEM]: null });
  });

  test('custom code holds what it may reject', () => {
    const project = { assets, groups: { A: [GEM] } };
    const layout = { rules: [takeAll], expression: '2', versions: [{ filters: only('Assets/UI/'), provider: custom }] };
    expect(applied(layout, project)).toEqual({ [HERO]: ['A', 'hero'] });
    const files = smart.settingsFiles({ parser: true });
    expect(applied({ rules: [takeAll], expression: 'spring' }, { ...project, files })).toEqual({});
  });
});

test('in a composite, the first layout to claim an asset gives it everything', () => {
  const labelled = (label) => [{ filters: EVERY_FILE, provider: constant('Label', label) }];
  const first = layoutText({
    rules: [{ group: 'A', filters: only('Assets/UI/') }],
    labels: labelled('first'),
    versions: [{ filters: only(COIN), provider: constant('Version', '1') }],
    expression: '2',
  });
  const second = layoutText({
    rules: [{ ...takeAll, group: 'B', filters: [extensions(['png'])] }],
    labels: labelled('second'),
    references: 1,
  });
  const project = {
    assets: { [COIN]: '', [GEM]: '', [HERO]: '', 'Assets/1.asset': first, 'Assets/2.asset': second },
    groups: { A: [HERO] },
  };
  expect(applied(compositeText(['Assets/1.asset', null, 'Assets/2.asset']), project)).toEqual({
    [COIN]: ['B', 'coin.x', 'second'],
    [GEM]: ['A', GEM, 'first'],
    [HERO]: null,
  });
});

test('any mix of path filters takes what a plain model of them does', () => {
  const folders = ['Assets/A', 'Assets/A/B', 'Assets/C.png'];
  const files = folders.flatMap((folder) => ['x.png', 'y.mat', 'B.wav'].map((name) => `${folder}/${name}`));
  const some = (values) => fc.shuffledSubarray(values, { maxLength: 3 });
  const filter = fc.oneof(
    fc.tuple(some([...folders.map((folder) => `${folder}/`), ...files]), fc.nat(2)).map(([paths, mode]) => ({
      stored: objects(paths, mode),
      takes: (path, folder) =>
        paths.some((target) =>
          folder
            ? mode > 0 && target === `${path}/`
            : target === path || (mode !== 1 && target.endsWith('/') && path.startsWith(target)),
        ),
    })),
    fc
      .tuple(some(['/B', 'png$', '^Assets/A', 'y']), fc.nat(3), fc.boolean())
      .map(([patterns, condition, withFolders]) => ({
        stored: pathRegex(patterns, condition, withFolders),
        takes(path, folder) {
          const hits = patterns.filter((pattern) => new RegExp(pattern).test(path)).length;
          return (
            (withFolders || !folder) &&
            [hits > 0, hits === patterns.length, hits < patterns.length, hits === 0][condition]
          );
        },
      })),
    fc.tuple(some(['png', 'mat', 'wav']), fc.boolean()).map(([endings, invert]) => ({
      stored: extensions(endings, invert),
      takes: (path) => endings.some((extension) => path.endsWith(`.${extension}`)) !== invert,
    })),
  );
  const groups = fc.array(fc.array(filter, { maxLength: 4 }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(groups, (any) => {
      const labels = [
        { any: any.map((filters) => filters.map(({ stored }) => stored)), provider: constant('Label', 'yes') },
      ];
      const entries = applied(
        { rules: [{ group: 'A', filters: [pathRegex([], 1, true)] }], labels },
        { assets: files },
      );
      const takes = (path) =>
        any.some(
          (filters) => filters.length > 0 && filters.every((filter) => filter.takes(path, folders.includes(path))),
        );
      expect(
        Object.keys(entries)
          .filter((path) => entries[path][2])
          .sort(),
      ).toEqual([...folders, ...files].filter(takes).sort());
    }),
    { numRuns: 80, seed: 1 },
  );
});

describe('a damaged or unknown asset is an error with its line', () => {
  const sound = layoutText({
    rules: [{ ...takeAll, filters: [objects([GEM]), pathRegex(['a'])] }],
    expression: '[1,2]',
  });

  test.each([
    ['version: 2', 'version: 3', 'version is "3", which SmartAddresser 1.2 does not know'],
    ['version: 2', 'version: 0', 'version is "0"'],
    ['_condition: 0', '_condition: 4', '_condition is "4"'],
    ['_source: 1', '_source: name', '_source is "name"'],
    ['- rid: 7647363059763904600', '- rid: 7647363059763904599', 'references has no object 7647363059763904599'],
    ["_value: '[1,2]'", "_value: '[1,)'", 'is not a valid version range'],
    ["_value: '[1,2]'", "_value: '[1, 2]'", 'is not a valid version range'],
    ['    _labelRules:', '<<<<<<< ours\n    _labelRules:', 'merge conflict markers'],
  ])('%s becomes %s', (from, to, message) => {
    const line = sound.slice(0, sound.indexOf(from)).split('\n').length;
    const open = () => openFiles(filesWith(sound.replace(from, to), { assets }));
    expect(open).toThrow(`${LAYOUT}:${line}: `);
    expect(open).toThrow(message);
  });

  test.each([1, 2])('wherever one with references of version %i is cut', (references) => {
    const lines = layoutText({ rules: [{ ...takeAll, filters: [objects([GEM])] }], references }).split(/(?<=\n)/);
    for (let kept = 1; kept < lines.length; kept++)
      expect(() => openFiles(filesWith(lines.slice(0, kept).join(''), { assets })), `${kept}`).toThrow(
        /Layout\.asset:\d+: /,
      );
  });

  test.each([
    ['Assets/Gone.asset', 'is not in the project'],
    [LAYOUT, 'is not a single layout'],
  ])('a composite that names %s', (member, message) => {
    expect(() => openFiles(filesWith(compositeText([member])))).toThrow(new RegExp(`Layout\\.asset:16: .*${message}`));
  });
});
