import { expect, test } from 'vitest';
import { REPOSITORY, TestProject } from './support/project.js';

test('the notices give the licences of the packages that are built into minimatch', () => {
  const repository = new TestProject(REPOSITORY);
  const notices = repository.read('dist/THIRD-PARTY-NOTICES.txt').split('\n\n----\n\n');
  const { dependencies } = JSON.parse(repository.read('node_modules/minimatch/package.json'));
  for (const name of [...Object.keys(dependencies), 'balanced-match'])
    expect(notices.find((notice) => notice.startsWith(`${name} `))).toMatch(/built into minimatch\n[^]*permission/i);
});
