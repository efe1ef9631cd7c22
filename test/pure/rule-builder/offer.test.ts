// The offered rule is added to the rule file, and the planner must then give what the offer said.
import { describe, expect, it } from 'vitest';
import { listPlacesIn } from '../../../src/pure/rule-builder/list-places.js';
import { offerRule } from '../../../src/pure/rule-builder/offer.js';
import { addRule } from '../../../src/pure/rule-text/add-rule.js';
import { applyToFiles, openFiles } from '../../support/memory.js';
import { assetFiles, projectFiles } from '../../support/project-files.js';
import { importerSettingsText } from '../../support/unity-text.js';

const UI = [
  'logo.png',
  'Menu.prefab',
  'Icons/coin.png',
  'Icons/gem.PNG',
  'Shop/coin.png',
  'Shop/main.lua',
  'Shop/Buy.cs',
];
const ASSETS = [...UI.map((name) => `Assets/UI/${name}`), 'Assets/Art/sky.png'];

function add(spec, choices = {}, folder = 'Assets/UI') {
  const files = projectFiles({ assets: ASSETS, rules: '', ...spec });
  const { snapshot, config } = openFiles(files);
  const ruleFiles = config.files.map((path) => ({
    path,
    text: files[path],
    root: [],
    readOnly: path.endsWith('.asset'),
  }));
  const offer = offerRule({
    snapshot,
    lists: config.lists,
    places: listPlacesIn(ruleFiles, snapshot),
    folder,
    choices,
  });

  const { file } = offer.position;
  const text = addRule(files[file], 'yaml', offer);
  const { changes } = applyToFiles({ ...files, [file]: text });
  const entries = Object.fromEntries(
    changes.filter(({ after }) => after?.address).map(({ path, after }) => [path, after]),
  );
  for (const { path, ...entry } of offer.examples) if (!spec.groups) expect(entries[path]).toMatchObject(entry);
  return { ...offer, text, entries };
}

const byValue = (options, key) => Object.fromEntries(options.map((option) => [option.value, option[key]]));
const named = (name) => ({ kind: 'named', name });

describe('the offer for a folder', () => {
  it('suggests a whole rule', () => {
    const { text, count, warnings, notes } = add({});
    expect(text).toBe(
      'allowGroupCreation: true\nrules:\n  - name: UI\n    glob: Assets/UI/**\n    type: file\n    group: UI\n    address: ${RELATIVE}\n',
    );
    expect({ count, warnings }).toEqual({ count: 6, warnings: [] });
    expect(notes).toEqual([expect.stringContaining('Apply will create the group "UI".')]);
  });

  it('counts the files that can have an entry', () => {
    const { kinds, subfolders } = add({}, { kinds: ['texture'] });
    expect(byValue(kinds, 'count')).toEqual({ texture: 4, prefab: 1, '.lua': 1 });
    expect(byValue(subfolders, 'count')).toEqual({ true: 4, false: 1 });
  });

  it('shows each style of address, and where addresses clash', () => {
    const { addresses, lowerCase, folderLabel, warnings } = add({}, { address: 'name' });
    expect(byValue(addresses, 'example')).toEqual({
      name: 'coin',
      relative: 'Icons/coin',
      'folder-name': 'Icons/coin',
      file: 'coin.png',
      path: 'Assets/UI/Icons/coin.png',
    });
    expect(byValue(addresses, 'clashes')).toEqual({ name: 2, relative: 0, 'folder-name': 0, file: 2, path: 0 });
    expect([lowerCase.example, folderLabel.example]).toEqual(['coin', 'Icons']);
    expect(warnings).toEqual([expect.stringContaining('Assets/UI/Icons/coin.png and Assets/UI/Shop/coin.png')]);
  });

  it('sees a clash with an entry elsewhere, but not with another kind of asset', () => {
    const withSkyAt = (address) => ({ groups: { Art: [{ path: 'Assets/Art/sky.png', address }] } });
    expect(add(withSkyAt('logo'), { address: 'relative' }).warnings).toEqual([expect.stringContaining('Art/sky.png')]);
    expect(add(withSkyAt('Menu'), { address: 'relative' }).warnings).toEqual([]);
  });

  it('keeps the group and the addresses of today, or warns', () => {
    const spec = { groups: { Screens: [{ path: 'Assets/UI/Menu.prefab', address: 'UI/Menu' }] } };
    expect(add(spec).choices).toMatchObject({ group: named('Screens'), address: 'folder-name' });
    const { warnings, rule } = add(spec, { address: 'path' });
    expect(warnings).toEqual([expect.stringContaining('"UI/Menu" would become "Assets/UI/Menu.prefab"')]);
    expect(rule.address).toBe('${PATH}');
  });

  it('leaves out a read-only entry, as the planner does', () => {
    const { count, warnings, notes, entries } = add({
      groups: { Tables: { readOnly: 1, entries: ['Assets/UI/logo.png'] } },
    });
    expect([count, Object.keys(entries).length, warnings]).toEqual([5, 5, []]);
    expect(notes).toContain('1 asset has a read-only entry, which no rule changes.');
  });

  it('never suggests addresses that clash', () => {
    const entries = ['logo.png', 'Menu.prefab', 'Icons/gem.PNG'].map((name) => ({
      path: `Assets/UI/${name}`,
      address: name.split('/').at(-1),
    }));
    expect(add({ groups: { UI: entries } }).choices.address).toBe('relative');
  });

  it('warns of a name that Addressables refuses', () => {
    const { warnings, count } = add({ assets: ['Assets/UI/a[1].png'] });
    expect([count, ...warnings]).toEqual([0, expect.stringContaining('1 asset would be left out')]);
  });

  it('refuses a folder that is not there', () => {
    expect(() => add({}, {}, 'Assets/Gone')).toThrow('The project has no folder "Assets/Gone".');
  });
});

describe('the rule', () => {
  it.each([
    [
      { kinds: ['prefab'], subfolders: false, group: named(''), address: 'path' },
      1,
      { name: 'UI prefabs', glob: 'Assets/UI/*', type: 'prefab' },
    ],
    [
      { kinds: ['texture', '.lua'], group: named('default local group'), address: 'folder-name', lowerCase: true },
      5,
      {
        name: 'UI textures and .lua files',
        glob: 'Assets/UI/**/*.{PNG,lua,png}',
        type: 'file',
        group: 'Default Local Group',
        address: '${PATH[-1]|lower}/${NAME|lower}',
      },
    ],
    [
      { group: { kind: 'per-subfolder' }, labels: ['$1 off', ' '], folderLabel: true },
      4,
      {
        name: 'UI',
        glob: 'Assets/UI/*/**',
        type: 'file',
        group: 'UI-${PATH[2]}',
        address: '${NAME}',
        labels: ['$$1 off', '${PATH[-1]}'],
      },
    ],
  ])('for %j', (choices, count, rule) => {
    const offer = add({}, choices);
    expect(offer.rule).toEqual(rule);
    expect([offer.count, Object.keys(offer.entries).length]).toEqual([count, count]);
    expect(offer.text.includes('allowGroupCreation')).toBe(choices.group.kind === 'per-subfolder');
  });

  it.each(['[Old]', '{a,b}', '{1..3}', 'a (1)', '+(a)', '!a', '#1', '${NAME}', "it's: a", 'a*', 'null', 'é 日本'])(
    'takes exactly the folder %s',
    (name) => {
      const assets = [`Assets/${name}/Sub/x.lua`, 'Assets/a/Sub/x.lua', 'Assets/O/Sub/x.lua', 'Assets/ab/Sub/x.lua'];
      for (const kinds of [[], ['.lua']]) {
        const { entries } = add({ assets }, { kinds, address: 'relative' }, `Assets/${name}`);
        expect(entries).toEqual({ [assets[0]]: { group: name.replace(/[[\]]/g, ''), address: 'Sub/x', labels: [] } });
      }
    },
  );
});

describe('the position', () => {
  const rulesOf = (...rules) => `rules:\n${rules.map((rule) => `  - { ${rule} }\n`).join('')}`;
  const [ART, WIDE] = ['glob: Assets/Art/**', 'glob: Assets/**, type: file'];
  const [ICONS, SKIP] = ['glob: Assets/UI/Icons/*', "glob: '**/Shop/**', skip: true"];

  it.each([
    ['last, if no rule is in the way', [ART], 1, 6],
    ['before a wider rule', [ART, WIDE], 1, 6],
    ['after a skip rule and a narrower rule', [SKIP, ICONS, WIDE], 2, 2],
    ['before a rule for the same files', [ART, 'glob: Assets/UI/**, type: file'], 1, 6],
    ['before a skip rule that would leave it nothing', ['glob: Assets/UI/**, skip: true'], 0, 6],
  ])('is %s', (_, rules, index, count) => {
    const offer = add({ rules: rulesOf(...rules) });
    expect([offer.position.index, offer.count]).toEqual([index, count]);
    expect(Object.values(offer.entries).filter(({ group }) => group === 'UI')).toHaveLength(count);
  });

  it('comes with the rules that gain and lose', () => {
    expect(add({ rules: rulesOf(`name: UI, ${ICONS}`, `name: All, ${WIDE}`) })).toMatchObject({
      rule: { name: 'UI 2' },
      notes: [
        expect.any(String),
        expect.stringContaining('takes 4 assets from the rule "All"'),
        expect.stringContaining('leaves 2 assets to the rule "UI"'),
      ],
    });
  });

  it('is in the last list that claims the files', () => {
    const files = { 'a.yaml': rulesOf(ICONS), 'b.yaml': rulesOf(WIDE), 'c.yaml': rulesOf(ART) };
    const { position } = add({ rules: 'lists: [a.yaml, b.yaml, c.yaml]', files });
    expect(position).toMatchObject({ file: 'b.yaml', listPath: ['rules'], index: 0 });
  });

  it('is in a new list if the others are switched off', () => {
    const { position } = add({ rules: `lists:\n  - enabled: false\n    rules: [{ ${WIDE} }]\n` });
    expect(position.listPath).toEqual(['lists', 1, 'rules']);
  });

  it("keeps the importer's rules in force", () => {
    const files = assetFiles({ 'Assets/Import.asset': importerSettingsText([{ path: 'Assets/Art/*' }]) });
    const { text, entries } = add({ files });
    expect(text).toMatch(/^lists:\n {2}- Assets\/Import.asset\n {2}- allowGroupCreation: true\n {4}rules:\n/);
    expect(entries).toHaveProperty(['Assets/Art/sky.png']);
  });
});
