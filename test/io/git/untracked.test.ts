import { expect, test } from 'vitest';
import { committedProject } from '../../support/git-project.js';
import { ENV } from '../../support/project.js';
import { groupFile } from '../../support/project-files.js';
import { runProgram } from '../../support/run-program.js';

const RULES = `allowGroupCreation: true
rules:
  - {wildcard: Assets/UI/*.png, group: UI}
  - {wildcard: Assets/Audio/*.wav, group: Audio}
`;

test.each([
  ['an asset', 'Assets/UI/New Icons/gem.png', [], 'dangling-entry'],
  ['an asset and its group', 'Assets/Audio/hit.wav', [], 'broken-group'],
  ['a group', 'Assets/Audio/hit.wav', ['Assets/Audio', 'Assets/Audio.meta'], 'invalid-group-name'],
])('the fix for %s that "git commit -a" leaves out is the "git add" that fixes it', (_, path, added, id) => {
  const project = committedProject({ rules: RULES }).add(path);
  project.run('apply');
  project.git('add', '-u');
  if (added.length > 0) project.git('add', ...added);
  const { findings } = project.json('check', '--staged');
  expect(findings[0]?.id).toBe(id);
  const commands = new Set(findings.map(({ message }) => /Run "(git add .*)"\.$/.exec(message)?.[1]));
  expect(commands.size).toBe(1);
  runProgram([...commands][0], [], { cwd: project.root, env: ENV, shell: true });
  expect(project.git('ls-files', '--others')).not.toContain('Assets/');
  expect(project.json('check', '--staged').findings).toEqual([]);
});

test('a group with the former name of its entry list is added with its assets', () => {
  const project = committedProject({ rules: RULES }).add('Assets/Audio/hit.wav');
  project.run('apply');
  project.edit(groupFile('Audio'), 'm_SerializeEntries', 'm_serializeEntries').git('add', '-u');
  expect(project.json('check', '--staged').findings[0].message).toMatch(/"git add .*Assets\/Audio\/hit\.wav /);
});

test('a group that is due, and is only not staged, is not to be made again', () => {
  const project = committedProject({ rules: RULES }).add('Assets/Audio/hit.wav');
  project.run('apply');
  project.git('add', 'Assets/Audio', 'Assets/Audio.meta');
  const remedy = expect.stringContaining('Run "git add Assets/AddressableAssetsData/AssetGroups/Audio.asset ');
  expect(project.json('check', '--staged').findings).toMatchObject([{ message: remedy }, { message: remedy }]);
});
