import { expect, test } from 'vitest';
import { committedProject } from '../../support/git-project.js';
import { demoProject, makeProject } from '../../support/project.js';
import { A, claim } from '../../support/samples.js';
import { eventually, startWatch } from '../../support/watching.js';

const FILE = 'addrules-baseline.json';
const TWIN = 'Assets/UI/Old/a.png';
const clashing = () => makeProject({ assets: [A, TWIN], rules: claim({ simplified: true }) });

test('check and apply count what is recorded, and say when it is fixed', () => {
  const project = clashing();
  expect(project.json('check', '--write-baseline')).toMatchObject({ status: 1, ids: ['out-of-date', 'out-of-date'] });
  expect(project.json('apply')).toMatchObject({ status: 0, findings: [], baseline: { recorded: 1, mended: [] } });
  expect(project.run('check', '--strict')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 known finding'),
  });
  project.move(TWIN, 'Assets/UI/c.png');
  expect(project.run('apply').stdout).toMatch(/Fixed .*duplicate-address of Assets\/UI\/a.png.*check --write-baseline/);
});

test('check and analyze each replace their own findings', () => {
  const project = demoProject().add('Assets/UI/Icons/[x].png');
  const recorded = () => new Set(JSON.parse(project.read(FILE)).findings.map(({ id }) => id));
  project.run('check', '--fix', '--write-baseline');
  expect(project.json('analyze', '--write-baseline', '--strict')).toMatchObject({ status: 0, findings: [] });
  expect([...recorded()]).toEqual(expect.arrayContaining(['duplicate-dependency', 'invalid-address']));
  project.remove('Assets/UI/Icons/[x].png').run('check', '--write-baseline');
  expect([recorded().has('duplicate-dependency'), recorded().has('invalid-address')]).toEqual([true, false]);
});

test('a partial scope is refused, and a damaged baseline is not overwritten', () => {
  const project = clashing().write({ [FILE]: '<<<<<<< HEAD\n' });
  const before = project.stamps();
  expect(project.json('check', '--write-baseline', '--staged').error.message).toContain('whole project');
  for (const args of [['check', '--write-baseline'], ['apply']])
    expect(project.json(...args)).toMatchObject({ status: 2, error: { message: expect.stringContaining('conflict') } });
  expect(project.stamps()).toEqual(before);
});

test('the hook goes by the staged baseline, and minds no damage in an earlier one', () => {
  const project = committedProject({ files: { [FILE]: 'damaged' } }).remove(FILE);
  project.add(TWIN).run('check', '--fix', '--write-baseline');
  project.git('add', 'Assets');
  expect(project.json('check', '--staged').error.message).toContain('damaged');
  project.git('add', FILE);
  expect(project.json('check', '--staged')).toMatchObject({ status: 0, findings: [], baseline: { recorded: 1 } });
});

test('watch counts what is recorded, and reports what is fixed', async () => {
  const project = clashing();
  project.run('check', '--fix', '--write-baseline');
  const watcher = await startWatch(project);
  expect(watcher.events[0]).toEqual({
    event: 'applied',
    changes: [],
    findings: [],
    baseline: { recorded: 1, mended: [] },
  });
  project.move(TWIN, 'Assets/UI/c.png');
  await eventually(() =>
    expect(watcher.events.flatMap(({ baseline }) => baseline?.mended ?? [])).toMatchObject([{ asset: TWIN }]),
  );
});
