// .meta and group files in Git LFS, with the real git-lfs.
import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { committedProject, onBranch, UI_RULES } from '../../support/git-project.js';
import { ENV, makeProject } from '../../support/project.js';
import { DATA, groupFile, SETTINGS } from '../../support/project-files.js';
import { runProgram } from '../../support/run-program.js';
import { A, B } from '../../support/samples.js';

const hasLfs = runProgram('git', ['lfs', 'version'], { env: ENV }).status === 0;
if (!hasLfs) console.warn('git-lfs is not installed, so the tests that need it are skipped.');

const UI = groupFile('UI');
const [C, D] = ['Assets/UI/c.png', 'Assets/UI/d.png'];
const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'1'.repeat(64)}\nsize 90\n`;
const kinds = ({ changes }) => changes.map(({ kind, path }) => `${kind} ${path}`).sort();

function lfsProject(patterns = ['*.meta', '*.asset']) {
  const attributes = patterns.map((pattern) => `${pattern} filter=lfs diff=lfs merge=lfs -text\n`).join('');
  const files = { '.gitattributes': attributes };
  const project = makeProject({ assets: [A, B], rules: UI_RULES, subfolder: 'My Game', files });
  project.run('apply');
  project.git('init', '-q', '-b', 'main', '..');
  project.git('lfs', 'install', '--local', '--skip-repo');
  return project.commit();
}

const emptyStore = (project) => rmSync(project.path('../.git/lfs/objects'), { recursive: true });

describe.skipIf(!hasLfs)('with git-lfs', () => {
  test('the hook, --fix, --since and diff see a move and a deletion', () => {
    const project = lfsProject().move(A, C).remove(B);
    expect(project.git('show', `HEAD:./${A}.meta`)).toContain('git-lfs');
    project.git('add', '-A');
    const expected = [`remove-entry ${B}`, `update-entry ${C}`];
    expect(kinds(project.json('check', '--since', 'HEAD'))).toEqual(expected);
    expect(kinds(project.json('check', '--staged', '--fix'))).toEqual(expected);
    expect(project.git('show', `:./${UI}`)).toContain('git-lfs');
    expect(project.git('diff', '--name-only')).toBe('');
    expect(project.json('check', '--staged')).toMatchObject({ status: 0, findings: [] });
    expect(project.json('diff', 'HEAD').ids).toEqual(['lost-address', 'lost-address']);
  });

  test('diff does not count a .meta file in which only the asset labels changed', () => {
    const project = lfsProject().edit(`${A}.meta`, /^guid: .*\n/m, '$&labels:\n- Icon\n');
    expect(project.json('diff', 'HEAD').bundles).toEqual([]);
  });

  test('earlier content that is only on the remote is downloaded', () => {
    const project = lfsProject();
    project.git('init', '-q', '--bare', '../.git/server.git');
    project.git('remote', 'add', 'origin', `file://${project.path('../.git/server.git').replaceAll('\\', '/')}`);
    project.git('lfs', 'push', '--all', 'origin');
    emptyStore(project.remove(B));
    expect(kinds(project.json('check', '--since', 'HEAD'))).toEqual([`remove-entry ${B}`]);
  });

  test.each([
    ['*.meta', `${B}.meta`, (project) => project.remove(B)],
    ['*.asset', UI, (project) => project.edit(UI, 'm_Address: a', 'm_Address: x')],
  ])('earlier content of %s that cannot be had is named', (pattern, file, change) => {
    const project = change(lfsProject([pattern]));
    emptyStore(project);
    const refusal = {
      status: 2,
      error: { message: expect.stringContaining(`${file}: this version of the file is in`) },
    };
    expect(project.json('apply', '--since', 'HEAD')).toMatchObject(refusal);
    project.git('config', '--remove-section', 'filter.lfs');
    const restored = project.json('apply', '--since', 'HEAD');
    expect(restored).toMatchObject({ status: 2, error: { message: expect.stringContaining('is in Git LFS') } });
  });

  function branches(left, right) {
    const project = lfsProject(['*.asset']);
    project.run('install');
    project.commit();
    return onBranch(onBranch(project, 'left', left), 'right', right);
  }

  test('the merge driver merges the content, and stores the result in LFS', () => {
    const project = branches(
      (left) => left.add(C),
      (right) => right.add(D),
    );
    project.git('merge', 'left');
    expect(Object.keys(project.entries()).sort()).toEqual([A, B, C, D]);
    expect(project.git('show', `HEAD:./${UI}`)).toContain('git-lfs');
    expect(project.git('status', '--short')).toBe('');
  });

  test('a conflict shows in the content, and not in the pointer', () => {
    const project = lfsProject(['*.asset']);
    project.run('install');
    project.commit();
    for (const name of ['left', 'right']) {
      project.git('checkout', '-q', '-b', name, 'main');
      project.edit(UI, 'm_Address: a', `m_Address: ${name}`).git('commit', '-qam', name, '--no-verify');
    }
    expect(project.tryGit('merge', 'left').status).toBe(1);
    expect(project.read(UI)).toMatch(/<{7}[^]*m_Address: right[^]*m_Address: left[^]*>{7}/);
  });
});

describe('pointers that were never replaced by their content', () => {
  test('the merge driver says so, and leaves our side alone', () => {
    const project = committedProject();
    project.write({ base: project.read(UI), ours: project.read(UI), theirs: POINTER });
    const { status, stderr } = project.run('merge', 'base', 'ours', 'theirs', UI);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`${UI}: this version of the file is in Git LFS`)]);
    expect(project.read('ours')).toBe(project.read(UI));
  });

  test.each([UI, `${UI}.meta`, `${SETTINGS}.meta`, `${DATA}/DefaultObject.asset.meta`])('%s stops the run', (file) => {
    const project = committedProject().write({ [file]: POINTER });
    project.git('add', '-A');
    const message = expect.stringContaining(`${file}: this is a Git LFS pointer`);
    for (const args of [['apply'], ['check', '--staged']])
      expect(project.json(...args)).toMatchObject({ status: 2, error: { message } });
  });

  test("an asset's .meta file is named, and its entry stays", () => {
    const files = { 'Library/PackageCache/com.unity.addressables@2.3.16/package.json': '{}' };
    const project = committedProject({ files }).write({ [`${A}.meta`]: POINTER });
    expect(project.run('check').stdout).toContain(`${A}.meta is a Git LFS pointer`);
    expect(project.json('clean', '--dangling').changes).toEqual([]);
    expect(project.json('apply', '--since', 'HEAD').changes).toEqual([]);
  });
});
