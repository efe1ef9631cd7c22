import { chmodSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { committedProject, UI_RULES } from '../../support/git-project.js';
import { makeProject, TestProject } from '../../support/project.js';
import { groupFile, SETTINGS } from '../../support/project-files.js';
import { A, B, claim } from '../../support/samples.js';
import { guidOf, metaText } from '../../support/unity-text.js';

const C = 'Assets/UI/c.png';
const UI = groupFile('UI');
const CLEAN = { status: 0, changes: [], findings: [] };
const staged = (project, ...flags) => project.json('check', '--staged', ...flags);
const stageAll = (project) => (project.git('add', '-A'), project);

test('it judges the index, not the working folder', () => {
  const project = committedProject().add(C);
  expect(staged(project)).toMatchObject(CLEAN);
  stageAll(project).remove(C).write({ 'addrules.yaml': 'rules: [' });
  expect(staged(project)).toMatchObject({
    status: 1,
    findings: [{ id: 'out-of-date', paths: [C], message: expect.stringContaining('addrules check --staged --fix') }],
  });
});

test('a group file that was updated but not staged is named', () => {
  const project = stageAll(committedProject().add(C));
  project.run('apply');
  expect(staged(project).findings).toMatchObject([
    { message: expect.stringContaining(`${UI} has changes that are not staged`) },
  ]);
  expect(staged(stageAll(project))).toMatchObject(CLEAN);
});

test.each(['\n', '\r\n'])('a group file that is as staged, with the line end %j, is not named', (newline) => {
  const project = stageAll(committedProject().add(C));
  project.write({ [UI]: project.read(UI).replaceAll('\n', newline) });
  expect(staged(project).findings).toMatchObject([{ message: expect.not.stringContaining('not staged') }]);
});

test('a second entry for an asset is seen, and an old pair is not', () => {
  const [x, y, z] = ['Assets/x.wav', 'Assets/y.wav', 'Assets/z.wav'];
  const project = committedProject({ assets: [A, x, y, z], groups: { One: [x, y], Two: [y, z] } });
  project.edit(groupFile('Two'), guidOf(z), guidOf(x));
  const { findings } = staged(stageAll(project));
  expect(findings.filter(({ id }) => id === 'duplicate-entry')).toMatchObject([{ paths: [x] }]);
});

test('an asset staged without its .meta file', () => {
  const project = committedProject().add(C);
  project.git('add', C);
  expect(staged(project).findings).toMatchObject([
    { id: 'missing-meta', paths: [C], message: expect.stringContaining('not staged') },
  ]);
});

test.each([
  ['a deletion', (p) => p.remove(A), { kind: 'remove-entry', path: A }],
  ['a move out of reach', (p) => p.move(A, 'Assets/Old/a.png'), { kind: 'remove-entry', path: 'Assets/Old/a.png' }],
  ['a rename', (p) => p.move(A, C), { kind: 'update-entry', before: { address: 'a' }, after: { address: 'c' } }],
  [
    'an entry edited by hand',
    (p) => p.edit(UI, 'm_Address: a', 'm_Address: x'),
    { kind: 'update-entry', after: { address: 'a' } },
  ],
])('%s is seen and fixed', (_, change, expected) => {
  const project = stageAll(change(committedProject()));
  expect(staged(project)).toMatchObject({ status: 1, changes: [expected] });
  expect(staged(project, '--fix')).toMatchObject({ status: 0, changes: [expected], findings: [] });
  expect(project.git('diff', '--name-only')).toBe('');
  expect(project.json('check').changes).toEqual([]);
});

test('a deleted folder takes its entries along', () => {
  expect(staged(stageAll(committedProject().remove('Assets/UI'))).changes).toMatchObject([
    { kind: 'remove-entry' },
    { kind: 'remove-entry' },
  ]);
});

test('an entry that someone changed is not removed with its asset', () => {
  const project = stageAll(committedProject().remove(A).edit(UI, 'm_Address: a', 'm_Address: mine'));
  expect(staged(project)).toMatchObject({ status: 0, changes: [], ids: ['dangling-entry'] });
});

test('a move drops the labels of the old path, and keeps what was set by hand', () => {
  const project = committedProject({
    groups: { UI: [{ path: A, address: 'hero', labels: ['own'] }] },
    rules: claim({ labels: '${PATH[-1]}' }),
  });
  stageAll(project.move(A, 'Assets/Art/a.png'));
  expect(staged(project).changes.at(-1).after).toMatchObject({ address: 'hero', labels: ['Art', 'own'] });
});

describe('old faults', () => {
  const faulty = () =>
    committedProject({ assets: [A, B, 'Assets/UI/Deep/a.png'] })
      .add('Assets/UI/late.png')
      .commit();

  test('block nobody', () => {
    const project = faulty();
    expect(project.json('check').ids).toEqual(['out-of-date', 'duplicate-address']);
    project
      .add(C)
      .write({ [A]: 'new pixels', 'Assets/UI/late.png': 'new pixels' })
      .run('apply', C);
    expect(staged(stageAll(project))).toMatchObject(CLEAN);
  });

  test('unless the commit adds to them', () => {
    const project = faulty().add('Assets/UI/Third/a.png');
    project.run('apply');
    expect(staged(stageAll(project))).toMatchObject({ status: 1, ids: ['duplicate-address'] });
  });

  test('nor do those that a merge brings in', () => {
    const project = committedProject();
    project.git('checkout', '-q', '-b', 'other');
    project.add('Assets/UI/Deep/a.png').run('apply');
    project.add('Assets/UI/late.png').commit().git('checkout', '-q', 'main');
    project.git('merge', '--no-ff', '--no-commit', 'other');
    expect(staged(project)).toMatchObject(CLEAN);
    expect(staged(stageAll(project.add(C))).findings).toMatchObject([{ id: 'out-of-date', paths: [C] }]);
  });

  test('a new comment in the rules does not wake them', () => {
    expect(staged(stageAll(faulty().write({ 'addrules.yaml': `# Ours\n${UI_RULES}` })))).toMatchObject(CLEAN);
  });
});

test('staged rules report all that they change', () => {
  const project = stageAll(committedProject().edit('addrules.yaml', 'simplified: true', 'address: "ui/${NAME}"'));
  expect(staged(project).changes.map(({ path }) => path)).toEqual([A, B]);
});

test('a label taken from the table, and a copy with the same GUID, are seen', () => {
  const project = committedProject({
    assets: [A, 'Assets/x.wav'],
    groups: { Own: [{ path: 'Assets/x.wav', labels: ['sfx'] }] },
  });
  project.edit(SETTINGS, '    - sfx\n', '').write({ [C]: '', [`${C}.meta`]: metaText(guidOf(A)) });
  expect(staged(stageAll(project)).ids.sort()).toEqual(['duplicate-guid', 'unlisted-label']);
});

describe('--fix', () => {
  test('neither stages nor loses an unstaged edit in the same group file', () => {
    const project = committedProject({ assets: [A, 'Assets/x.wav'], groups: { UI: ['Assets/x.wav'] } }).add(C);
    stageAll(project).edit(UI, 'm_Address: Assets/x.wav', 'm_Address: unstaged').add('Assets/UI/untracked.png');
    expect(staged(project, '--fix').status).toBe(0);
    expect(project.git('show', `:${UI}`)).toContain(guidOf(C));
    expect(project.git('diff', '-U0').match(/^[-+] .*/gm)).toEqual([
      '-    m_Address: Assets/x.wav',
      '+    m_Address: unstaged',
    ]);
    expect(project.entries()).not.toHaveProperty(['Assets/UI/untracked.png']);
  });

  test.each(['--skip-worktree', '--assume-unchanged'])('keeps a private edit private under %s', (flag) => {
    const project = committedProject({ subfolder: 'Game' });
    project.git('update-index', flag, SETTINGS);
    stageAll(
      project
        .edit(SETTINGS, /m_ActiveProfileId: \w+/, 'm_ActiveProfileId: mine')
        .edit('addrules.yaml', 'group: UI', 'group: New'),
    );
    expect(staged(project, '--fix').status).toBe(0);
    expect(project.commit().git('show', `HEAD:./${SETTINGS}`)).not.toContain('mine');
  });

  test.each([
    ['the index is locked', (p) => p.write({ '.git/index.lock': '' })],
    ['a file is read-only', (p) => chmodSync(p.path(SETTINGS), 0o444)],
  ])('changes nothing when %s', (_, block) => {
    const project = stageAll(committedProject().edit('addrules.yaml', 'group: UI', 'group: New'));
    block(project);
    const state = () => [project.contents(), project.git('ls-files', '--stage')];
    const before = state();
    expect([staged(project, '--fix').status, state()]).toEqual([2, before]);
  });

  test('stages a new group with all its files', () => {
    const project = committedProject({
      rules: claim({ group: '${PATH[-1]}', labels: '${PATH[-1]}' }),
      sortSettings: true,
    });
    expect(staged(stageAll(project.add('Assets/Sky/sun.png')), '--fix').status).toBe(0);
    expect(project.git('status', '--porcelain')).not.toMatch(/^.\S/m);
    expect(project.json('check')).toMatchObject(CLEAN);
  });

  test('stages only its own part of what apply has already written', () => {
    const project = committedProject({ rules: claim({ group: '${PATH[-1]}' }) });
    stageAll(project.add('Assets/Sky/sun.png')).add('Assets/Sky/moon.png').run('apply');
    const before = project.contents();
    expect(staged(project, '--fix').status).toBe(0);
    expect(project.contents()).toEqual(before);
    expect(project.git('show', `:${groupFile('Sky')}`).match(/m_Address: .*/g)).toEqual([
      'm_Address: Assets/Sky/sun.png',
    ]);
  });
});

describe('the keys file', () => {
  const KEYS = 'Assets/Keys.cs';
  const rules = `${UI_RULES}keys: {file: ${KEYS}}\n`;

  test('is fixed in the index and in the working folder, each by its own entries', () => {
    const project = stageAll(committedProject({ rules }).add(C)).add('Assets/UI/d.png');
    expect(staged(project).ids.sort()).toEqual(['out-of-date', 'stale-keys']);
    project.run('apply', 'Assets/UI/d.png');
    expect(staged(project, '--fix')).toMatchObject({ status: 0, findings: [] });
    expect(project.git('show', `:${KEYS}`).match(/(?<== ")[a-d](?=")/g)).toEqual(['a', 'b', 'c']);
    expect(project.read(KEYS).match(/(?<== ")[a-d](?=")/g)).toEqual(['a', 'b', 'c', 'd']);
  });

  test('that was stale before blocks only a commit that changes the keys', () => {
    const project = committedProject({ rules }).remove(KEYS).commit();
    expect(staged(stageAll(project.add('Assets/x.wav')))).toMatchObject(CLEAN);
    expect(staged(stageAll(project.add(C))).ids).toContain('stale-keys');
  });

  test('that git ignores is left out of the commit', () => {
    const project = stageAll(committedProject({ rules, files: { '.gitignore': 'Keys.cs\n' } }).add(C));
    expect(staged(project, '--fix')).toMatchObject({ status: 0, findings: [] });
    expect(project.git('ls-files', KEYS)).toBe('');
  });
});

describe('git as people use it', () => {
  test('the first commit', () => {
    const project = makeProject({ assets: [A], rules: UI_RULES });
    project.git('init', '-q');
    expect(staged(stageAll(project)).status).toBe(1);
    expect(staged(project, '--fix').status).toBe(0);
    expect(project.git('show', `:${UI}`)).toContain(guidOf(A));
  });

  test('a subfolder, with spaces and non-ASCII in paths', () => {
    const path = 'Assets/UI/héros 勇者.png';
    const project = stageAll(committedProject({ subfolder: 'Mein Spiel ü' }).add(path));
    expect(staged(project, '--fix')).toMatchObject({ status: 0, changes: [{ path }] });
    expect(project.git('diff', '--name-only')).toBe('');
    expect(project.entries()[path].address).toBe('héros 勇者');
  });

  test('core.autocrlf', () => {
    const project = committedProject();
    project.git('config', 'core.autocrlf', 'true');
    for (const file of project.files()) rmSync(project.path(file));
    project.git('checkout', '.');
    expect(staged(stageAll(project.add(C)), '--fix').status).toBe(0);
    expect(project.read(UI)).not.toMatch(/(?<!\r)\n/);
    expect(project.git('show', `:${UI}`)).toBe(project.read(UI).replaceAll('\r', ''));
  });

  test('LFS pointers stand for their assets', () => {
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 1\n`;
    const project = committedProject({ rules: claim({ simplified: true }) }).add('Assets/x.asset', 'Assets/y.asset');
    stageAll(project.write({ 'Assets/x.asset': pointer, 'Assets/y.asset': pointer }));
    expect(staged(project, '--fix')).toMatchObject({ status: 0, changes: [{}, {}], findings: [] });
  });

  test('an asset that becomes git-ignored keeps its entry', () => {
    const project = committedProject().write({ '.gitignore': 'a.png*\n' });
    project.git('rm', '-q', '--cached', A, `${A}.meta`);
    expect(staged(stageAll(project))).toMatchObject({ status: 0, changes: [] });
  });

  test('an empty folder, which git knows by its .meta file alone', () => {
    const project = committedProject({ rules: { rules: [{ regex: '^Assets/Packs/\\w+$' }] } }).add(
      'Assets/Packs/Empty/',
    );
    expect(staged(stageAll(project)).changes).toMatchObject([{ path: 'Assets/Packs/Empty' }]);
  });

  test('a package in a submodule is read from the disk', () => {
    const project = committedProject({ rules: { rules: [{ wildcard: '*.png', simplified: true }] } });
    const art = new TestProject(project.path('Packages/art')).write({ 'package.json': '{"name": "com.acme.art"}' });
    project.add('Packages/art/a.png').run('apply');
    art.git('init', '-q');
    art.commit();
    project.commit().add('Assets/Deep/a.png');
    expect(staged(stageAll(project), '--fix').findings).toMatchObject([
      { id: 'duplicate-address', paths: ['Assets/Deep/a.png', A, 'Packages/com.acme.art/a.png'] },
    ]);
  });

  test('what a submodule gains is seen', () => {
    const project = committedProject().add('Assets/UI/Sub/c.png');
    const submodule = new TestProject(project.path('Assets/UI/Sub'));
    submodule.git('init', '-q');
    submodule.commit();
    expect(staged(stageAll(project), '--fix').changes).toMatchObject([{ path: 'Assets/UI/Sub/c.png' }]);
    project.commit().add('Assets/UI/Sub/d.png');
    submodule.commit();
    expect(project.json('check', '--since', 'HEAD').changes).toMatchObject([{ path: 'Assets/UI/Sub/d.png' }]);
    expect(staged(stageAll(project)).changes).toMatchObject([{ path: 'Assets/UI/Sub/d.png' }]);
  });

  test('a file that gives way to a folder of its name', () => {
    const project = stageAll(
      committedProject()
        .remove(A)
        .add(`${A}/c.png`)
        .write({ [`${A}.meta`]: metaText(guidOf('new'), true) }),
    );
    expect(
      staged(project)
        .changes.map(({ kind, path }) => `${kind} ${path}`)
        .sort(),
    ).toEqual([`add-entry ${A}`, `add-entry ${A}/c.png`, `remove-entry ${A}`]);
  });

  test('no repository is a clear error', () => {
    expect(staged(makeProject())).toMatchObject({
      status: 2,
      error: { message: expect.stringContaining('not in a git repository') },
    });
  });
});
