import { expect, test } from 'vitest';
import { releasedProject } from '../../pure/analyze/diff-table.js';
import { makeRemote } from '../../pure/analyze/samples.js';
import { schemaFile } from '../../support/project-files.js';

test('players download a group that turns from local to remote, though its assets are the same', () => {
  const notes = 'Assets/Notes.txt';
  const project = releasedProject({ assets: { [notes]: 'x'.repeat(300) }, groups: { Texts: [notes] } });
  makeRemote(project, 'Texts');
  expect(project.json('diff', 'v1')).toMatchObject({
    downloadBytes: 300,
    bundles: [{ name: 'Texts', state: 'changed', remote: true, causes: [schemaFile('Texts')] }],
  });
});
