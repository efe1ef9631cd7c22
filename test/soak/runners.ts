// The ways to start addrules besides the script on this Node. .ci/run prepares them, and names them in the environment.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, onTestFinished, test } from 'vitest';
import { BIN, ENV, scratchFolder } from '../support/project.js';
import { runProgram } from '../support/run-program.js';

export class Runner {
  constructor(
    readonly command,
    readonly env = {},
  ) {}

  /** Streams go through files, since Wine cannot use a Unix pipe. */
  #launch(how, project, args, { env = {}, input = '' }) {
    const folder = scratchFolder();
    const files = ['in', 'out', 'err'].map((name) => join(folder, name));
    writeFileSync(files[0], input);
    const stdio = files.map((file, i) => openSync(file, i === 0 ? 'r' : 'w'));
    const [program, ...first] = this.command;
    const child = how(program, [...first, ...args], { cwd: project.root, env: { ...ENV, ...this.env, ...env }, stdio });
    stdio.forEach((descriptor) => closeSync(descriptor));
    return {
      child,
      output: () => ({ stdout: readFileSync(files[1], 'utf8'), stderr: readFileSync(files[2], 'utf8') }),
    };
  }

  run(project, args, options = {}) {
    const { child, output } = this.#launch(runProgram, project, args, options);
    if (child.error) throw child.error;
    return { status: child.status, ...output() };
  }

  /** Gives the function that reads its output so far. */
  start(project, args, options = {}) {
    const { child, output } = this.#launch(spawn, project, args, options);
    const exited = once(child, 'close');
    onTestFinished(() => (child.kill('SIGKILL'), exited));
    return output;
  }
}

export const SCRIPT = new Runner([process.execPath, BIN]);

/** A group of tests that gets the files which these variables name. */
export function describeWith(title, variables, body) {
  const missing = variables.filter((name) => !process.env[name]).join(' and ');
  describe(title, () => {
    if (!missing) return body(...variables.map((name) => resolve(process.env[name])));
    test(`needs ${missing}`, ({ skip }) => {
      if (process.env.ADDRULES_REQUIRE_TOOLS) throw new Error(`Set ${missing}, as .ci/run does.`);
      skip(`${missing}: not set`);
    });
  });
}

/** With address randomisation, Debian's Wine 8 can find its heap at an address that Windows reserves, and fail to start. */
const WINE = ['setarch', '--addr-no-randomize', 'wine'];

/** Call it in a group of tests, for which it sets up a Wine of their own. */
export function underWine(executable) {
  const WINEPREFIX = mkdtempSync(join(tmpdir(), 'addrules-wine-'));
  const env = { WINEPREFIX, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=', LC_ALL: 'C.UTF-8' };
  const run = (program, ...args) =>
    runProgram(program, args, { env: { ...ENV, ...env }, stdio: 'ignore', timeout: 300_000 });
  beforeAll(() => {
    run('wineserver', '--persistent=60');
    const { status, error } = run(...WINE, 'winecfg', '-v', 'win10');
    if (status !== 0) throw error ?? new Error('Wine could not be set up.');
  }, 600_000);
  afterAll(() => {
    run('wineserver', '--kill');
    run('wineserver', '--wait');
    rmSync(WINEPREFIX, { recursive: true, force: true });
  });
  return new Runner([...WINE, executable], env);
}
