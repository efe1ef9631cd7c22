// A git command in a message is pasted into a shell, and must touch the named files alone.
import { describe, expect, test } from 'vitest';
import { gitAddCommand } from '../../../src/pure/base/shell-argument.js';
import { committedProject } from '../../support/git-project.js';
import { ENV, scratchFolder, TestProject } from '../../support/project.js';
import { runProgram } from '../../support/run-program.js';

const paste = (project, command) => runProgram(command, [], { cwd: project.root, env: ENV, shell: true }).status;
const stagedFiles = (project) =>
  project.git('diff', '--cached', '--no-renames', '--name-only', '-z').split('\0').slice(0, -1);

test('the hook\'s advice for "a[1].png" does not stage "a1.png"', () => {
  const [wanted, other] = ['Assets/UI/a[1].png', 'Assets/UI/a1.png'];
  const project = committedProject({ assets: [], rules: { rules: [{ glob: 'Assets/UI/*', address: 'icon' }] } }).add(
    wanted,
  );
  project.run('apply');
  project.add(other).git('add', '-u');
  const [, command] = /Run "(git add .*)"\.$/.exec(project.json('check', '--staged').findings[0].message);
  expect(paste(project, command)).toBe(0);
  expect(stagedFiles(project).filter((file) => file.startsWith('Assets/UI/'))).toEqual([wanted, `${wanted}.meta`]);
});

// Windows forbids most of these names, and its disk ignores letter case.
describe.skipIf(process.platform === 'win32')('with sh', () => {
  const names = ['a[1]', 'a*', 'a?', 'a\\1', ':a1', ':!a1', '-A', '$HOME', 'it\'s "a"', '`a1`', '~', '#a', '{a1,b}'];
  test.each(names)('git add stages %s alone', (name) => {
    const project = new TestProject(scratchFolder()).commit().write({ [name]: '', a1: '', b: '' });
    expect(paste(project, gitAddCommand([name]))).toBe(0);
    expect(stagedFiles(project)).toEqual([name]);
  });

  test.skipIf(process.platform === 'darwin')("case-clash's git add stages only the renamed asset", () => {
    const [from, to] = ['Assets/UI/t[1].png', 'Assets/UI/T[1].png'];
    const project = committedProject({ assets: [from] }).move(from, to);
    project.add('Assets/UI/T1.png');
    const { message } = project.json('check').findings.find(({ id }) => id === 'case-clash');
    expect(paste(project, /Then run "(git add .*)" instead\.$/.exec(message)[1])).toBe(0);
    expect(stagedFiles(project)).toEqual([to, `${to}.meta`, from, `${from}.meta`]);
  });

  test.skipIf(process.platform === 'darwin')("case-clash's git mv moves only the named asset", () => {
    const project = committedProject({ assets: ['Assets/T[1]$.png', 'Assets/t[1]$.png', 'Assets/t1$.png'] });
    const { message } = project.json('check').findings.find(({ id }) => id === 'case-clash');
    for (const [, command] of message.matchAll(/"(git mv [^"]*)"/g)) expect(paste(project, command)).toBe(0);
    expect(stagedFiles(project).map((file) => file.slice('Assets/t[1]$'.length))).toEqual([
      '-2.png',
      '-2.png.meta',
      '.png',
      '.png.meta',
    ]);
  });
});
