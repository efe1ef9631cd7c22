// Runs a release, or today's build, so that the two can be compared.
import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import * as library from '../../dist/index.js';
import { committedProject, onBranch } from '../support/git-project.js';
import { DATA } from '../support/project-files.js';
import { BIN, ENV, makeProject } from '../support/project.js';
import { runProgram } from '../support/run-program.js';

const INSTALLED = [
  '.git/hooks/pre-commit',
  '.git/hooks/pre-merge-commit',
  '.git/addrules/run',
  '.git/info/attributes',
  '.git/config',
];

const fileOf = (version) => new URL(`${version}.json`, import.meta.url);
const slashed = (path) => path.replaceAll('\\', '/');
const run = (bin, project, args, input = '') =>
  runProgram(process.execPath, [bin, ...args], { cwd: project.root, env: ENV, encoding: 'utf8', input });

/** Sentences are for people, and may be reworded. A commit's hash depends on the time. */
const FREE_TEXT = new Set(['message', 'reason', 'detail', 'commit']);
const parse = (json) =>
  JSON.parse(json, (key, value) => (FREE_TEXT.has(key) && typeof value === 'string' ? 'string' : value));

export const recordingOf = (version) => parse(readFileSync(fileOf(version), 'utf8'));

/** `input` is sent as JSON. */
export function outputOf(bin, project, args, input = undefined) {
  const { status, stdout } = run(bin, project, [...args, '--json'], JSON.stringify(input));
  return { args, status, json: parse(stdout) };
}

/** The hashes of the files that commands write. */
export const writtenFiles = (project) =>
  Object.fromEntries(
    Object.entries(project.contents())
      .filter(([file]) => file.startsWith(DATA) || file.startsWith('Assets/Keys.cs'))
      .map(([file, bytes]) => [file, createHash('md5').update(bytes).digest('hex')]),
  );

function flagsOf(bin, commands) {
  const project = makeProject();
  const flags = (command) => run(bin, project, [command, '--help']).stdout.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm);
  return Object.fromEntries(commands.map((command) => [command, flags(command)]));
}

/** Records the release that is built in `folder`: what `play` gives, its flags and functions, and what it installs. */
export async function record(version, folder, play) {
  const bin = join(folder, 'dist', 'bin', 'addrules.js');
  const project = committedProject();
  expect(run(bin, project, ['--version']).stdout.trim()).toBe(version);
  expect(run(bin, project, ['install']).status).toBe(0);
  const neutral = (file) =>
    project
      .read(file)
      .replace(/^(node(?:_link)?)='.+'$/gm, "$1='NODE'")
      .replace(/^(script(?:_link)?)='.+'$/gm, "$1='SCRIPT'");
  const recording = {
    ...play(bin),
    flags: flagsOf(bin, run(bin, project, ['--help']).stdout.match(/(?<=^ {2})(?!help)[a-z]+(?= )/gm)),
    exports: Object.keys(await import(pathToFileURL(join(folder, 'dist', 'index.js')).href)),
    installed: Object.fromEntries(
      INSTALLED.filter((file) => project.exists(file)).map((file) => [file, neutral(file)]),
    ),
  };
  writeFileSync(fileOf(version), JSON.stringify(recording));
}

export function expectFlagsAndFunctions({ flags, exports }) {
  for (const [command, today] of Object.entries(flagsOf(BIN, Object.keys(flags))))
    expect(today).toEqual(expect.arrayContaining(flags[command]));
  expect(Object.keys(library)).toEqual(expect.arrayContaining(exports));
}

export function expectWorkingHooks({ installed }) {
  const project = committedProject();
  for (const [file, text] of Object.entries(installed)) {
    const withPaths = text.replaceAll("'NODE'", `'${slashed(process.execPath)}'`).replaceAll('SCRIPT', slashed(BIN));
    project.write({ [file]: withPaths });
    if (file.startsWith('.git/hooks/')) chmodSync(project.path(file), 0o755);
  }
  for (const name of 'cd') onBranch(project, name, (own) => own.add(`Assets/UI/New/${name}.png`));
  project.git('merge', '--no-edit', 'c');
  expect(Object.keys(project.entries())).toHaveLength(4);

  project.add('Assets/UI/e.png').git('add', '-A');
  expect(project.tryGit('commit', '-m', 'Add')).toMatchObject({ status: 1, stderr: expect.stringContaining('e.png') });
  project.run('install');
  expect(project.read('.git/hooks/pre-commit').match(/check --staged/g)).toHaveLength(1);
  expect(project.tryGit('commit', '-m', 'Add').status).toBe(1);
}
