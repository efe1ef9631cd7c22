import { chmodSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { init } from '../../../../src/app/commands/init.js';
import { LIMITS } from '../../../../src/pure/base/limits.js';
import { UI_RULES } from '../../../support/git-project.js';
import { SETTINGS } from '../../../support/project-files.js';
import { makeProject } from '../../../support/project.js';
import { A } from '../../../support/samples.js';
import { eventually } from '../../../support/watching.js';
import { serve } from './serve.js';

const RULES = 'addrules.yaml';
const withComment = (text) => `# new\n${text}`;

async function start(files = {}, options = {}) {
  const project = makeProject({ assets: [A], rules: UI_RULES, files });
  return { project, editor: await serve(project, options) };
}

/** A stand-in for "p4 edit", which runs `code` for each file. */
function checkoutThat(code) {
  const script = `const fs = require('fs'); for (const file of process.argv.slice(2)) { ${code} }`;
  return [{ 'checkout.cjs': script }, { checkout: `"${process.execPath}" checkout.cjs` }];
}

test('Save keeps the encoding, the byte order mark and the line ends, and touches nothing else', async () => {
  const { project, editor } = await start();
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  const forms = {
    plain: (text) => Buffer.from(text),
    'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${crlf(text)}`),
    'UTF-16 LE': (text) => Buffer.from(`\ufeff${crlf(text)}`, 'utf16le'),
    'UTF-16 BE without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
    'mixed line ends': (text) => Buffer.from(text.replace('勇者\n', '勇者\r\n')),
  };
  const original = '# 勇者\nrules:\n  - { glob: Assets/UI/** }\n';
  for (const [name, encode] of Object.entries(forms)) {
    const before = project.write({ [RULES]: encode(original) }).contents();
    const answer = await editor.call('save', { files: [await editor.edited(withComment)] });
    expect(project.contents(), name).toEqual({ ...before, [RULES]: encode(withComment(original)).toString('latin1') });
    expect(answer).toEqual({ ok: true, files: (await editor.call('state')).files });
  }
});

test('of two tabs that save the same version, one is refused, and both hear of the change', async () => {
  const { project, editor } = await start();
  const tabs = [await editor.openTab(), await editor.openTab()];
  const edits = [await editor.edited(withComment), await editor.edited((text) => `# other\n${text}`)];
  const answers = await Promise.all(edits.map((file) => editor.call('save', { files: [file] })));
  const winner = answers.findIndex(({ ok }) => ok);
  expect(answers[1 - winner]).toMatchObject({ ok: false, reason: 'changed', paths: [RULES] });
  expect(project.read(RULES)).toBe(edits[winner].text);
  for (const { events } of tabs) await eventually(() => expect(events).toContainEqual({ event: 'rule-files-changed' }));
});

test('if one of the files has changed on disk or is read-only, none is saved', async () => {
  const { project, editor } = await start({ [RULES]: 'lists:\n  - ui.yaml\n', 'ui.yaml': 'rules: []\n' });
  const edited = async () =>
    (await editor.call('state')).files.map((file) => ({ ...file, text: withComment(file.text) }));
  const stale = await edited();
  const before = project.write({ 'ui.yaml': 'rules: [] # theirs\n' }).contents();
  expect(await editor.call('save', { files: stale })).toEqual({
    ok: false,
    reason: 'changed',
    paths: ['ui.yaml'],
    message: 'ui.yaml changed on disk while you were editing. Nothing was saved.',
  });

  const files = await edited();
  chmodSync(project.path('ui.yaml'), 0o444);
  expect(await editor.call('save', { files })).toEqual({
    ok: false,
    reason: 'read-only',
    paths: ['ui.yaml'],
    message: expect.stringContaining('the file is read-only'),
  });
  expect(project.contents()).toEqual(before);

  chmodSync(project.path('ui.yaml'), 0o644);
  await editor.call('save', { files });
  expect([project.read(RULES), project.read('ui.yaml')]).toEqual(files.map(({ text }) => text));
});

test('--checkout makes a read-only file writable', async () => {
  const { project, editor } = await start(...checkoutThat('fs.chmodSync(file, 0o644)'));
  chmodSync(project.path(RULES), 0o444);
  const file = await editor.edited(withComment);
  expect((await editor.call('save', { files: [file] })).ok).toBe(true);
  expect(project.read(RULES)).toBe(file.text);
});

test('a newer version that the checkout brings is not overwritten', async () => {
  const { project, editor } = await start(
    ...checkoutThat("fs.chmodSync(file, 0o644); fs.writeFileSync(file, 'rules: []')"),
  );
  chmodSync(project.path(RULES), 0o444);
  expect((await editor.call('save', { files: [await editor.edited(withComment)] })).reason).toBe('changed');
  expect(project.read(RULES)).toBe('rules: []');
});

test('Save writes only the rule files in use, and none that the commands could not read', async () => {
  const { project, editor } = await start({ 'unused.yaml': 'rules: []\n' });
  const file = await editor.edited(withComment);
  const before = project.contents();
  for (const path of ['unused.yaml', 'new.yaml', '../new.yaml', SETTINGS, project.path(RULES)]) {
    expect(await editor.post('save', { files: [file, { path, text: 'rules: []', version: '' }] }), path).toEqual({
      status: 403,
      error: { message: `${path} is not a rule file that this project uses now, so nothing was saved.` },
    });
  }
  expect((await editor.post('save', { files: [file, file] })).status).toBe(400);
  const tooLarge = { ...file, text: '#'.repeat(LIMITS.ruleFileBytes + 1) };
  expect((await editor.post('save', { files: [tooLarge] })).error.message).toContain('the file is too large');
  expect(project.contents()).toEqual(before);
});

test('a file in an older encoding is not saved, since its letters would be lost', async () => {
  const { project, editor } = await start();
  const bytes = Buffer.from('# größe\nrules: []\n', 'latin1');
  project.write({ [RULES]: bytes });
  const { error } = await editor.post('save', { files: [await editor.edited(withComment)] });
  expect([error.message, readFileSync(project.path(RULES))]).toEqual([expect.stringContaining('not UTF-8'), bytes]);
});

test('saving the offered first rule file writes what init writes', async () => {
  const [project, plain] = [makeProject({ assets: [A] }), makeProject({ assets: [A] })];
  const editor = await serve(project);
  const [{ path, text }] = (await editor.call('state')).offers;
  await editor.call('save', { files: [{ path, text, version: '' }] });
  await init({ project: plain.root });
  expect(project.files()).toContain('addrules.schema.json');
  expect(project.contents()).toEqual(plain.contents());
});
