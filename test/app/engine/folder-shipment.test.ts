import { expect, test } from 'vitest';
import { explain } from '../../../src/index.js';
import { makeProject } from '../../support/project.js';

const [THEME, OWN, CODE] = ['Assets/Music/Boss/theme.ogg', 'Assets/Music/own.ogg', 'Assets/Music/Player.cs'];
const rules = {
  rules: [{ glob: 'Assets/Music', group: 'Audio', address: 'music', labels: 'audio' }],
};
const musicProject = (entries) => makeProject({ assets: [THEME, OWN, CODE], groups: { Audio: entries }, rules });

test('explain gives the group and the address of a file inside a folder entry', async () => {
  const project = musicProject([OWN]);
  const inFolder = async (path) => (await explain({ project: project.root, path })).inFolder;
  expect(await inFolder(THEME)).toEqual({
    folder: 'Assets/Music',
    group: 'Audio',
    address: 'music/Boss/theme.ogg',
    labels: ['audio'],
  });
  expect(await inFolder('Assets/Music/new.ogg')).toMatchObject({ address: 'music/new.ogg' });
  expect([await inFolder(OWN), await inFolder(CODE), await inFolder('Assets/other.ogg')]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('the nearest folder entry counts, whoever made it', () => {
  expect(musicProject([{ path: 'Assets/Music/Boss', address: 'boss' }]).run('explain', THEME).stdout).toContain(
    'It is included in the build through the folder entry Assets/Music/Boss, as "boss/theme.ogg" in Audio.',
  );
});
