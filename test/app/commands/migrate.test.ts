import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { migrate } from '../../../src/index.js';
import { DATA } from '../../support/project-files.js';
import { makeProject } from '../../support/project.js';
import { guidOf, importerListText, importerSettingsText } from '../../support/unity-text.js';
import { eraseEntries } from '../../pure/adopt/erase-entries.js';

const SETTINGS = 'Assets/Import.asset';
const LIST = `${DATA}/AddressableImportSettingsList.asset`;
const ASSETS = ['Assets/UI/coin.png', 'Assets/UI/Menus/title.png', 'Assets/Heroes/Knight/Body.prefab'];

const withImporter = (files, assets = []) =>
  makeProject({ assets: { ...Object.fromEntries([...ASSETS, ...assets].map((path) => [path, ''])), ...files } });
const withRules = (rules, assets = []) => withImporter({ [SETTINGS]: importerSettingsText(rules) }, assets);

/** Migrates, and expects the same entries back once they and the importer's assets are gone. Gives the file. */
function roundTrip(project) {
  project.run('apply');
  const entries = project.entries();
  expect(entries).not.toEqual({});
  const before = project.stamps();
  const { status, sources, text, error } = project.json('migrate');
  expect([status, error]).toEqual([0, undefined]);
  expect(project.stamps()).toMatchObject(before);

  for (const source of sources) project.remove(source);
  eraseEntries(project);
  project.run('apply');
  expect(project.entries()).toEqual(entries);
  return text;
}

test('rules take the plain form, with templates by name and no defaults', () => {
  const template = guidOf(`${DATA}/AssetGroupTemplates/Packed Assets.asset`);
  const project = withRules([
    { path: 'Assets/UI/', group: 'UI', simplified: 1, address: 'ignored', staticLabels: ['$5'], replace: 1 },
    {
      path: String.raw`'^Assets/Heroes/(?<who>\w+)/(?<part>.+)\.prefab$'`,
      regex: 1,
      group: 'Hero-${who}',
      address: '${who}/${part}',
      labels: ['${who}'],
      template,
      always: 1,
    },
  ]);
  expect(roundTrip(project).replace(/^.*?\n\n/s, '')).toBe(`allowGroupCreation: true
rules:
  - wildcard: Assets/UI/*
    group: UI
    simplified: true
    labels: [$$5]
    labelMode: replace

  - regex: '^Assets/Heroes/(?<who>\\w+)/(?<part>.+)\\.prefab$'
    group: Hero-\${who}
    address: \${who}/\${part}
    labels: ['\${who}']
    template: Packed Assets
    templateMode: always
`);
});

describe('compat stays, with a path that shows why', () => {
  test.each([
    ['a text prefix', { path: 'Assets/UI' }, 'Assets/UIKit.png would no longer match'],
    ['an open end', { path: 'Assets/UI/*.png' }, 'Assets/UI/a.png.bytes would no longer match'],
    [
      'unmatched text in a group',
      { path: '^Assets/UIKit', regex: 1, group: 'Kit' },
      'Assets/UIKit.png would get the group "Kit", not the group "Kit.png"',
    ],
    [
      'unmatched text in an address',
      { path: '^Assets/UIK', regex: 1, address: 'k' },
      'Assets/UIKit.png would get the address "k", not "kit.png"',
    ],
    [
      'an index that wraps round',
      { path: 'Assets/UIKit.png', labels: ['${PATH[2]}'] },
      'Assets/UIKit.png would get an invalid label',
    ],
    [
      'an unknown name',
      { path: '^Assets/UIKit.png$', regex: 1, address: '${typo}' },
      'Assets/UIKit.png would get no entry, because the rule would be invalid in "address"',
    ],
  ])('%s', (_, rule, reason) => {
    const text = roundTrip(withRules([rule, { path: 'Assets/Heroes' }], ['Assets/UIKit.png', 'Assets/UI/a.png.bytes']));
    expect(text).toContain(`  # Without compat, ${reason}`);
    expect(parse(text).rules.map(({ compat }) => compat)).toEqual([true, undefined]);
  });

  test('an address that the importer ignores on a wildcard has to go with it', () => {
    const text = roundTrip(withRules([{ path: 'Assets/UI', address: 'ignored' }], ['Assets/UIKit.png']));
    expect(text).toContain('  # Without compat and address, Assets/UIKit.png would no longer match');
  });
});

test('a regex rule that no asset could test is marked, and the others are not', () => {
  const text = roundTrip(
    withRules([
      { path: '^Assets/UI/(.+)$', regex: 1, address: '$1' },
      { path: '^Assets/Later/', regex: 1, address: 'later/' },
      { path: '^Assets/Unused/', regex: 1 },
    ]),
  );
  const marked = [...text.matchAll(/# Check this rule: it wins for no asset.*\n(?: *#.*\n)* *- regex: (.+)/g)];
  expect(marked.map(([, regex]) => parse(regex))).toEqual(['^Assets/Later/']);
});

test('lists keep their order and settings, and a blank group still overrides an earlier list', () => {
  const [first, second, third] = ['Assets/Z.asset', 'Assets/A.asset', 'Assets/M.asset'];
  const project = withImporter({
    [LIST]: importerListText([first, second, third]),
    [first]: importerSettingsText([{ path: 'Assets/UI/*.png', group: 'UI' }]),
    [second]: importerSettingsText([{ path: 'Assets/UI/coin.png', staticLabels: ['x'] }], { allowGroupCreation: 0 }),
    [third]: importerSettingsText([{ path: 'Assets/Heroes' }, { path: '(lost', regex: 1 }], { enabled: 0 }),
  });
  const text = roundTrip(project);
  const name = expect.any(String);
  expect(parse(text).lists).toEqual([
    { name, allowGroupCreation: true, rules: [{ wildcard: 'Assets/UI/*.png', group: 'UI' }] },
    { name, rules: [{ wildcard: 'Assets/UI/coin.png', staticLabels: ['x'], compat: true }] },
    { name, enabled: false, allowGroupCreation: true, rules: [{ wildcard: 'Assets/Heroes' }] },
  ]);
  expect(text).toMatch(/^# Assets\/M\.asset:\d+: this rule is left out.*: \(lost$/m);
});

test('a rule with a blank path is left out, and a lost template is pointed out', () => {
  const project = withRules([{ path: '' }, { path: 'Assets/UI', group: 'UI', template: guidOf('lost') }]);
  expect(project.run('migrate').stdout).toMatch(
    /1 rule\.\n.*Import\.asset:\d+: this rule is left out, because its path is empty/,
  );
  expect(project.read('addrules.yaml')).toContain('# The group template of this rule is not in the project');
});

test('it writes nothing in a dry run, and replaces nothing without --force', async () => {
  const project = withRules([{ path: 'Assets/UI' }]).write({ 'addrules.yaml': '# mine' });
  const before = project.stamps();
  const result = await migrate({ project: project.root, dryRun: true });
  expect(result).toEqual({
    changes: ['addrules.yaml', 'addrules.schema.json'].map((path) => ({ kind: 'write-file', path })),
    findings: [],
    text: expect.stringContaining('wildcard: Assets/UI'),
    rules: 1,
    sources: [SETTINGS],
  });
  expect(project.run('migrate')).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(project.stamps()).toEqual(before);
  expect(JSON.parse(project.run('migrate', '--force', '--json').stdout)).toEqual(result);
  expect(project.read('addrules.yaml')).toBe(result.text);
});

test('--config picks one of the assets', () => {
  const project = withImporter({
    [SETTINGS]: importerSettingsText([{ path: 'Assets/UI' }]),
    'Assets/Other.asset': importerSettingsText([{ path: 'Assets/Heroes' }]),
  });
  project.run('migrate', '--config', 'Assets/Other.asset');
  expect(parse(project.read('addrules.yaml')).rules).toEqual([{ wildcard: 'Assets/Heroes' }]);
});

test.each([
  ['no assets', {}, /no settings assets.*addrules init/],
  ['a broken rule', { [SETTINGS]: importerSettingsText([{ path: '(', regex: 1 }]) }, /Import\.asset:\d+: in "path"/],
])('with %s it stops', (_, files, message) => {
  const project = withImporter(files);
  expect(project.run('migrate')).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(project.exists('addrules.yaml')).toBe(false);
});
