import { spawn } from 'node:child_process';
import { cpSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { watch } from '../../../dist/index.js';
import { createCommandContext } from '../../../src/app/engine/command-context.js';
import { Session } from '../../../src/app/watch/session.js';
import { BIN, ENV, makeProject, REPOSITORY, scratchFolder } from '../../support/project.js';
import { groupFile, schemaFile, SETTINGS } from '../../support/project-files.js';
import { A, B, claim } from '../../support/samples.js';
import { guidOf, metaText } from '../../support/unity-text.js';
import { addressesBecome, eventually, startWatch } from '../../support/watching.js';

const spec = { assets: [A], rules: claim({ group: '${NAME}' }) };

test('the library gives typed events, and can be closed', async () => {
  const project = makeProject(spec);
  const watcher = await watch({ project: project.root });
  const seen = [];
  for await (const event of watcher) {
    seen.push(event);
    if (event.event === 'ready') project.add(B);
    if (seen.length === 3) await watcher.close();
  }
  expect(seen).toMatchObject([
    { event: 'applied' },
    { event: 'ready' },
    { event: 'applied', changes: [{ group: 'b' }, { path: B }] },
  ]);
});

test.each([
  ['no rules', { rules: undefined }, /addrules init/],
  ['no settings', { files: { [SETTINGS]: null } }, /No Addressables settings/],
])('%s at the start is exit 2', (_, fault, message) => {
  expect(makeProject({ ...spec, ...fault }).run('watch')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

async function textOutput(bin, project, expected) {
  const child = spawn(process.execPath, [bin, 'watch'], { cwd: project.root, env: ENV });
  onTestFinished(() => new Promise((resolve) => child.on('close', resolve).kill()));
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  await eventually(() => expect(output).toContain('Watching'));
  project.add(B);
  await eventually(() => expect(output).toMatch(expected));
}

test('a change is one short line', async () => {
  await textOutput(BIN, makeProject(spec), /^\d\d:\d\d:\d\d \+ Assets\/UI\/b.png {2}in b$/m);
});

test('without the optional dependency it falls back to chokidar', async () => {
  const copy = scratchFolder();
  for (const name of ['dist/bin', 'package.json'])
    cpSync(join(REPOSITORY, name), join(copy, name), { recursive: true });
  cpSync(join(REPOSITORY, 'package.json'), join(copy, 'node_modules', '.keep'));
  symlinkSync(join(REPOSITORY, 'node_modules', 'chokidar'), join(copy, 'node_modules', 'chokidar'), 'junction');
  await textOutput(join(copy, 'dist', 'bin', 'addrules.js'), makeProject(spec), /b\.png/);
});

/** A session whose source sends only what the test tells it to. */
async function sessionWithManualEvents(project) {
  const recorded = { events: [], listeners: [] };
  const source = async (_, listener) => (recorded.listeners.push(listener), { close: async () => undefined });
  const session = new Session(createCommandContext({ project: project.root }), {
    source,
    nodeWatches: 'none',
    createMeta: false,
    emit: (event) => recorded.events.push(event),
    notice: () => undefined,
  });
  await session.start();
  onTestFinished(() => session.close());
  return recorded;
}

function skipAMinute() {
  const now = Date.now;
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(Date, 'now').mockImplementation(() => now() + 60_000);
}

test('after an overflow it looks at everything', async () => {
  const project = makeProject(spec);
  const { listeners } = await sessionWithManualEvents(project);
  project.add('Assets/Far/b.png');
  listeners[0].onError(new Error('Events were dropped'));
  await addressesBecome(project, { [A]: A, 'Assets/Far/b.png': 'Assets/Far/b.png' });
});

test('what comes, moves or goes without an event is found after the next event', async () => {
  const [gone, moved] = ['Assets/Gone/c.png', 'Assets/From/d.png'];
  const project = makeProject({ ...spec, assets: [A, gone, moved, 'Assets/To/'] });
  const { listeners } = await sessionWithManualEvents(project);
  project.add(B).remove(gone).move(moved, 'Assets/To/d.png');
  listeners[0].onChange(project.path(groupFile('a')));
  await addressesBecome(project, { [A]: A, [B]: B, 'Assets/To/d.png': 'Assets/To/d.png' });
});

test('so is an edit to a schema', async () => {
  const rules = claim({ group: 'UI', template: 'Packed Assets', templateMode: 'always' });
  const project = makeProject({ assets: [A], groups: { UI: [A] }, rules });
  const { listeners } = await sessionWithManualEvents(project);
  const kept = project.read(schemaFile('UI'));
  project.edit(schemaFile('UI'), 'm_BundleMode: 0', 'm_BundleMode: 2');
  listeners[0].onChange(project.path(A));
  await eventually(() => expect(project.read(schemaFile('UI'))).toBe(kept));
});

test('so is a new embedded package', async () => {
  const project = makeProject({ assets: [A], rules: claim({ wildcard: '*.png' }) });
  const { listeners } = await sessionWithManualEvents(project);
  project.add('Packages/art/b.png').write({ 'Packages/art/package.json': '{"name": "art"}' });
  listeners[0].onChange(project.path(A));
  await addressesBecome(project, { [A]: A, 'Packages/art/b.png': 'Packages/art/b.png' });
});

test("so is a tree of old files that takes another's place", async () => {
  const [kept, extra] = ['Assets/UI/Icons/a.png', 'Assets/UI/Icons/b.png'];
  const project = makeProject({ assets: [kept], rules: claim() });
  const spare = makeProject({ assets: [kept, extra] });
  const { listeners } = await sessionWithManualEvents(project);
  // A round goes by, after which the spare tree is old.
  await sleep(500);
  listeners[0].onChange(project.path(kept));
  await sleep(3000);
  renameSync(project.path('Assets/UI'), spare.path('Old'));
  renameSync(spare.path('Assets/UI'), project.path('Assets/UI'));
  listeners[0].onChange(project.path(SETTINGS));
  await addressesBecome(project, { [kept]: kept, [extra]: extra });
});

test('without any event, a change is found within a minute', async () => {
  const project = makeProject(spec);
  await sessionWithManualEvents(project);
  project.add(B);
  skipAMinute();
  await addressesBecome(project, { [A]: A, [B]: B });
});

test('new entries are not planned with outdated assets, when the events of a checkout come in two parts', async () => {
  const project = makeProject({ ...spec, groups: { a: [A] } });
  const { listeners, events } = await sessionWithManualEvents(project);
  project.remove(A).edit(groupFile('a'), /m_SerializeEntries:\n( {2}- .*\n| {4}.*\n)+/, 'm_SerializeEntries: []\n');
  listeners[0].onChange(project.add('Assets/Far/b.png').path('Assets/Far'));
  await eventually(() => expect(events).toHaveLength(2));
  expect(events[1].changes).toMatchObject([{ group: 'b' }, { path: 'Assets/Far/b.png' }]);
});

test('the inotify limit gets one message, with the remedy', async () => {
  const { listeners, events } = await sessionWithManualEvents(makeProject(spec));
  for (let i = 0; i < 2; i++) listeners[0].onError(Object.assign(new Error('watch'), { code: 'ENOSPC' }));
  expect(events.filter(({ error }) => error)).toMatchObject([
    { error: { message: expect.stringMatching(/limit on watched folders.*--poll/) } },
  ]);
});

test('the halves of a move may come a minute apart', async () => {
  const project = makeProject({ ...spec, groups: { a: [{ path: A, address: 'hero' }] } });
  const { listeners } = await sessionWithManualEvents(project);
  listeners[0].onChange(project.remove(A).path(A));
  await addressesBecome(project, {});
  skipAMinute();
  listeners[0].onChange(project.write({ [B]: '', [`${B}.meta`]: metaText(guidOf(A)) }).path(B));
  await addressesBecome(project, { [B]: 'hero' });
});

test('--create-meta waits ten seconds for Unity', async () => {
  const project = makeProject({ assets: [A], groups: { UI: [A] }, rules: claim({ group: 'UI' }) });
  const watcher = await startWatch(project, { args: ['--create-meta'] });
  const start = Date.now();
  await addressesBecome(project.write({ [B]: '' }), { [A]: A, [B]: B });
  expect(Date.now() - start).toBeGreaterThanOrEqual(10_000);
  await eventually(() =>
    expect(watcher.changes()).toMatchObject([{ kind: 'write-file', path: `${B}.meta` }, { kind: 'add-entry' }]),
  );
});
