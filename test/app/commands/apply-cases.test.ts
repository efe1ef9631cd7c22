// Situations that users of similar tools ran into.
import { expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { DEFAULT_GROUP, groupFile, schemaFile } from '../../support/project-files.js';
import { A, B, claim } from '../../support/samples.js';
import { guidOf, metaText } from '../../support/unity-text.js';

const listOf = (...rules) => ({ allowGroupCreation: true, rules });
function applied(spec) {
  const project = makeProject(spec);
  const result = project.json('apply');
  return { project, ...result, ...project.addressables() };
}

test.each([
  ['a literal', { wildcard: '*.png', group: 'UI/Icons' }],
  ['a capture', { regex: '^Assets/(?<folder>.+)/\\w\\.png$', group: '${folder}' }],
])('a slash in a group name gives one group: %s', (_, rule) => {
  const { groups } = applied({ assets: ['Assets/UI/Icons/a.png', 'Assets/UI/Icons/b.png'], rules: listOf(rule) });
  expect(Object.keys(groups).sort()).toEqual([DEFAULT_GROUP, 'UI-Icons']);
  expect(groups['UI-Icons'].m_SerializeEntries).toHaveLength(2);
});

test('a regex for a folder gives one entry', () => {
  const { entries } = applied({ assets: ['Assets/Packs/Test/a.png'], rules: listOf({ regex: '^Assets/Packs/Test$' }) });
  expect(Object.keys(entries)).toEqual(['Assets/Packs/Test']);
});

test('nothing under a hidden folder counts', () => {
  const assets = [
    'Assets/Items/Old~/a.png',
    'Assets/Items/Old~/Deep/b.png',
    'Assets/Items/.cache/c.png',
    'Assets/Items/CVS/d.png',
  ];
  expect(applied({ assets, rules: listOf({ wildcard: 'Assets/Items/*', group: '${PATH[-1]}' }) })).toMatchObject({
    changes: [],
    findings: [],
  });
});

test.each([
  ['Assets/UI/.DS_Store', /Unity ignores/],
  ['Assets/UI/Menu.cs', /\.cs files/],
  ['Assets/UI/Editor/icon.png', /Editor folders/],
])('%s is skipped without noise, and explain says why', (path, why) => {
  const { project, changes, findings } = applied({ assets: [path], rules: listOf({ wildcard: 'Assets/UI/*' }) });
  expect([changes, findings]).toEqual([[], []]);
  expect(project.run('explain', path).stdout).toMatch(why);
});

test('a skipped asset does not ship through a folder entry', () => {
  const { entries, ids } = applied({
    assets: ['Assets/Art/Hero/WIP/a.png', 'Assets/Art/Hero/b.png'],
    rules: listOf({ glob: 'Assets/**/WIP/**', skip: true }, { wildcard: 'Assets/Art/*' }),
  });
  expect([Object.keys(entries), ids]).toEqual([['Assets/Art/Hero/b.png'], ['folder-leak']]);
});

test('an empty capture gives no label', () => {
  const { entries, labels } = applied({
    assets: [A],
    rules: listOf({ regex: 'a(?<size>_hd)?\\.png', labels: '${size}' }),
  });
  expect([entries[A].labels, labels]).toEqual([[], ['default']]);
});

test("an embedded package goes by its name, not its folder's", () => {
  const { entries } = applied({
    assets: ['Packages/art/a.png'],
    files: { 'Packages/art/package.json': '{"name": "com.acme.art"}' },
    rules: listOf({ wildcard: 'Packages/com.acme.art/*' }),
  });
  expect(entries).toEqual({
    'Packages/art/a.png': { group: DEFAULT_GROUP, address: 'Packages/com.acme.art/a.png', labels: [] },
  });
});

test('brackets in a path name the asset and the rule', () => {
  const { findings, entries } = applied({ assets: ['Assets/[x].png'], rules: claim({ name: 'All files' }) });
  expect(findings).toMatchObject([
    { id: 'invalid-address', paths: ['Assets/[x].png'], message: expect.stringContaining('All files') },
  ]);
  expect(entries).toEqual({});
});

test('a new label is on the entry and in the table', () => {
  const { entries, labels } = applied({ assets: [A], rules: claim({ labels: 'ui' }) });
  expect([entries[A].labels, labels]).toEqual([['ui'], ['default', 'ui']]);
});

test("a template's schemas and mode reach the group, and tuning stays unless the mode is always", () => {
  const rules = (templateMode) => claim({ group: 'UI', template: 'Apart', templateMode });
  const { project, groups } = applied({ assets: [A], templates: { Apart: { bundleMode: 1 } }, rules: rules('create') });
  expect(groups.UI.schemas).toMatchObject([{ m_BundleMode: '1' }, { m_StaticContent: '0' }]);

  const created = project.read(schemaFile('UI'));
  project.edit(schemaFile('UI'), 'm_BundleMode: 1', 'm_BundleMode: 2\n  m_Newer: 7');
  expect(project.json('apply').changes).toEqual([]);
  project.write({ 'addrules.json': JSON.stringify(rules('always')) });
  expect(project.json('apply').changes).toMatchObject([
    { kind: 'update-group', group: 'UI', fields: ['m_BundleMode'] },
  ]);
  expect(project.read(schemaFile('UI'))).toBe(created.replace('m_BundleMode: 1', 'm_BundleMode: 1\n  m_Newer: 7'));
});

test("other tools' groups stay byte for byte", () => {
  const groups = {
    Locales: { readOnly: 1, entries: [{ path: B, address: 'English' }] },
    Plugin: ['Assets/p.asset'],
    Empty: [],
  };
  const project = makeProject({
    assets: [A, B, 'Assets/p.asset'],
    groups,
    rules: listOf({ wildcard: '*.png', group: 'UI' }),
  });
  const before = project.stamps();
  expect(project.json('apply').ids).toEqual(['read-only']);
  const after = project.stamps();
  for (const file of Object.keys(groups).map((name) => groupFile(name))) expect(after[file]).toEqual(before[file]);
});

test('an entry deleted by hand is back, and an asset saved again causes no write', () => {
  const { project } = applied({ assets: [A, B], rules: claim() });
  const whole = project.contents();
  project.edit(groupFile(DEFAULT_GROUP), / {2}- m_GUID.*\n( {4}.*\n)+/, '').run('apply');
  expect(project.contents()).toEqual(whole);

  const before = project.write({ [A]: 'new', [`${A}.meta`]: `${metaText(guidOf(A))}TextureImporter:\n` }).stamps();
  project.run('apply');
  expect(project.stamps()).toEqual(before);
});

test('unknown fields survive an edit and a move', () => {
  const tail = '    m_Future:\n      depth: 3\n    m_Other: [1, 2]\n';
  const rules = listOf({ wildcard: A, group: 'UI', simplified: true }, { wildcard: B, group: 'Far', labels: 'x' });
  const { groups } = applied({
    assets: [A, B],
    groups: {
      UI: [
        { path: A, tail },
        { path: B, tail },
      ],
    },
    rules,
  });
  const unknown = { m_Future: { depth: '3' }, m_Other: ['1', '2'] };
  expect(groups.UI.m_SerializeEntries).toMatchObject([{ m_Address: 'a', ...unknown }]);
  expect(groups.Far.m_SerializeEntries).toMatchObject([{ m_SerializedLabels: ['x'], ...unknown }]);
});

test('two simplified assets of one name are written, and reported', () => {
  const assets = ['Assets/A/x.png', 'Assets/B/x.png'];
  const { status, findings, entries } = applied({ assets, rules: claim({ simplified: true }) });
  expect({ status, findings }).toMatchObject({ status: 1, findings: [{ id: 'duplicate-address', paths: assets }] });
  expect(Object.keys(entries)).toHaveLength(2);
});

test.each(['regex: "^Assets/.*\\.png"', 'wildcard: *.png', 'labels: [${x}]'])('%s gets its line and advice', (line) => {
  const { status, stderr } = makeProject({ rules: `rules:\n  - name: x\n    ${line}\n` }).run('apply');
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/addrules.yaml:3: .*single quotes/) });
});

test('backslashes in a wildcard work, and the wrong letter case is pointed out', () => {
  const { project, entries } = applied({
    assets: [A],
    rules: listOf({ wildcard: 'assets/ui/*' }, { wildcard: 'Assets\\UI\\*' }),
  });
  expect(Object.keys(entries)).toEqual([A]);
  expect(project.json('check').findings).toMatchObject([
    { id: 'unused-rule', message: expect.stringMatching(/letter case/) },
  ]);
});
