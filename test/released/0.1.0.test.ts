// 0.1.0.json holds what that release printed and wrote. To record it again, build commit 5d9edef elsewhere, and run
// this file with RECORD_FROM set to that folder.
import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import * as library from '../../dist/index.js';
import { committedProject, onBranch } from '../support/git-project.js';
import { BIN, ENV } from '../support/project.js';
import { runProgram } from '../support/run-program.js';
import { COMMANDS, INSTALLED, releasedProject, writtenFiles } from './scenario.js';

const RECORDING = new URL('0.1.0.json', import.meta.url);
const recorded = () => JSON.parse(readFileSync(RECORDING, 'utf8'));
const slashed = (path) => path.replaceAll('\\', '/');
const run = (bin, project, ...args) =>
  runProgram(process.execPath, [bin, ...args], { cwd: project.root, env: ENV, encoding: 'utf8' });

/** Messages are for people, and may be reworded. */
function play(bin) {
  const project = releasedProject();
  const outputs = COMMANDS.map((args) => {
    const { status, stdout } = run(bin, project, ...args, '--json');
    return { args, status, json: JSON.parse(stdout, (key, value) => (key === 'message' ? typeof value : value)) };
  });
  const hashed = ([file, bytes]) => [file, createHash('md5').update(bytes).digest('hex')];
  return { outputs, files: Object.fromEntries(Object.entries(writtenFiles(project)).map(hashed)) };
}

function flagsOf(bin, commands) {
  const project = releasedProject();
  const flags = (command) => run(bin, project, command, '--help').stdout.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm);
  return Object.fromEntries(commands.map((command) => [command, flags(command)]));
}

if (process.env.RECORD_FROM) {
  test('record', async () => {
    const bin = join(process.env.RECORD_FROM, 'dist', 'bin', 'addrules.js');
    const project = committedProject();
    expect(run(bin, project, 'install').status).toBe(0);
    const neutral = (file) => project.read(file).replace(/^node=.*\nscript=.*$/m, "node='NODE'\nscript='SCRIPT'");
    const recording = {
      ...play(bin),
      flags: flagsOf(bin, run(bin, project, '--help').stdout.match(/(?<=^ {2})(?!help)[a-z]+(?= )/gm)),
      exports: Object.keys(await import(pathToFileURL(join(bin, '..', '..', 'index.js')).href)),
      installed: Object.fromEntries(INSTALLED.map((file) => [file, neutral(file)])),
    };
    writeFileSync(RECORDING, JSON.stringify(recording));
  });
}

test('its rule files give the same JSON, exit codes and bytes', () => {
  const { outputs, files } = play(BIN);
  expect(outputs).toMatchObject(recorded().outputs);
  expect(files).toEqual(recorded().files);
});

test('its flags and functions are all there', () => {
  const { flags, exports } = recorded();
  for (const [command, today] of Object.entries(flagsOf(BIN, Object.keys(flags))))
    expect(today).toEqual(expect.arrayContaining(flags[command]));
  expect(Object.keys(library)).toEqual(expect.arrayContaining(exports));
});

test('the hook and the merge driver that it installed work, and install takes them over', () => {
  const project = committedProject();
  for (const [file, text] of Object.entries(recorded().installed))
    project.write({ [file]: text.replace("'NODE'", `'${slashed(process.execPath)}'`).replace('SCRIPT', slashed(BIN)) });
  chmodSync(project.path('.git/hooks/pre-commit'), 0o755);
  for (const name of 'cd') onBranch(project, name, (own) => own.add(`Assets/UI/New/${name}.png`));
  project.git('merge', '--no-edit', 'c');
  expect(Object.keys(project.entries())).toHaveLength(4);

  project.add('Assets/UI/e.png').git('add', '-A');
  expect(project.tryGit('commit', '-m', 'Add')).toMatchObject({ status: 1, stderr: expect.stringContaining('e.png') });
  project.run('install');
  expect(project.read('.git/hooks/pre-commit').match(/check --staged/g)).toHaveLength(1);
  expect(project.tryGit('commit', '-m', 'Add').status).toBe(1);
});
