import { expect, test } from 'vitest';
import { planned } from '../../support/memory.js';
import { DATA, DEFAULT_GROUP } from '../../support/project-files.js';
import { makeProject } from '../../support/project.js';
import { guidOf, importerListText, importerSettingsText } from '../../support/unity-text.js';

const labelling = (label, options) => importerSettingsText([{ path: 'Assets/a', staticLabels: [label] }], options);
const SETTINGS = {
  'Assets/a.png': '',
  'Assets/One.asset': labelling('one'),
  'Assets/Two.asset': labelling('two', { script: guidOf('vendored') }),
};
const labelsWith = (assets, rest = {}) =>
  planned({ assets: { ...SETTINGS, ...assets }, version: '1.21.2', ...rest })['Assets/a.png']?.slice(2);

test('a registered list runs its settings in order, and skips missing ones', () => {
  const list = { 'Assets/L.asset': importerListText(['Assets/Two.asset', 'Assets/Gone.asset', 'Assets/One.asset']) };
  expect(labelsWith(list, { configObjects: { addressableimportsettingslist: guidOf('Assets/L.asset') } })).toEqual([
    'two',
    'one',
  ]);
});

test('a registered settings asset runs alone', () => {
  expect(labelsWith({}, { configObjects: { addressableimportsettings: guidOf('Assets/Two.asset') } })).toEqual(['two']);
});

test('unregistered: the list in its usual place, then any list, then every settings asset', () => {
  const anywhere = { 'Assets/L.asset': importerListText(['Assets/One.asset']) };
  expect(
    labelsWith({
      ...anywhere,
      [`${DATA}/AddressableImportSettingsList.asset`]: importerListText(['Assets/Two.asset']),
    }),
  ).toEqual(['two']);
  expect(labelsWith(anywhere)).toEqual(['one']);
  expect(labelsWith({})).toEqual(['one', 'two']);
});

test('a disabled asset does not run, and its broken rule stops nothing', () => {
  expect(
    labelsWith({
      'Assets/One.asset': importerSettingsText([{ path: '(', regex: 1 }, { path: 'Assets' }], { enabled: 0 }),
    }),
  ).toEqual(['two']);
});

test('a rule file takes the place of the assets, and can list one', () => {
  expect(labelsWith({}, { rules: 'rules: []' })).toBeUndefined();
  expect(
    labelsWith({}, { rules: 'lists: [Assets/Two.asset, {rules: [{wildcard: Assets/a.png, labels: own}]}]' }),
  ).toEqual(['two', 'own']);
});

test('every field of a rule is read', () => {
  const rule = {
    path: "'^Assets/(?<k>\\w+)/(?<n>\\w+)\\.png$'",
    regex: 1,
    group: '${k}',
    address: 'ui/${n}',
    labels: ['${k}'],
    staticLabels: ['s'],
    replace: 1,
  };
  const project = makeProject({
    assets: {
      'Assets/Hud/a.png': '',
      'Assets/I.asset': importerSettingsText([
        { ...rule, template: guidOf(`${DATA}/AssetGroupTemplates/Apart.asset`) },
      ]),
    },
    templates: { Together: {}, Apart: { bundleMode: 1 } },
    groups: { [DEFAULT_GROUP]: [{ path: 'Assets/Hud/a.png', address: 'by hand', labels: ['old'] }] },
  });
  expect(project.run('apply').status).toBe(0);
  const { entries, groups, labels } = project.addressables();
  expect(entries).toEqual({ 'Assets/Hud/a.png': { group: 'Hud', address: 'ui/a', labels: ['Hud', 's'] } });
  expect(groups.Hud.schemas[0].m_BundleMode).toBe('1');
  expect(labels).toEqual(['default', 'old', 's', 'Hud']);
});

test("a broken rule names the asset's line", () => {
  const { status, stderr } = makeProject({
    assets: { 'Assets/I.asset': importerSettingsText([{ path: 'ok' }, { path: '(', regex: 1 }]) },
  }).run('apply');
  expect([status, stderr]).toEqual([2, expect.stringContaining('Assets/I.asset:28: in "path"')]);
});
