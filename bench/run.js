// Usage: npm run bench [-- apply git scale watch analyze]. docs/performance.md gives the method.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { BIN, peakMemory, run, time, timeCommand } from './measure.js';
import { addAsset, generateProject, resetAddressables, writeRules } from './project.js';
import { measureWatch } from './watch.js';

const ASSETS = 100_000;
const MB = 1e6;
const scratch = mkdtempSync(join(tmpdir(), 'addrules-bench-'));
const root = join(scratch, 'large');
const wanted = (part) => process.argv.length === 2 || process.argv.includes(part);

function row(name, measured, value, most, unit = '×') {
  const figure = `${value.toFixed(unit === ' MB' ? 0 : 2)}${unit}`;
  console.log(
    `| ${name} | ${measured} | ${figure} | ${most === undefined ? '' : `${most}${unit}${value > most ? ' (missed)' : ''}`} |`,
  );
}
const ratio = (name, seconds, base, most) => row(name, `${seconds.toFixed(2)} s`, seconds / base, most);
const dropCache = () => rmSync(join(root, 'Library'), { recursive: true, force: true });
const added = (amount) => `${amount.toLocaleString('en-US')} entries added`;
const firstApply = (project, assets, rounds) =>
  timeCommand(project, ['apply'], { rounds, before: () => resetAddressables(project), says: added(assets) });

function applyAndCheck(floor) {
  const first = firstApply(root, ASSETS);
  ratio('First `apply`, no cache', first, floor, 2);
  ratio('`check`, no cache', timeCommand(root, ['check'], { before: dropCache }), floor, 1.5);
  ratio('`check`', timeCommand(root, ['check']), floor);
  ratio(
    '`apply` on one top folder, nothing due',
    timeCommand(root, ['apply', 'Assets/Top7'], { says: '2,000 claimed' }),
    floor,
    0.5,
  );
  const changeAddresses = () => run(root, process.execPath, [BIN, 'apply', 'Assets/Top7', '--config', 'other.yaml']);
  writeFileSync(
    join(root, 'other.yaml'),
    'rules:\n  - {wildcard: Assets/Top7, type: file, group: Group7, address: "old/${NAME}"}\n',
  );
  ratio(
    '`apply` on one top folder, all 2,000 due',
    timeCommand(root, ['apply', 'Assets/Top7'], { before: changeAddresses, says: '2,000 entries changed' }),
    floor,
    0.5,
  );
  ratio(
    '`apply` on one top folder, no cache',
    timeCommand(root, ['apply', 'Assets/Top7'], { before: dropCache }),
    floor,
  );

  writeRules(root, { count: 500 });
  ratio('First `apply` with 500 rules, against 50', firstApply(root, ASSETS), first, 1.5);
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
  const bare = time(demo, process.execPath, ['-e', '0'], { rounds: 41 });
  ratio('`check` on the demo, against `node -e 0`', timeCommand(demo, ['check'], { rounds: 41, status: 1 }), bare, 2.5);
}

function staged(floor) {
  const git = (...args) =>
    run(root, 'git', ['-c', 'user.name=bench', '-c', 'user.email=bench@example.invalid', '-c', 'gc.auto=0', ...args]);
  writeFileSync(join(root, '.gitignore'), 'Library\n');
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    ['commit', '-q', '--no-verify', '-m', 'Start'],
    ['gc', '-q'],
  ])
    git(...args);
  for (let i = 0; i < 10; i++) addAsset(root, `Assets/Top${i}/Folder1/new${i}.png`);
  git('add', '-A');
  const blocked = { status: 1, says: '10 entries to add' };
  ratio(
    '`check --staged`, no cache',
    timeCommand(root, ['check', '--staged'], { ...blocked, rounds: 3, before: dropCache }),
    floor,
  );
  ratio(
    '`check --staged`, ten new assets without entries',
    timeCommand(root, ['check', '--staged'], blocked),
    floor,
    0.5,
  );
  run(root, process.execPath, [BIN, 'apply']);
  git('add', '-A');
  ratio('`check --staged`, ten new assets with entries', timeCommand(root, ['check', '--staged']), floor, 0.5);
  row('Peak memory of `check --staged`', '', peakMemory(root, ['check', '--staged']) / MB, 500, ' MB');
}

function scaling() {
  for (const oneFolder of [false, true]) {
    const projects = [ASSETS / 10, ASSETS].map((assets) => [join(scratch, `scale-${assets}`), assets]);
    for (const [project, assets] of projects) generateProject(project, assets, { oneFolder });
    for (const oneGroup of oneFolder ? [false] : [false, true]) {
      const [small, large] = projects.map(
        ([project, assets]) => (writeRules(project, { oneGroup, oneFolder }), firstApply(project, assets, 3)),
      );
      ratio(
        `Ten times the assets${oneFolder ? ', all in one folder' : oneGroup ? ', all in one group' : ''}`,
        large,
        small,
        12,
      );
    }
    for (const [project] of projects) rmSync(project, { recursive: true });
  }
}

async function watching(floor) {
  dropCache();
  const { ready, delay, peak, growth, idleShare } = await measureWatch(root);
  ratio('`watch`, from start to `ready`', ready, floor, 4);
  ratio('`watch`, from a new asset to its entry', delay, floor, 0.15);
  row('`watch`, peak memory', '', peak / MB, 500, ' MB');
  row('`watch`, live memory gained over 10,000 events', '', growth / MB, undefined, ' MB');
  row('`watch`, CPU while idle', '', 100 * idleShare, undefined, '%');
}

function analysis() {
  const grep = time(root, 'grep', ['-r', 'guid:', 'Assets']);
  ratio('`analyze`, against `grep -r guid:`', timeCommand(root, ['analyze'], { before: dropCache }), grep, 3);
}

try {
  generateProject(root, ASSETS);
  const floor = time(root, process.execPath, [resolve('bench/floor.js')], { rounds: 7 });
  console.log(
    `${cpus()[0].model}, ${availableParallelism()} cores, ${process.platform}, Node ${process.versions.node}. Floor: ${floor.toFixed(2)} s.\n`,
  );
  console.log('| Run | Time | Measured | At most |\n| --- | --- | --- | --- |');
  if (wanted('apply')) applyAndCheck(floor);
  run(root, process.execPath, [BIN, 'apply']);
  if (wanted('analyze')) analysis();
  if (wanted('git')) staged(floor);
  if (wanted('watch')) await watching(floor);
  if (wanted('scale')) scaling();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
