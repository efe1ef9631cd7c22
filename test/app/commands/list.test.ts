import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { list, type ListOptions, runList } from '../../../src/app/commands/list.js';
import { createCommandContext } from '../../../src/app/engine/command-context.js';
import { BIN, ENV, makeProject } from '../../support/project.js';
import { DEFAULT_GROUP } from '../../support/project-files.js';
import { projectWithRemotePaths } from '../../support/remote-paths.js';
import { guidOf, HEADER } from '../../support/unity-text.js';

const [COIN, GEM, NEW] = ['coin', 'gem', 'new'].map((name) => `Assets/UI/${name}.png`);
const [SOUNDS, HIT, OWN] = ['Assets/Sounds', 'Assets/Sounds/Sfx/hit.wav', 'Assets/Sounds/own.wav'];
const LOCKED = 'Assets/locked.png';
const RULES = `rules:
  - {name: Drafts, glob: '**/WIP/**', skip: true}
  - {name: Sprites, regex: 'UI/(?<name>\\w+)\\.png$', group: UI, address: 'ui/\${name}', labels: [sprite]}
  - {name: Sounds, regex: '^Assets/Sounds$', group: Audio}
  - {name: Later, wildcard: Assets/UI/*.png}
  - {name: Paused, wildcard: '*.wav', enabled: false}
  - {name: Loud, wildcard: '*.wav', labelsOnly: true, labels: [loud]}
`;

const game = (rules?: string) =>
  makeProject({
    assets: [COIN, GEM, NEW, HIT, OWN, LOCKED],
    groups: {
      UI: [
        { path: COIN, address: 'ui/coin', labels: ['sprite', 'hd'] },
        { path: GEM, address: '' },
      ],
      Audio: [{ path: SOUNDS, address: 'sounds', labels: ['audio'] }],
      Other: [OWN, { path: LOCKED, readOnly: 1 }, { path: 'Assets/gone.png', address: 'gone' }],
      'Built In Data': [{ path: 'Resources', guid: 'Resources' }],
    },
    rules,
  });

const entriesOf = async ({ root }, options: ListOptions = {}) => (await list({ project: root, ...options })).entries!;
const notesOf = async ({ root }, options: ListOptions) =>
  (await runList(createCommandContext({ project: root }), options)).notes().join('\n');

test('it lists the entries on disk and the files in folder entries, by path, and writes nothing', async () => {
  const project = game(RULES);
  const before = project.stamps();
  const row = (path, group, address, labels, rule) => ({ path, guid: guidOf(path), group, address, labels, rule });
  expect(await entriesOf(project)).toEqual([
    row(SOUNDS, 'Audio', 'sounds', ['audio'], 'Sounds'),
    row(HIT, 'Audio', 'sounds/Sfx/hit.wav', ['audio'], 'Sounds'),
    row(OWN, 'Other', OWN, [], null),
    row(COIN, 'UI', 'ui/coin', ['sprite', 'hd'], 'Sprites'),
    row(GEM, 'UI', GEM, [], 'Sprites'),
    row(LOCKED, 'Other', LOCKED, [], null),
    { ...row('Assets/gone.png', 'Other', 'gone', [], null), path: null },
  ]);
  expect(project.stamps()).toEqual(before);
});

test.each<[ListOptions, string[]]>([
  [{ group: 'U?' }, [COIN, GEM]],
  [{ label: 'h*' }, [COIN]],
  [{ address: 'sounds/*' }, [HIT]],
  [{ address: 'ui/c.in' }, []],
  [{ paths: ['Assets/Sounds/Sfx', COIN, COIN] }, [HIT, COIN]],
  [{ paths: [SOUNDS], group: 'Other' }, [OWN]],
  [{ unmanaged: true }, [OWN]],
  [{ rule: 'Sprites', address: 'ui/n*' }, [NEW]],
  [{ rule: 'Sprites', paths: [GEM] }, [GEM]],
])('%j chooses %j', async (options, paths) => {
  expect((await entriesOf(game(RULES), options)).map(({ path }) => path)).toEqual(paths);
});

test('without rules, every writable entry is unmanaged', async () => {
  const entries = await entriesOf(game(), { unmanaged: true });
  expect(entries.map(({ path }) => path)).toEqual([SOUNDS, HIT, OWN, COIN, GEM]);
});

test('--rule shows the entries that apply then writes', async () => {
  const project = game(RULES);
  const promised = [
    ...(await entriesOf(project, { rule: 'Sprites' })),
    ...(await entriesOf(project, { rule: 'Loud' })),
  ];
  expect(promised.map(({ path }) => path)).toEqual([COIN, GEM, NEW, OWN]);
  project.run('apply');
  const written = project.entries();
  for (const { path, group, address, labels } of promised) expect(written[path!]).toEqual({ group, address, labels });
});

test('--rule shows an asset without a .meta file, and counts those with an invalid address', async () => {
  const project = game(RULES).write({ 'Assets/UI/raw.png': '' });
  expect(await entriesOf(project, { rule: 'Sprites', address: 'ui/raw' })).toMatchObject([{ guid: null }]);
  const odd = makeProject({ assets: ['Assets/[x].png'], rules: "rules: [{name: All, wildcard: '*.png'}]" });
  expect(await notesOf(odd, { rule: 'All' })).toContain('Not listed: 1 asset whose');
});

test.each<[ListOptions, string]>([
  [{ group: 'ui' }, 'No group matches "ui". Did you mean "UI"?'],
  [{ group: DEFAULT_GROUP }, 'no such entries in the groups that match'],
  [{ groups: true, group: 'Audi' }, 'Did you mean "Audio"?'],
  [{ bundles: true, group: DEFAULT_GROUP }, 'A group makes bundles only if'],
  [{ label: 'sprit' }, 'Did you mean "sprite"?'],
  [{ address: 'hit' }, 'use --address "*hit*"'],
  [{ group: 'UI', label: 'audio' }, 'all of these conditions together'],
  [{ paths: [NEW] }, 'There is no entry at that path'],
  [{ rule: 'Drafts' }, 'has "skip"'],
  [{ rule: 'Later' }, 'takes no assets'],
  [{ rule: 'Paused' }, 'is disabled'],
  [{ rule: 'Sprites', group: 'Audio' }, 'takes 3 assets, but'],
])('%j says why nothing is listed', async (options, note) => {
  expect(await notesOf(game(RULES), options)).toContain(note);
});

test.each<[ListOptions, string]>([
  [{ groups: true, bundles: true }, '--groups cannot be used with --bundles'],
  [{ groups: true, label: 'hd' }, '--groups cannot be used with --label'],
  [{ bundles: true, paths: [COIN] }, '--bundles cannot be used with a path'],
  [{ build: 'catalog.json' }, 'needs --bundles'],
  [{ rule: 'Sprites', unmanaged: true }, '--unmanaged cannot be used with --rule'],
  [{ rule: 'sprits' }, 'No rule is named "sprits". Did you mean "Sprites"?'],
  [{ rule: 'All the sounds' }, 'The nearest names are "Sounds"'],
  [{ paths: ['Assets/UI/con.png'] }, 'Did you mean "coin.png"?'],
])('%j is an error', async (options, message) => {
  await expect(entriesOf(game(RULES), options)).rejects.toThrow(message);
});

test('--groups gives the settings on disk, and not those that the rule file asks for', async () => {
  const project = projectWithRemotePaths({
    assets: [COIN],
    groups: { UI: [COIN] },
    rules: 'groups: [{name: UI, paths: Remote, packing: separately}]',
  });
  const groups = async () => (await list({ project: project.root, groups: true })).groups;
  expect(await groups()).toMatchObject([
    { name: DEFAULT_GROUP, entries: 0 },
    { name: 'UI', entries: 1, remote: false, settings: { paths: 'Local', packing: 'together' } },
  ]);
  project.run('apply');
  expect((await groups())![1]).toMatchObject({ remote: true, settings: { paths: 'Remote', packing: 'separately' } });
});

const MATERIAL = 'Assets/Shiny.mat';
const MATERIAL_TEXT = `${HEADER}--- !u!21 &2100000\nMaterial:\n${[COIN, GEM]
  .map((path, i) => `  m_Texture${i}: {fileID: 2800000, guid: ${guidOf(path)}, type: 3}\n`)
  .join('')}`;
const twoBundles = () =>
  makeProject({
    assets: { [MATERIAL]: MATERIAL_TEXT, [COIN]: 'x'.repeat(100), [GEM]: 'x'.repeat(1000) },
    groups: { Art: [MATERIAL], UI: [COIN] },
  });

test('--bundles gives what each bundle holds, copies and needs', async () => {
  const bytes = MATERIAL_TEXT.length + 1000;
  expect(await list({ project: twoBundles().root, bundles: true })).toStrictEqual({
    bundles: [
      { name: 'Art', group: 'Art', remote: false, bytes, assets: [MATERIAL], dependencies: [GEM], needs: ['UI'] },
      { name: 'UI', group: 'UI', remote: false, bytes: 100, assets: [COIN], dependencies: [], needs: [] },
    ],
  });
});

test('--build gives the built sizes, and marks an estimate', () => {
  const objects = [
    { Bundles: [{ rid: 1 }] },
    { Name: 'ui.bundle', FileSize: 4096, Files: [{ rid: 2 }] },
    { Assets: [{ rid: 3 }] },
    { Guid: guidOf(COIN), AssetPath: COIN },
  ];
  const references = { version: 2, RefIds: objects.map((data, rid) => ({ rid, data })) };
  const layout = JSON.stringify({ BuildError: '', Groups: [{ rid: 0 }], BuiltInBundles: [], references });
  const project = twoBundles().write({ 'buildlayout.json': layout });
  const { stdout, stderr } = project.run('list', '--bundles', '--build', 'buildlayout.json');
  expect(stdout).toMatch(/^Art .* ~\d/m);
  expect(stdout).toMatch(/^UI +local +100 B +4\.0 KiB /m);
  expect(stderr).toContain('A size with ~ is an estimate');
});

test('a pipe gets the table and nothing else', () => {
  const project = game(RULES);
  expect(project.run('list', '--group', 'UI')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: `PATH                GROUP  ADDRESS            LABELS     RULE
Assets/UI/coin.png  UI     ui/coin            sprite,hd  Sprites
Assets/UI/gem.png   UI     Assets/UI/gem.png  -          Sprites
`,
  });
  expect(project.run('list', '--label', 'x\x1b')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: 'No label matches "x\\u001b".\n',
  });
  expect(project.json('list', '--label', 'a', '--label', 'b').error.message).toContain('only once');
});

test('a closed pipe is no error', async () => {
  const child = spawn(process.execPath, [BIN, 'list'], { cwd: game().root, env: ENV });
  child.stdout.destroy();
  let stderr = '';
  child.stderr.on('data', (data) => (stderr += data));
  expect([(await once(child, 'close'))[0], stderr]).toEqual([0, '']);
});
