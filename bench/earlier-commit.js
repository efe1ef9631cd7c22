// This build beside that of an earlier commit. Their runs alternate, so a drift of the machine affects both alike.
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ASSETS, count, dropCache, firstApply, ratio, scratch } from './context.js';
import { command, compare, run } from './measure.js';
import { generateProject } from './project.js';

/** Builds the commit in a clone, and gives the path of its command. */
function buildCommit(commit) {
  const clone = join(scratch, 'earlier-commit');
  run('.', 'git', ['clone', '-q', '--no-checkout', resolve('.'), clone]);
  run(clone, 'git', ['checkout', '-q', '--detach', commit]);
  const npm = (...args) => run(clone, process.execPath, [process.env.npm_execpath, ...args]);
  npm('ci', '--ignore-scripts');
  npm('run', 'build');
  return join(clone, 'dist/bin/addrules.js');
}

export function compareWithCommit(commit) {
  const bin = buildCommit(commit);
  for (const assets of [ASSETS, ASSETS / 10]) {
    const project = join(scratch, `beside-${assets}`);
    generateProject(project, assets);
    const where = `${count(assets)} assets, against ${commit}`;
    const applyTimes = compare(firstApply(project, assets), firstApply(project, assets, { bin }), 7);
    ratio(`First \`apply\`, ${where}`, applyTimes, 1);
    const before = () => dropCache(project);
    const checkTimes = compare(
      command(project, ['check'], { before }),
      command(project, ['check'], { bin, before }),
      7,
    );
    ratio(`\`check\`, ${where}`, checkTimes, 1);
    rmSync(project, { recursive: true });
  }
}
