import { expect, test } from 'vitest';
import { compareVersionTags } from '../../../src/io/git/version-order.js';
import { committedProject, UI_RULES } from '../../support/git-project.js';

test.each([
  ...['rc1', 'RC1', '-rc1', '.rc1', '_rc.1', 'beta', 'b2', 'a1', '.dev3', 'preview', '.0-rc1', '.0rc1'].map(
    (suffix) => [`v1.2${suffix}`, 'v1.2'],
  ),
  ['v1.2', 'v1.3rc1'],
  ['v1.2', 'v1.2.1rc1'],
  ['v1.2', 'v1.2hotfix1'],
  ['v1.2', 'v1.2b'],
  ['v1.2.post1', 'v1.2.1'],
  ['v1.2rc2', 'v1.2rc10'],
  ['v1.2-beta3', 'v1.2rc1'],
  ['v1.9', 'v1.10'],
  ['v1.0', 'v1.0.5'],
  ['v1.0.5', 'v1.1'],
  ['v1.0rc1', 'v1.0'],
])('%s is below %s', (lower, higher) => {
  expect(compareVersionTags(lower, higher)).toBeLessThan(0);
  expect(compareVersionTags(higher, lower)).toBeGreaterThan(0);
});

test('"released: v*" takes the release, and not its candidate', () => {
  const project = committedProject({ rules: `${UI_RULES}released: v*\n` });
  for (const tag of ['v1.1', 'v1.2', 'v1.2rc1', 'v1.2.beta']) project.git('tag', tag);
  expect(project.json('diff').ref).toBe('v1.2');
});
