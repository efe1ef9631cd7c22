import { expect, onTestFinished, test } from 'vitest';
import { keys, watch } from '../../../src/index.js';
import { compiledConstants } from '../../pure/keys/mono.js';
import { makeProject } from '../../support/project.js';
import { A, B, claim } from '../../support/samples.js';

const FILE = 'Assets/Scripts/Keys.cs';
const withEntries = (rest = {}) =>
  makeProject({ assets: [A, B], groups: { UI: [{ path: A, address: 'ui/coin', labels: ['preload'] }, B] }, ...rest });
const configured = (settings = {}) =>
  makeProject({ assets: [A], rules: { ...claim({ simplified: true }), keys: { file: FILE, ...settings } } });

test('it writes a constant for each address and label, without any rules', () => {
  const project = withEntries();
  const { status, stdout } = project.run('keys', '--out', FILE);
  expect([status, stdout]).toEqual([
    0,
    `Wrote ${FILE}: 2 addresses, 2 labels.\nLabels.Default cannot be loaded: no entry has that label.\n`,
  ]);
  expect(project.read(FILE).split('\n\n').slice(1).join('\n\n')).toBe(`public static class AddressableKeys
{
    public static class Addresses
    {
        public const string Assets_UI_BPng = "Assets/UI/b.png";
        public const string Ui_Coin = "ui/coin";
    }

    public static class Labels
    {
        public const string Default = "default";
        public const string Preload = "preload";
    }
}
`);
});

test("the compiler reads the groups' addresses, without those of Built In Data", (context) => {
  const project = withEntries({
    groups: {
      UI: [{ path: A, address: String.raw`"\u5263 \"x\" \\"` }],
      'Built In Data': { readOnly: 1, entries: [{ guid: 'Resources', address: 'Resources', readOnly: 1 }] },
    },
  });
  project.run('keys', '--out', FILE, '--namespace', 'My.Game', '--class', 'Keys');
  expect(compiledConstants(project.read(FILE), context)).toEqual({
    'My.Game.Keys+Addresses': ['剣 "x" \\'],
    'My.Game.Keys+Labels': ['default'],
  });
});

test('a dry run and a second run touch nothing', async () => {
  const project = withEntries();
  const written = { changes: [{ kind: 'write-file', path: FILE }], findings: [] };
  expect(JSON.parse(project.run('keys', '--out', FILE, '--dry-run', '--json').stdout)).toEqual(written);
  expect(project.exists(FILE)).toBe(false);
  expect(await keys({ project: project.root, out: project.path(FILE) })).toEqual(written);
  const before = project.stamps();
  expect(project.run('keys', '--out', FILE).stdout).toContain('is up to date');
  expect(project.stamps()).toEqual(before);
});

test('--out starts at the working folder, takes backslashes, and may leave the project', () => {
  const project = withEntries({ subfolder: 'Game' });
  project.runWith({ cwd: 'Assets' }, 'keys', '--out', 'UI\\Keys.cs');
  project.run('keys', '--out', '../Server/Keys.cs');
  expect(project.read('../Server/Keys.cs')).toBe(project.read('Assets/UI/Keys.cs'));
});

test.each([
  [[], 'Add --out FILE'],
  [['--out', 'Assets/Keys.txt'], 'must name a .cs file'],
  [['--out', FILE, '--class', 'class'], '--class: "class" cannot be a C# class name'],
  [['--out', FILE, '--namespace', 'A..B'], '--namespace: "A..B" cannot be'],
  [['--out', 'Assets/Player.cs'], 'Assets/Player.cs: addrules did not generate this file'],
])('keys %j is refused', (flags, message) => {
  const project = withEntries({ files: { 'Assets/Player.cs': 'class Player {}' } });
  const before = project.stamps();
  const { status, stderr } = project.run('keys', ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(project.stamps()).toEqual(before);
});

test.each([
  ['file: ../Keys.cs', /addrules\.yaml:2: .*inside the project/],
  ['file: Assets/Keys.cs\n  class: 1st', /addrules\.yaml:3: .*"1st" cannot be/],
])('a bad setting names its line: %s', (setting, message) => {
  const { status, stderr } = withEntries({ rules: `keys:\n  ${setting}\n` }).run('keys');
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('apply keeps the configured file current, with its line ends, and check tells when it is not', () => {
  const project = configured({ namespace: 'Game', class: 'Content' });
  project.run('apply');
  expect(project.read(FILE)).toMatch(/namespace Game.*class Content.* A = "a";/s);
  expect(project.json('keys').changes).toEqual([]);

  project.edit(FILE, /\n/g, '\r\n');
  expect(project.json('check')).toMatchObject({ status: 0, ids: [] });
  project.move(A, B);
  expect(project.json('check')).toMatchObject({ status: 1, ids: expect.arrayContaining(['stale-keys']) });
  project.run('apply');
  expect(project.read(FILE)).toContain(' B = "b";\r\n');
  expect(project.read(FILE)).not.toContain('"a"');
});

test('watch keeps it current', async () => {
  const project = configured();
  const watcher = await watch({ project: project.root });
  onTestFinished(() => watcher.close());
  for await (const { event } of watcher) {
    expect(event).not.toBe('error');
    if (event === 'ready') project.add(B);
    else if (project.read(FILE).includes('"b"')) break;
  }
  expect(project.read(FILE)).toMatch(/ A = "a";\s+public const string B = "b";/);
});

test('a path that starts with Assets is taken from the project, wherever the command runs', () => {
  const project = makeProject({ assets: [A] });
  project.runWith({ cwd: 'Assets/UI' }, 'keys', '--out', 'Assets/Keys.cs');
  expect(project.files().filter((file) => file.endsWith('.cs'))).toEqual(['Assets/Keys.cs']);
});

test('it names the constants that cannot be loaded', () => {
  const groups = { UI: [{ path: 'Assets/Music', address: 'music', labels: ['audio'] }] };
  const { stdout } = makeProject({ assets: ['Assets/Music/a.ogg'], groups }).run('keys', '--out', 'Assets/Keys.cs');
  expect(stdout.trim().split('\n').slice(1)).toEqual([
    'Addresses.Music cannot be loaded: it names a folder, and only the files in it are keys.',
    'Labels.Default cannot be loaded: no entry has that label.',
  ]);
});
