import { expect, onTestFinished, test } from 'vitest';
import { createCommandContext } from '../../../src/app/engine/command-context.js';
import { PreviewSession } from '../../../src/app/rule-editor/preview/session.js';
import { assetFiles, groupFile } from '../../support/project-files.js';
import { makeProject } from '../../support/project.js';
import { importerSettingsText } from '../../support/unity-text.js';
import { eventually } from '../../support/watching.js';

const RULES = 'rules:\n  - glob: Assets/UI/*\n    group: UI\n';
const ASSETS = ['Assets/UI/a.png', 'Assets/UI/b.png', 'Assets/Audio/hit.wav'];

async function open(spec = {}) {
  const project = makeProject({ assets: ASSETS, groups: { UI: [ASSETS[0]] }, rules: RULES, ...spec });
  const events = [];
  const context = createCommandContext({ project: project.root });
  const session = await PreviewSession.open(context, ({ event }) => events.push(event));
  onTestFinished(() => session.close());
  const preview = (text, page = 'one') => session.preview({ texts: [{ path: 'addrules.yaml', text }], page });
  const paths = async (id) => (await session.rows({ id, of: 'rule', rule: 0 })).rows.map(({ path }) => path);
  return { project, session, events, preview, paths };
}

test('answers from the unsaved text, and offers the choices of the project', async () => {
  const { session, preview } = await open({ labels: ['hd'] });
  const state = await session.state({});
  expect(state.files).toMatchObject([{ path: 'addrules.yaml', text: RULES, format: 'yaml', readOnly: false }]);
  expect(state.offers).toBeUndefined();
  expect(state.choices).toMatchObject({
    groups: ['Default Local Group', 'UI'],
    labels: ['hd'],
    groupTemplates: ['Packed Assets'],
    classes: ['AudioClip', 'Texture2D'],
    extensions: ['png', 'wav'],
  });

  const { id } = (await preview(`${RULES}    exclude: '**/a.png'\n`)).summary;
  expect((await session.totals({ id })).changes).toEqual({ total: 1, added: 1, updated: 0, removed: 0, other: 0 });
  expect(await session.explain({ id, path: ASSETS[0] })).toMatchObject({
    claimed: false,
    steps: [{ rule: 0, outcome: 'passed-over', text: 'It does not apply, because its "exclude" rejects the asset.' }],
  });
});

test('an error has its place, and the last good preview stays', async () => {
  const slowName = `Assets/UI/${'a'.repeat(60)}.png`;
  const { preview, paths } = await open({ assets: [...ASSETS, slowName] });
  const { id } = (await preview(RULES)).summary;
  const cases = [
    ["  - group: UI\r\n    regex: '(a'\r\n", 5, ['rules', 1, 'regex'], "regex: '(a'"],
    ['  - glob: x\n    grop: UI\n', 5, ['rules', 1, 'grop'], 'grop: UI'],
    ["  - glob: 'x", 4, undefined, "  - glob: 'x"],
    ["  - regex: '^Assets/UI/(a+)+$'\n", 4, ['rules', 1], "regex: '^Assets/UI/(a+)+$'"],
  ];
  for (const [added, line, keyPath, marked] of cases) {
    const text = RULES + added;
    const [error] = (await preview(text)).errors;
    expect([error.file, error.line, error.keyPath]).toEqual(['addrules.yaml', line, keyPath]);
    expect(text.slice(error.range.from, error.range.to)).toBe(marked);
    expect(error.message).not.toContain('addrules.yaml');
    if (added.includes('(a+)+')) expect(error.message).toContain('stopped after 1 second,');
  }
  expect(await paths(id)).toHaveLength(3);
});

test('two pages do not disturb each other, even if one names a package', async () => {
  const tools = 'Library/PackageCache/com.example.tools@1.0.0';
  const files = {
    'Packages/manifest.json': '{"dependencies": {"com.unity.addressables": "2.3.16", "com.example.tools": "1.0.0"}}',
    [`${tools}/package.json`]: '{"name": "com.example.tools", "version": "1.0.0"}',
    ...assetFiles([`${tools}/c.png`]),
  };
  const { session, preview, paths } = await open({ files });
  const first = (await preview('rules:\n  - glob: Packages/com.example.tools/*.png\n')).summary.id;
  let second;
  for (let i = 0; i < 20; i++) second = (await preview(`rules:\n  - glob: '**/*.png' # ${i}\n`, 'two')).summary.id;
  expect(await paths(first)).toEqual(['Packages/com.example.tools/c.png']);
  expect(await paths(second)).toEqual(ASSETS.slice(0, 2));
  expect((await session.folder({ id: second, path: '' })).children.map(({ path }) => path)).toEqual(['Assets']);
});

test('the totals give way to an edit of their own page, but not to that of another', async () => {
  const { session, preview } = await open();
  const { id } = (await preview(RULES)).summary;
  const totals = session.totals({ id });
  await preview('rules: []', 'two');
  expect((await totals).changes.added).toBe(1);

  const needless = session.totals({ id: (await preview(RULES)).summary.id });
  await preview('rules: []');
  await expect(needless).rejects.toThrow('The rules have changed');
});

test('follows new and moved assets, the groups and the rule file', async () => {
  const { project, session, events, preview, paths } = await open();
  const { id } = (await preview(RULES)).summary;
  project.add('Assets/UI/c.png').move(ASSETS[1], 'Assets/Audio/b.png');
  await eventually(async () => expect(await paths(id)).toEqual([ASSETS[0], 'Assets/UI/c.png']));
  expect(new Set(events)).toEqual(new Set(['project-changed']));

  const group = project.read(groupFile('UI'));
  project.write({ [groupFile('UI')]: group.replace('  m_GroupName', '<<<<<<< ours\n=======\n>>>>>>> theirs\n$&') });
  await eventually(async () => expect((await preview(RULES)).errors).toMatchObject([{ file: groupFile('UI') }]));
  project.write({ [groupFile('UI')]: group, 'addrules.yaml': `${RULES}# more\n` });
  await eventually(() => expect(events).toContain('rule-files-changed'));
  expect((await session.state({})).files[0].text).toBe(`${RULES}# more\n`);
  await eventually(async () => expect((await preview(RULES)).ok).toBe(true));
});

test('broken rule files open, and one in an old encoding cannot be edited', async () => {
  const { session } = await open({
    rules: 'lists: [Rules/a.yaml, Rules/b.json, Rules/c.yaml]\n',
    files: {
      'Rules/a.yaml': 'rules: [',
      'Rules/b.json': '\ufeff{"rules": []}\r\n',
      'Rules/c.yaml': Buffer.from('# caf\xe9\n', 'latin1'),
    },
  });
  expect((await session.state({})).files.slice(1)).toMatchObject([
    { path: 'Rules/a.yaml', text: 'rules: [', readOnly: false },
    { path: 'Rules/b.json', text: '{"rules": []}\r\n', format: 'json' },
    { path: 'Rules/c.yaml', readOnly: true, whyReadOnly: expect.stringContaining('not UTF-8') },
  ]);
  expect((await session.preview({ texts: [] })).errors).toMatchObject([{ file: 'Rules/a.yaml', line: 1 }]);
});

test('an unsaved "lists" opens a rule file, and no other file', async () => {
  const { session } = await open({ files: { 'more.yaml': RULES, 'notes.yaml': 'todo: nothing\n' } });
  const texts = [
    { path: 'addrules.yaml', text: 'lists: [notes.yaml, more.yaml, Packages/manifest.json]' },
    { path: 'notes.yaml', text: RULES },
  ];
  expect(session.ruleFiles(texts).map(({ path }) => path)).toEqual(['addrules.yaml', 'more.yaml']);
});

test('key paths in package.json start at its top', async () => {
  const text = JSON.stringify({ name: 'game', addrules: { rules: [{ glob: 'Assets/UI/*' }] } });
  const { session } = await open({ rules: undefined, files: { 'package.json': text } });
  expect((await session.state({})).files).toMatchObject([{ path: 'package.json', format: 'json', root: ['addrules'] }]);
  expect((await session.preview({ texts: [] })).summary.rules[0].keyPath).toEqual(['addrules', 'rules', 0]);
});

test('with no rule file, it offers migrate and init, shows the importer, and writes nothing', async () => {
  const importer = 'Assets/Import.asset';
  const files = assetFiles({ [importer]: importerSettingsText([{ path: 'Assets/UI/', groupName: 'UI' }]) });
  const { project, session, preview } = await open({ rules: undefined, groups: { UI: ASSETS.slice(0, 2) }, files });
  const state = await session.state({});
  expect(state.files).toMatchObject([
    { path: 'addrules.yaml', text: '', version: '' },
    { path: importer, format: 'asset', readOnly: true },
  ]);
  expect(state.offers.map(({ command }) => command)).toEqual(['migrate', 'init']);
  expect(state.offers[1].notes).toContainEqual(expect.stringMatching(/rules in Assets\/Import\.asset\.$/));
  expect(state.offers.flatMap(({ notes }) => notes).join()).not.toMatch(/run "addrules/i);
  expect((await preview('')).summary.rules).toMatchObject([{ file: importer, spec: { wildcard: 'Assets/UI/' } }]);
  for (const { text } of state.offers) expect((await preview(text)).summary.rules[0].file).toBe('addrules.yaml');
  expect(project.exists('addrules.yaml')).toBe(false);
});

test('refuses a request that is not valid', async () => {
  const { session } = await open();
  await expect(session.preview({ texts: [{ path: 'addrules.yaml' }] })).rejects.toThrow('"text" is missing');
  await expect(session.preview(null)).rejects.toThrow('The request is not valid');
  await expect(session.rows({ id: '1', of: 'folder' })).rejects.toThrow('"path" is missing');
  await expect(session.rows({ id: '1', of: 'changes', limit: 501 })).rejects.toThrow('from 0 to 500');
  await expect(session.totals({ id: 'unknown' })).rejects.toThrow('out of date');
});
