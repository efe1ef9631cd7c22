import { execFile } from 'node:child_process';
import fs, { chmodSync, statSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { apply } from '../../../dist/index.js';
import { intercept, systemError } from '../../support/intercept.js';
import { BIN, ENV, makeProject } from '../../support/project.js';
import { groupFile, SETTINGS } from '../../support/project-files.js';
import { runProgram } from '../../support/run-program.js';
import { A, B, claim } from '../../support/samples.js';

const UI = groupFile('UI');
const pending = () =>
  makeProject({
    assets: [A, B, 'Assets/x.wav'],
    groups: { UI: ['Assets/x.wav'] },
    rules: {
      allowGroupCreation: true,
      rules: [
        { wildcard: A, group: 'UI' },
        { wildcard: B, group: 'New' },
      ],
    },
  });
/** The interception starts once the plan is made, since `apply` gets that far before it gives its promise. */
const applyWith = (project, names, before) => apply({ project: project.root }).finally(intercept(names, before));
const ticketOf = (pid) => `Library/addrules/lock-${pid}-0a-${encodeURIComponent(hostname())}`;

test('files without their write bit are named, and nothing changes', () => {
  const project = pending();
  for (const file of [UI, SETTINGS]) chmodSync(project.path(file), 0o444);
  const before = project.stamps();
  const { status, stderr } = project.run('apply');
  expect(status).toBe(2);
  for (const text of [UI, SETTINGS, 'p4 edit']) expect(stderr).toContain(text);
  expect(project.stamps()).toEqual(before);
});

test('a rule file that may not be read is an error, not an absence', async () => {
  const project = pending();
  const restore = intercept(['openSync', 'readFileSync'], (_, [file]) => {
    if (String(file).endsWith('addrules.json')) throw systemError('EACCES');
  });
  await expect(apply({ project: project.root }).finally(restore)).rejects.toThrow(/addrules.json: cannot be read/);
});

test('a file keeps its mode', () => {
  const project = pending();
  chmodSync(project.path(UI), 0o664);
  const { mode } = statSync(project.path(UI));
  project.run('apply');
  expect(statSync(project.path(UI)).mode).toBe(mode);
});

test('a disk that fills up changes nothing, not even a modification time', async () => {
  const project = pending();
  const before = project.stamps();
  let room = 4;
  const writing = applyWith(project, ['writeFileSync'], () => {
    if (room-- <= 0) throw systemError('ENOSPC');
  });
  await expect(writing).rejects.toThrow(/UI.asset.*the disk is full.*Nothing was changed/);
  expect(project.stamps()).toEqual(before);
});

test('a rename that a virus scanner holds up is tried again', async () => {
  const project = pending();
  let tries = 0;
  await applyWith(project, ['renameSync'], () => {
    if (++tries % 3 !== 0) throw systemError(tries % 2 ? 'EPERM' : 'EBUSY');
  });
  expect(Object.keys(project.entries())).toHaveLength(3);
});

test('a file that stays locked is named, and the earlier writes are taken back', async () => {
  const project = pending();
  const before = project.contents();
  const writing = applyWith(project, ['renameSync'], (_, [, target]) => {
    if (target === project.path(UI)) throw systemError('EBUSY');
  });
  await expect(writing).rejects.toThrow(/Cannot write .*UI.asset: another program is using the file/);
  expect(project.contents()).toEqual(before);
});

test.each(['mkdirSync', 'renameSync'])('a file that changes before %s is read again', async (operation) => {
  const project = pending();
  let saved = false;
  await applyWith(project, [operation], () => {
    if (!saved) project.edit(UI, 'm_Address: Assets/x.wav', 'm_Address: saved by the editor');
    saved = true;
  });
  expect(project.entries()).toMatchObject({ [A]: {}, [B]: {}, 'Assets/x.wav': { address: 'saved by the editor' } });
});

test('several writers take turns', async () => {
  const assets = [0, 1, 2, 3, 4, 5].flatMap((i) => [`Assets/${i}/Shared.png`, `Assets/${i}/Own${i}.png`]);
  const spec = { assets, rules: claim({ group: '${NAME}' }) };
  const [project, expected] = [makeProject(spec), makeProject(spec)];
  const run = (i) =>
    promisify(execFile)(process.execPath, [BIN, 'apply', `Assets/${i}`], { cwd: project.root, env: ENV });
  await Promise.all([0, 1, 2, 3, 4, 5].map(run));
  expected.run('apply');
  expect(project.contents()).toEqual(expected.contents());
});

test("a live process's lock is waited for", async () => {
  const project = pending().write({ [ticketOf(process.ppid)]: '' });
  const before = project.contents();
  const writing = apply({ project: project.root });
  await sleep(500);
  expect(project.contents()).toEqual(before);
  project.remove(ticketOf(process.ppid));
  expect((await writing).changes).toHaveLength(3);
});

test("a dead process's lock is removed at the first try", async () => {
  const ticket = ticketOf(runProgram(process.execPath, ['-e', '0']).pid);
  const project = pending().write({ [ticket]: '' });
  let tries = 0;
  await applyWith(project, ['writeFileSync'], (_, [file]) => (tries += Number(/lock-/.test(file))));
  expect([tries, project.exists(ticket)]).toEqual([1, false]);
});

test.each([
  ['openSync', 'x.wav.meta'],
  ['openSync', 'UI.asset'],
  ['readdirSync', 'Assets/UI'],
])('%s is tried again while another program holds %s', async (operation, name) => {
  const project = pending();
  let tries = 0;
  const restore = intercept([operation], (_, [path]) => {
    if (String(path).endsWith(name) && ++tries <= 3) throw systemError('EBUSY');
  });
  await apply({ project: project.root }).finally(restore);
  expect([tries > 3, Object.keys(project.entries()).length]).toEqual([true, 3]);
});

test('folders that we made are removed again, however mkdirSync spells them', async () => {
  const { mkdirSync } = fs;
  const spy = vi.spyOn(fs, 'mkdirSync').mockImplementation((...args) => {
    const made = mkdirSync(...args);
    return made && `\\\\?\\${made}`;
  });
  onTestFinished(() => (spy.mockRestore(), syncBuiltinESMExports()));
  const project = makeProject({ rules: { rules: [], keys: { file: 'Assets/New/Deep/Keys.cs' } } });
  const writing = applyWith(project, ['renameSync'], () => {
    throw systemError('ENOSPC');
  });
  await expect(writing).rejects.toThrow('the disk is full');
  expect([project.exists('Library'), project.exists('Assets/New')]).toEqual([false, false]);
});
