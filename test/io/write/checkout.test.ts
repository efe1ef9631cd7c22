import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { expect, test } from 'vitest';
import { analyze, apply, check, clean, init, install, keys, merge, report } from '../../../dist/index.js';
import { sharing } from '../../pure/analyze/samples.js';
import { committedProject, UI_RULES } from '../../support/git-project.js';
import { makeProject, scratchFolder, TestProject } from '../../support/project.js';
import { groupFile, SETTINGS } from '../../support/project-files.js';
import { A, B } from '../../support/samples.js';
import { addressesBecome, eventually, startWatch } from '../../support/watching.js';

const UI = groupFile('UI');
const UNLOCK = 'for (const file of files) fs.chmodSync(file, 0o644);';

/** A stand-in for "p4 edit", in a folder with a space in its name. It notes each call's arguments. */
function standIn(action = UNLOCK) {
  const tools = new TestProject(join(scratchFolder(), 'My Tools'));
  const log = tools.path('calls');
  tools.write({
    'p4.cjs': `const fs = require('fs'), files = process.argv.slice(3);
      fs.appendFileSync(${JSON.stringify(log)}, JSON.stringify(process.argv.slice(2)) + '\\n'); ${action}`,
  });
  return {
    checkout: `"${process.execPath}" '${tools.path('p4.cjs')}' edit`,
    calls: () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n').map(JSON.parse) : []),
  };
}

function locked(project, files = project.files()) {
  for (const file of files) chmodSync(project.path(file), 0o444);
  return project;
}

const pending = () => locked(makeProject({ assets: [A, B], groups: { UI: [], Empty: [] }, rules: UI_RULES }));

test('the program runs once, on the read-only files that are due, and names are not given to a shell', () => {
  const group = 'a & b; $HOME';
  const project = locked(
    makeProject({ assets: [A], groups: { [group]: [] }, rules: { rules: [{ wildcard: A, group, labels: ['new'] }] } }),
  );
  const { checkout, calls } = standIn();
  expect(project.run('apply', '--checkout', checkout)).toMatchObject({ status: 0 });
  expect(calls().map((call) => call.sort())).toEqual([
    [...[SETTINGS, groupFile(group)].map((file) => normalize(file)), 'edit'].sort(),
  ]);
  expect(project.entries()[A]).toMatchObject({ group });
  expect(statSync(project.path(SETTINGS)).mode & 0o200).toBe(0o200);
});

test('it does not run in a dry run, or for writable files', async () => {
  const { checkout, calls } = standIn();
  await apply({ project: pending().root, checkout, dryRun: true });
  const { changes } = await apply({ project: makeProject({ assets: [A], rules: UI_RULES }).root, checkout });
  expect([changes.length > 0, calls()]).toEqual([true, []]);
});

test('without it, the JSON error lists the files', () => {
  expect(pending().json('apply')).toMatchObject({ status: 2, error: { paths: [SETTINGS, UI] } });
});

test.each([
  ['fails', `${UNLOCK} console.error('Your session has expired.'); process.exit(1)`, /exit code 1.*has expired/],
  ['leaves a file read-only', "console.log('file(s) not on client.')", /did not make them writable.*not on client/],
  ['asks for a password', 'fs.readFileSync(0); process.exit(3)', /exit code 3/],
])('if it %s, its message is shown and nothing is written', async (_, action, message) => {
  const project = pending();
  const before = project.contents();
  await expect(apply({ project: project.root, checkout: standIn(action).checkout })).rejects.toThrow(message);
  expect(project.contents()).toEqual(before);
});

test.each([
  ['no-such-program edit', /program no-such-program was not found on the PATH/],
  ['"p4 edit', /quote that is not closed/],
  [' ', /are read-only\..*check them out/],
  ['""', /are read-only\..*check them out/],
])('%s is refused', async (checkout, message) => {
  await expect(apply({ project: pending().root, checkout })).rejects.toThrow(message);
});

test('a newer revision that comes with the checkout is read, not overwritten', async () => {
  const project = locked(
    makeProject({ assets: [A, 'Assets/x.wav'], groups: { UI: ['Assets/x.wav'] }, rules: UI_RULES }),
  );
  const { checkout, calls } = standIn(
    `${UNLOCK} for (const file of files) fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('Assets/x.wav', 'theirs'));`,
  );
  await apply({ project: project.root, checkout });
  expect(project.entries()).toMatchObject({ [A]: { address: 'a' }, 'Assets/x.wav': { address: 'theirs' } });
  expect(calls()).toHaveLength(1);
});

test.each([
  ['check --fix', undefined, (options) => check({ ...options, fix: true })],
  ['clean', undefined, (options) => clean({ ...options, emptyGroups: true })],
  ['init', undefined, (options) => init({ ...options, force: true })],
  ['keys', 'Assets/Keys.cs', (options) => keys({ ...options, out: 'Assets/Keys.cs' })],
  ['report', 'report.html', (options) => report({ ...options, out: join(options.project, 'report.html') })],
])('it serves %s', async (_, output, command) => {
  const project = pending();
  if (output) locked(project.write({ [output]: '' }));
  const { checkout, calls } = standIn();
  await expect(command({ project: project.root })).rejects.toThrow(/read-only/);
  expect((await command({ project: project.root, checkout })).changes).not.toEqual([]);
  expect(calls()).toHaveLength(1);
});

test('it serves check --staged --fix and install', async () => {
  const project = committedProject().add('Assets/UI/c.png').write({ '.git/hooks/pre-commit': '#!/bin/sh\n' });
  project.git('add', '-A');
  locked(project, [UI]);
  chmodSync(project.path('.git/hooks/pre-commit'), 0o555);
  const { checkout, calls } = standIn();
  await check({ project: project.root, checkout, staged: true, fix: true });
  await install({ project: project.root, checkout });
  expect(calls()).toEqual([UI, '.git/hooks/pre-commit'].map((file) => ['edit', normalize(file)]));
});

test('it serves analyze --fix', async () => {
  const { checkout, calls } = standIn();
  const { changes } = await analyze({ project: locked(makeProject(sharing())).root, checkout, fix: true });
  expect([changes.length > 0, calls()]).toEqual([true, [['edit', normalize(SETTINGS)]]]);
});

test('it serves merge', async () => {
  const project = pending();
  const [base, ours, theirs] = ['base', 'ours', 'theirs'].map((name) => project.path(name));
  for (const file of [base, ours]) writeFileSync(file, 'one\n', { mode: 0o444 });
  writeFileSync(theirs, 'two\n');
  await merge({ base, ours, theirs, checkout: standIn().checkout });
  expect(project.read('ours')).toBe('two\n');
});

test('watch takes it from the environment, says why it failed, and tries again', async () => {
  const project = locked(makeProject({ groups: { UI: [] }, rules: UI_RULES }));
  const { checkout } = standIn(`if (!fs.existsSync('online')) throw 'Connect to server failed'; ${UNLOCK}`);
  const watcher = await startWatch(project, { env: { ADDRULES_CHECKOUT: checkout } });
  project.add(A);
  const error = { message: expect.stringContaining('Connect to server failed'), paths: [SETTINGS, UI] };
  await eventually(() => expect(watcher.events).toContainEqual({ event: 'error', error }));
  project.write({ online: '' });
  await addressesBecome(project, { [A]: 'a' });
});

test('500 read-only groups are checked out with command lines that even cmd.exe takes', () => {
  const names = Array.from({ length: 500 }, (_, i) => `Downloadable content, chapter ${i}`);
  const project = makeProject({
    assets: names.map((name) => `Assets/UI/${name}.png`),
    groups: Object.fromEntries(names.map((name) => [name, []])),
    rules: { rules: [{ regex: '^Assets/UI/(?<name>.+)\\.png$', group: '${name}' }] },
  });
  const { checkout, calls } = standIn();
  expect(
    locked(
      project,
      names.map((name) => groupFile(name)),
    ).run('apply', '--checkout', checkout).status,
  ).toBe(0);
  const lengths = calls().map((words) => `${checkout} "${words.join('" "')}"`.length);
  expect(Math.max(...lengths)).toBeLessThan(8191);
  expect(lengths.length).toBeLessThan(10);
  expect(calls().flatMap((words) => words.slice(1))).toHaveLength(500);
});
