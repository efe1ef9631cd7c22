import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { apply } from '../../../../src/app/commands/apply.js';
import { EDITOR_PACKAGE } from '../../../../src/app/watch/editor-package.js';
import { UI_RULES } from '../../../support/git-project.js';
import { OPEN_EDITOR, SETTINGS } from '../../../support/project-files.js';
import { makeProject } from '../../../support/project.js';
import { A, B } from '../../../support/samples.js';
import { eventually } from '../../../support/watching.js';
import { serve } from './serve.js';

const REQUEST = 'Library/addrules/apply-request.json';
const RESULT = 'Library/addrules/apply-result.json';
const PACKAGE = { 'Packages/manifest.json': JSON.stringify({ dependencies: { [EDITOR_PACKAGE]: 'file:rules.tgz' } }) };

const newProject = (files) => makeProject({ assets: [A], rules: UI_RULES, files });

async function start(files = {}) {
  const project = newProject(files);
  const editor = await serve(project);
  return { project, editor, tab: await editor.openTab(), plan: await editor.call('plan') };
}

test('Apply shows the plan of the saved rules, and writes what the command writes', async () => {
  const { project, editor, tab } = await start();
  await editor.call('preview', { texts: [{ path: 'addrules.yaml', text: 'rules: []' }] });
  const plan = await editor.call('plan');
  expect(plan).toMatchObject({ changes: { added: 1 }, findings: { errors: 0 }, byUnity: false });
  const { total, rows } = await editor.call('plan-rows', { id: plan.id, of: 'changes', offset: 0, limit: 100 });
  expect(total).toBe(plan.changes.total);
  expect(rows).toContainEqual(expect.objectContaining({ path: A, change: 'add', before: null }));
  expect(project.entries()).toEqual({});

  expect((await editor.call('apply', plan)).state).toBe('done');
  const plain = newProject();
  await apply({ project: plain.root });
  expect(project.contents()).toEqual(plain.contents());
  await eventually(() => expect(tab.applyStates()).toEqual(['done']));
});

test.each([
  ['an asset is added', {}, (project) => project.add(B)],
  ['the rules change', {}, (project) => project.write({ 'addrules.yaml': 'rules: [{ glob: Assets/UI/** }]' })],
  ['an asset is added while Unity is open', { ...PACKAGE, ...OPEN_EDITOR }, (project) => project.add(B)],
])('Apply writes nothing if %s after the plan was shown', async (_, files, change) => {
  const { project, editor, plan } = await start(files);
  const before = change(project).contents();
  expect((await editor.call('apply', plan)).state).toBe('plan-changed');
  expect([project.contents(), project.exists(REQUEST)]).toEqual([before, false]);
  await editor.call('plan');
  expect((await editor.post('plan-rows', { id: plan.id, of: 'changes', offset: 0, limit: 1 })).status).toBe(409);
});

test('the plan warns of an open Unity without our package, and Apply says why it cannot write', async () => {
  const { project, editor, plan } = await start(OPEN_EDITOR);
  expect(plan).toMatchObject({ byUnity: false, warning: expect.stringContaining('Assets > Refresh') });
  chmodSync(project.path(SETTINGS), 0o444);
  expect(await editor.call('apply', plan)).toEqual({ state: 'failed', message: expect.stringContaining('read-only') });
  expect(project.entries()).toEqual({});
});

/** What the package does with a request. */
function answer(project, result) {
  const { id } = JSON.parse(project.read(REQUEST));
  project.write({ [RESULT]: JSON.stringify({ id, ...result }) }).remove(REQUEST);
}

test.each([
  ['Unity applies the rules', 'done', '1 added', ({ project }) => answer(project, { ok: true, message: '1 added' })],
  ['Unity fails', 'failed', 'No engine', ({ project }) => answer(project, { ok: false, message: 'No engine' })],
  ['only another request is answered', 'failed', 'without an answer', ({ project }) => answer(project, { id: 'x' })],
  ['Unity is closed', 'failed', 'Unity was closed', ({ project }) => project.remove('Temp')],
  ['the user cancels', 'cancelled', 'was cancelled', ({ editor }) => editor.call('cancel-apply')],
  ['the server ends', 'cancelled', 'was cancelled', ({ editor }) => editor.server.close()],
  ['the rules change', 'cancelled', 'rules changed', ({ project }) => project.write({ 'addrules.yaml': 'rules: []' })],
])('with our package in an open Unity, Apply waits until %s', async (_, state, words, happen) => {
  const { project, editor, tab, plan } = await start({ ...PACKAGE, ...OPEN_EDITOR });
  expect([plan.byUnity, (await editor.call('apply', plan)).state]).toEqual([true, 'waiting']);
  const laterTab = await editor.openTab();
  expect(JSON.parse(project.read(REQUEST))).toEqual({ id: expect.any(String) });

  await happen({ project, editor });
  for (const own of [tab, laterTab]) await eventually(() => expect(own.applyStates()).toEqual(['waiting', state]));
  expect(tab.events).toContainEqual({ event: 'apply', state, message: expect.stringContaining(words) });
  expect([project.exists(REQUEST), project.exists(RESULT), project.entries()]).toEqual([false, false, {}]);
});
