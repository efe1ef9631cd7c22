// What the parts share: the large project, the floor, and the rows of the table.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { BIN, command, compare, run } from './measure.js';
import { resetAddressables, writeRules } from './project.js';

export const ASSETS = Number(process.env.ASSETS ?? 100_000);
export const MB = 1e6;
export const scratch = mkdtempSync(join(tmpdir(), 'addrules-bench-'));
export const root = join(scratch, 'large');

export function row(name, times, value, most, unit = '×') {
  const limit = most === undefined ? '' : `${most}${unit}${value > most ? ', missed' : ''}`;
  console.log(`| ${name} | ${times} | ${value.toFixed(unit === ' MB' && value >= 10 ? 0 : 2)}${unit} | ${limit} |`);
}

export const ratio = (name, { seconds, base }, most) =>
  row(name, `${seconds.toFixed(2)} s / ${base.toFixed(2)} s`, seconds / base, most);
export const floorOf = (project) => run(project, process.execPath, [resolve('bench/floor.js')]).seconds;
export const floor = () => floorOf(root);
export const againstFloor = (name, args, options, most) =>
  ratio(name, compare(command(root, args, options), floor, options.rounds), most);
export const dropCache = (project = root) => rmSync(join(project, 'Library'), { recursive: true, force: true });
export const addrules = (...args) => run(root, process.execPath, [BIN, ...args]);

export function firstApply(project, assets, { bin, ...rules } = {}) {
  const before = () => {
    resetAddressables(project);
    writeRules(project, rules);
  };
  return command(project, ['apply'], { bin, before, says: `${count(assets)} entries added` });
}

export const count = (amount) => amount.toLocaleString('en-US');

export const gitIn = (project, ...args) =>
  run(project, 'git', ['-c', 'user.name=bench', '-c', 'user.email=bench@example.invalid', '-c', 'gc.auto=0', ...args]);
export const git = (...args) => gitIn(root, ...args);

/** Makes a project a repository with one commit. */
export function commitAll(project = root) {
  writeFileSync(join(project, '.gitignore'), 'Library\n');
  gitIn(project, 'init', '-q');
  gitIn(project, 'add', '-A');
  gitIn(project, 'commit', '-q', '--no-verify', '-m', 'Start');
  gitIn(project, 'gc', '-q');
}
