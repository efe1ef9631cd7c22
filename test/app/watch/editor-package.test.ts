import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { EDITOR_PACKAGE, editorPackageTest } from '../../../src/app/watch/editor-package.js';
import { UI_RULES } from '../../support/git-project.js';
import { OPEN_EDITOR } from '../../support/project-files.js';
import { makeProject, REPOSITORY, TestProject } from '../../support/project.js';
import { A, B } from '../../support/samples.js';
import { addressesBecome, eventually, startWatch } from '../../support/watching.js';

const LISTED = { 'Packages/manifest.json': JSON.stringify({ dependencies: { [EDITOR_PACKAGE]: 'file:rules.tgz' } }) };
const EMBEDDED = { 'Packages/Rules/package.json': new TestProject(REPOSITORY).read('unity/package.json') };

test.each([
  ['listed, in an open editor', { ...LISTED, ...OPEN_EDITOR }, true],
  ['embedded, in an open editor', { ...EMBEDDED, ...OPEN_EDITOR }, true],
  ['listed, with no editor', LISTED, false],
  ['absent from an open editor', OPEN_EDITOR, false],
])('the package is %s', (_, files, expected) => {
  expect(editorPackageTest(makeProject({ files }).root, () => undefined)()).toBe(expected);
});

test('watch stands aside whenever that editor is open, says so, and catches up', async () => {
  const project = makeProject({ assets: [A], rules: UI_RULES, files: { ...LISTED, ...OPEN_EDITOR } });
  const watcher = await startWatch(project);
  expect(project.entries()).toEqual({});
  await addressesBecome(project.remove('Temp'), { [A]: 'a' });

  project.write(OPEN_EDITOR).add(B).remove(A);
  await eventually(() => expect(watcher.stderr.match(/leaves the work to Unity/g)).toHaveLength(2));
  await sleep(1000);
  expect(watcher.events.map(({ event }) => event)).toEqual(['ready', 'applied']);
  await addressesBecome(project.remove('Temp'), { [B]: 'b' });
});
