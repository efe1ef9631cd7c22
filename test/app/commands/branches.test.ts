// Branches that are each right, and wrong together.
import { expect, test } from 'vitest';
import { ONE, sharing, TEXTURE, TWO, uses } from '../../pure/analyze/samples.js';
import { committedProject, onBranch } from '../../support/git-project.js';
import { makeProject } from '../../support/project.js';

test('the hook stops a clean merge of a changed rule and a new asset', () => {
  const project = committedProject({ rules: 'rules:\n  - {wildcard: Assets/UI/*.png}\n' });
  onBranch(project, 'rule', (repo) => repo.edit('addrules.yaml', '}', ', labels: ui}'));
  onBranch(project, 'asset', (repo) => repo.add('Assets/UI/c.png')).run('install');
  const { status, stderr } = project.tryGit('merge', '--no-edit', 'rule');
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('Assets/UI/c.png') });
  project.run('check', '--staged', '--fix');
  project.git('commit', '--no-edit');
  expect(project.entries()['Assets/UI/c.png'].labels).toEqual(['ui']);
});

test('a duplicate that two branches isolated ends in one group', () => {
  const three = 'Assets/Three.prefab';
  const project = makeProject({
    ...sharing({ assets: { [TWO]: uses(), [three]: uses() } }),
    groups: { One: [ONE], Two: [TWO], Three: [three] },
  }).commit();
  project.run('install');
  for (const [name, user] of Object.entries({ two: TWO, three })) {
    project.git('checkout', '-q', '-b', name, 'main');
    project.write({ [user]: uses(TEXTURE) }).run('analyze', '--fix');
    project.commit();
  }
  project.git('merge', '--no-edit', '--no-verify', 'two');
  expect(project.json('check').findings).toMatchObject([
    { id: 'duplicate-entry', message: expect.stringContaining('analyze --fix') },
  ]);
  project.run('analyze', '--fix');
  expect(Object.keys(project.entries()).sort()).toEqual([ONE, TEXTURE, three, TWO]);
});
