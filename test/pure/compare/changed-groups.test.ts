import { expect, test } from 'vitest';
import { groupsWithChangedFiles } from '../../../src/pure/compare/changed-groups.js';
import { openFiles } from '../../support/memory.js';
import { projectFiles, schemaFile, SETTINGS } from '../../support/project-files.js';
import { guidOf } from '../../support/unity-text.js';

const files = projectFiles({ groups: { UI: [], Music: [] } });
const earlier = openFiles(files).snapshot;

function withSettings(from, to) {
  expect(files[SETTINGS]).toContain(from);
  const { settings } = openFiles({ ...files, [SETTINGS]: files[SETTINGS].replace(from, to) }).snapshot;
  return { ...earlier, settings };
}

test('a changed schema affects only its own group', () => {
  const groups = groupsWithChangedFiles(earlier, earlier, new Set([guidOf(schemaFile('Music'))]));
  expect(groups).toMatchObject([{ name: 'Music' }]);
});

test('a renamed profile variable affects every group, and a new label none', () => {
  expect(groupsWithChangedFiles(earlier, withSettings('Local.LoadPath', 'Cdn.LoadPath'), new Set())).toBe('all');
  expect(groupsWithChangedFiles(earlier, withSettings('- default', '- default\n    - hd'), new Set())).toEqual([]);
});
