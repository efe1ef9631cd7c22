import { expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';

test('--help groups the commands by task, each with an example, and lists bridge and merge apart', () => {
  const sections = makeProject().run('--help').stdout.split('\n\n');
  const commandsOf = (section: string): string[] => section.match(/(?<=^ {2})[a-z]+(?= )/gm) ?? [];
  const groups = sections.filter((section) => commandsOf(section).length > 0);
  expect(Object.fromEntries(groups.map((section) => [section.split('\n')[0], commandsOf(section)]))).toEqual({
    'Set up a project:': ['init', 'migrate', 'edit', 'install'],
    'Update the Addressables files:': ['apply', 'watch', 'clean', 'keys'],
    'Find and understand problems:': ['check', 'explain', 'list', 'why', 'report'],
    'Prepare a release:': ['analyze', 'diff'],
    'Used by other programs (you do not run these yourself):': ['bridge', 'merge'],
    'Get help:': ['help'],
  });
  for (const section of groups) expect(section.match(/(?<=Example: addrules )\w+/g)).toEqual(commandsOf(section));
});

test("a command's help ends with its examples", () => {
  expect(makeProject().run('apply', '--help').stdout).toMatch(
    /\nExamples:\n {2}addrules apply --dry-run\n {2}addrules apply\n {2}addrules apply Assets\/UI\n$/,
  );
});
