// Follows the steps of a page as a reader would, and checks what the page says will happen.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeProject, REPOSITORY } from './support/project.js';

const STEPS =
  /\badd `(?<asset>Assets\/[^`]+)`|^```yaml\n(?<rules>[^`]+)|^\$ (?<command>.+)\n(?<shown>(?:[^$`\n].*\n)*)/gm;
const wordsOf = (command) => command.match(/"[^"]+"|\S+/g).map((word) => word.replace(/^"|"$/g, ''));

test('getting started leads to a guarded commit', () => {
  const icons = ['coin', 'gem', 'heart', 'key', 'map'].map((name) => ({
    path: `Assets/Icons/${name}.png`,
    address: name,
    labels: ['ui'],
  }));
  const project = makeProject({ assets: icons.map(({ path }) => path), groups: { UI: icons } }).commit('Start');
  const failed = [];
  for (const { groups } of readFileSync(join(REPOSITORY, 'docs/getting-started.md'), 'utf8').matchAll(STEPS)) {
    const { asset, rules, command, shown } = groups;
    if (asset) project.add(asset);
    else if (rules) expect(project.read('addrules.yaml')).toContain(rules);
    else {
      const [program, ...args] = wordsOf(command);
      const { status, stdout, stderr } = program === 'git' ? project.tryGit(...args) : project.run(...args);
      for (const line of shown.split('\n').filter(Boolean)) expect(stdout + stderr, command).toContain(line);
      if (status !== 0) failed.push(command);
    }
  }
  expect(failed).toEqual(['git commit -m "Add a shield"']);
  expect(project.git('log', '--format=%s')).toBe('Add a shield\nAdd Addressables rules\nStart\n');
  expect(project.git('status', '--porcelain')).toBe('');
  expect(project.entries()['Assets/Icons/shield.png']).toEqual({ group: 'UI', address: 'shield', labels: ['ui'] });
});

test.each([
  ['not staged', false],
  ['staged', true],
])('the steps in removal.md undo a run that created a group and is %s', (_, staged) => {
  const project = makeProject({
    assets: ['Assets/Icons/coin.png'],
    groups: { UI: [{ path: 'Assets/Icons/coin.png', address: 'gold' }] },
    rules: 'allowGroupCreation: true\nrules: [{ glob: Assets/Icons/*.png, group: Icons }]\n',
  }).commit('Start');
  project.run('apply');
  expect(project.entries()['Assets/Icons/coin.png'].group).toBe('Icons');
  if (staged) project.git('add', '-A');

  // The commands of the numbered steps are the indented ones.
  const page = readFileSync(join(REPOSITORY, 'docs/guides/removal.md'), 'utf8');
  for (const command of page.match(/(?<=^ +git ).+/gm)) project.git(...wordsOf(command));
  expect(project.git('status', '--porcelain')).toBe('');
});
