import { expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { A, claim } from '../../support/samples.js';

test.each([[['apply', '--dry-run']], [['clean', '--empty-groups', '--dry-run']]])('%j takes --format json', (args) => {
  const project = makeProject({ assets: [A], groups: { Empty: [] }, rules: claim() });
  const { stdout } = project.run(...args, '--format', 'json');
  expect(JSON.parse(stdout).changes).toHaveLength(1);
  expect(stdout).toBe(project.run(...args, '--json').stdout);
});

test.each([
  ['init --format json', 'For JSON, use --json. '],
  ['migrate --format=json', 'For JSON, use --json. '],
  ['apply --dryrun', 'Did you mean --dry-run? '],
  ['apply --jsno', 'Did you mean --json? '],
  ['apply --formt', 'Did you mean --format? '],
  ['apply --for', ''],
  ['apply --print', ''],
  ['check --fit', ''],
  ['check --with-baseline', ''],
  ['clean --unused-label', ''],
  ['init --from', ''],
])('"%s" gets no suggestion that removes or overwrites things', (line, advice) => {
  const [command, flag, ...rest] = line.split(' ');
  expect(makeProject().run(command, flag, ...rest)).toMatchObject({
    status: 2,
    stderr: `addrules: unknown option '${flag}'. ${advice}See "addrules ${command} --help".\n`,
  });
});
