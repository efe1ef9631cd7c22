// Usage: npm run bench [-- apply git watch scale analyze]. docs/reference/performance.md gives the method.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BIN, command, compare, median, peakMemory, run } from './measure.js';
import { addAsset, generateProject, resetAddressables, writeRules } from './project.js';
import { measureWatch } from './watch.js';

const ASSETS = 100_000;
const MB = 1e6;
const scratch = mkdtempSync(join(tmpdir(), 'addrules-bench-'));
const root = join(scratch, 'large');
const wanted = (part) => process.argv.length === 2 || process.argv.includes(part);

function row(name, times, value, most, unit = '×') {
  const limit = most === undefined ? '' : `${most}${unit}${value > most ? ', missed' : ''}`;
  console.log(`| ${name} | ${times} | ${value.toFixed(unit === ' MB' && value >= 10 ? 0 : 2)}${unit} | ${limit} |`);
}

const ratio = (name, { seconds, base }, most) =>
  row(name, `${seconds.toFixed(2)} s / ${base.toFixed(2)} s`, seconds / base, most);
const floor = () => run(root, process.execPath, [resolve('bench/floor.js')]).seconds;
const againstFloor = (name, args, options, most) =>
  ratio(name, compare(command(root, args, options), floor, options.rounds), most);
const dropCache = () => rmSync(join(root, 'Library'), { recursive: true, force: true });
const addrules = (...args) => run(root, process.execPath, [BIN, ...args]);

function firstApply(project, assets, rules = {}) {
  const before = () => (resetAddressables(project), writeRules(project, rules));
  return command(project, ['apply'], { before, says: `${assets.toLocaleString('en-US')} entries added` });
}

async function applyAndCheck() {
  ratio('First `apply`, no cache', compare(firstApply(root, ASSETS), floor), 2);
  const folder = ['apply', 'Assets/Top7'];
  // A cache leaves out what changed in the last two seconds.
  await sleep(2000);
  addrules(...folder);
  againstFloor('`apply` on one top folder, nothing due', folder, { says: '2,000 claimed', rounds: 11 }, 0.5);
  writeFileSync(
    join(root, 'other.yaml'),
    'rules: [{wildcard: Assets/Top7, type: file, group: Group7, address: "old/${NAME}"}]',
  );
  const before = () => addrules(...folder, '--config', 'other.yaml');
  againstFloor('The same, all 2,000 entries due', folder, { before, says: '2,000 entries changed', rounds: 11 }, 0.5);
  againstFloor('The same, nothing due and no cache', folder, { before: dropCache, rounds: 3 });
  againstFloor('`check`, no cache', ['check'], { before: dropCache, rounds: 7 }, 1.5);
  ratio(
    'First `apply` with 500 rules, against 50',
    compare(firstApply(root, ASSETS, { count: 500 }), firstApply(root, ASSETS), 3),
    1.5,
  );

  writeRules(root);
  resetAddressables(root);
  const peaks = [
    peakMemory(root, ['check', '--json'], { status: 1 }),
    peakMemory(root, ['apply']),
    peakMemory(root, ['check']),
  ];
  row('Peak memory of `apply` and `check`', '', Math.max(...peaks) / MB, 500, ' MB');

  const demo = join(scratch, 'demo');
  cpSync('fixtures/demo', demo, { recursive: true });
  const bare = () => run(demo, process.execPath, ['-e', '0']).seconds;
  ratio('`check` on the demo, against `node -e 0`', compare(command(demo, ['check'], { status: 1 }), bare, 41), 2.5);
}

function staged() {
  const git = (...args) =>
    run(root, 'git', ['-c', 'user.name=bench', '-c', 'user.email=bench@example.invalid', '-c', 'gc.auto=0', ...args]);
  writeFileSync(join(root, '.gitignore'), 'Library\n');
  git('init', '-q');
  git('add', '-A');
  git('commit', '-q', '--no-verify', '-m', 'Start');
  git('gc', '-q');
  for (let i = 0; i < 10; i++) addAsset(root, `Assets/Top${i}/Folder1/new${i}.png`);
  git('add', '-A');
  const args = ['check', '--staged'];
  const blocked = { status: 1, says: '10 entries to add' };
  againstFloor('`check --staged`, the first time in a clone', args, { ...blocked, rounds: 3, before: dropCache });
  againstFloor('`check --staged`, ten new assets without entries', args, blocked, 0.5);
  addrules('apply');
  git('add', '-A');
  againstFloor('The same, with their entries in ten groups', args, { rounds: 7 }, 0.5);
  dropCache();
  row('Peak memory of `check --staged`', '', peakMemory(root, args) / MB, 500, ' MB');
  rmSync(join(root, '.git'), { recursive: true });
}

function scaling() {
  for (const oneFolder of [false, true]) {
    const [small, large] = [ASSETS / 10, ASSETS].map((assets) => [join(scratch, `scale-${assets}`), assets]);
    for (const project of [small, large]) generateProject(...project, { oneFolder });
    for (const oneGroup of oneFolder ? [false] : [false, true]) {
      const name = `First \`apply\`, against a tenth of the assets${oneFolder ? ', in one folder' : oneGroup ? ', in one group' : ''}`;
      ratio(
        name,
        compare(firstApply(...large, { oneGroup, oneFolder }), firstApply(...small, { oneGroup, oneFolder }), 3),
        12,
      );
    }
    for (const [project] of [small, large]) rmSync(project, { recursive: true });
  }
}

async function watching() {
  dropCache();
  const base = median([floor(), floor(), floor()]);
  const { ready, delay, peak, growth, idleShare } = await measureWatch(root);
  ratio('`watch`, from start to `ready`', { seconds: ready, base }, 4);
  ratio('`watch`, from a new asset to its entry', { seconds: delay, base }, 0.15);
  row('`watch`, peak memory', '', peak / MB, 500, ' MB');
  row('`watch`, live memory gained over 10,000 events', '', growth / MB, undefined, ' MB');
  row('`watch`, CPU while idle', '', 100 * idleShare, undefined, '%');
}

function analysis() {
  resetAddressables(root);
  writeFileSync(
    join(root, 'addrules.yaml'),
    'allowGroupCreation: true\nrules: [{wildcard: "*.prefab", group: "${PATH[1]}"}]',
  );
  addrules('apply');
  const grep = () => run(root, 'grep', ['-r', 'guid:', 'Assets']).seconds;
  ratio(
    '`analyze`, against `grep -r guid:`',
    compare(command(root, ['analyze'], { says: 'duplicate-dependency' }), grep),
    3,
  );
}

try {
  generateProject(root, ASSETS);
  await sleep(2000);
  floor();
  console.log(
    `${cpus()[0].model}, ${availableParallelism()} cores, ${process.platform}, Node ${process.versions.node}\n`,
  );
  console.log('| Run | Its time / the base | Result | Target |\n| --- | --- | --- | --- |');
  if (wanted('apply')) await applyAndCheck();
  addrules('apply');
  if (wanted('git')) staged();
  if (wanted('watch')) await watching();
  if (wanted('scale')) scaling();
  if (wanted('analyze')) analysis();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
