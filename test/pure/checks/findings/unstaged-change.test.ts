// "check --staged --fix" never removes an entry that the working folder still needs.
import * as fs from 'node:fs';
import { expect, test } from 'vitest';
import { instanceOf, meta, using } from '../../facts/samples.js';
import { makeProject } from '../../../support/project.js';
import { assetFiles, groupFile } from '../../../support/project-files.js';

const [HERO, SKIN, OTHER] = ['Hero.prefab', 'Skin.mat', 'Other.prefab'].map((name) => `Assets/Game/${name}`);
const [FACE, SEEN, MOVED] = ['face.png', 'seen.png', 'New/face.png'].map((name) => `Assets/UI/${name}`);

function projectWith(rule, { assets = {}, files = {} } = {}) {
  return makeProject({
    assets: { [HERO]: using(FACE, SEEN), [FACE]: 'face', [SEEN]: 'seen', ...assets },
    groups: { UI: [{ path: FACE, address: 'by hand' }, SEEN] },
    rules: { owns: 'UI', rules: [{ type: 'texture', ...rule, group: 'UI' }] },
    files,
  }).commit();
}

/** The entry survives the fix, and then the "git add" that a message gives. */
function expectKept(project, ...named) {
  const { findings } = project.json('check', '--staged', '--fix');
  const hasEntry = () =>
    [project.read(groupFile('UI')), project.git('show', `:${groupFile('UI')}`)].map((text) => text.includes('by hand'));
  expect(hasEntry()).toEqual([true, true]);
  const { message } = findings.find(({ id }) =>
    ['unstaged-change', 'unseen-references', 'dangling-entry'].includes(id),
  );
  const files = /Run "git add ([^"]+)"/.exec(message)[1].split(' ');
  expect(files).toEqual(expect.arrayContaining(named));
  project.git('add', ...files);
  expect(project.json('check', '--staged', '--fix').ids).not.toContain('unstaged-change');
  expect(hasEntry()).toEqual([true, true]);
}

test('a reference through an untracked material', () => {
  const project = projectWith({ usedBy: '*.prefab' });
  project.write({ [HERO]: using(SKIN, SEEN), ...assetFiles({ [SKIN]: using(FACE) }) }).git('add', '-u');
  expectKept(project, SKIN, `${SKIN}.meta`);
});

test('an untracked material does not move the entry to a later rule either', () => {
  const rules = [
    { usedBy: HERO, type: 'texture', group: 'UI' },
    { wildcard: '*.png', group: 'Default Local Group' },
  ];
  const project = projectWith({}, { files: { 'addrules.json': JSON.stringify({ rules }) } });
  project.write({ [HERO]: using(SKIN, SEEN), ...assetFiles({ [SKIN]: using(FACE) }) }).git('add', '-u');
  expectKept(project, SKIN);
});

test('a reference from an untracked prefab', () => {
  const project = projectWith({ usedBy: '*.prefab' });
  project.write({ [HERO]: using(SEEN), ...assetFiles({ [OTHER]: using(FACE) }) }).git('add', '-u');
  expectKept(project, OTHER, `${OTHER}.meta`);
});

test('a reference in an edit that is not staged', () => {
  const project = projectWith({ usedBy: '*.prefab' }, { assets: { [OTHER]: using() } });
  project.write({ [HERO]: using(SEEN), [OTHER]: using(FACE) }).git('add', HERO);
  expectKept(project, OTHER);
});

test('a reference through a material that git ignores', () => {
  const project = projectWith({ usedBy: '*.prefab' }, { files: { '.gitignore': 'Skin.*\n' } });
  project.write({ [HERO]: using(SKIN, SEEN), ...assetFiles({ [SKIN]: using(FACE) }) }).git('add', '-A');
  const { changes, findings } = project.json('check', '--staged', '--fix');
  expect(changes).toEqual([]);
  expect(findings[0].message).toMatch(/ignores.*Skin\.mat/);
});

test('an Inspector label that is back in the working folder', () => {
  const labelled = { ...meta(FACE, 'labels:\n- ui\n'), ...meta(SEEN, 'labels:\n- ui\n') };
  const project = projectWith({ assetLabel: 'ui' }, { files: labelled });
  project.write(meta(FACE, '')).git('add', '-u');
  expectKept(project.write(labelled), `${FACE}.meta`);
});

test('a rule that is back in the working folder', () => {
  const project = projectWith({ wildcard: 'Assets/UI/*.png' });
  const rules = project.read('addrules.json');
  project.edit('addrules.json', '*.png', 'seen.png').git('add', '-u');
  expectKept(project.write({ 'addrules.json': rules }), 'addrules.json');
});

test.each([
  ['only the deletion', ['-u'], [MOVED, `${MOVED}.meta`]],
  ['only the asset', [FACE, MOVED], [`${MOVED}.meta`]],
  ['only the .meta file', [`${FACE}.meta`, `${MOVED}.meta`], [MOVED]],
])('a move of which %s is staged', (_, staged, named) => {
  const project = projectWith({ wildcard: 'Assets/UI' });
  project.move(FACE, MOVED).git('add', ...staged);
  expectKept(project, ...named);
  expect(project.entries()[MOVED].address).toBe('by hand');
});

test('a move without the .meta file', () => {
  const project = projectWith({ wildcard: 'Assets/UI' }).add('Assets/UI/New/');
  fs.renameSync(project.path(FACE), project.path(MOVED));
  project.git('add', '-u');
  expectKept(project, MOVED);
});

test('a removal that the working folder agrees with goes ahead', () => {
  const project = projectWith({ usedBy: '*.prefab' });
  project.write({ [HERO]: using(SEEN), ...assetFiles({ [OTHER]: using(SEEN) }) }).git('add', '-u');
  expect(project.json('check', '--staged', '--fix')).toMatchObject({
    changes: [{ kind: 'remove-entry', path: FACE }],
    ids: [],
  });
});

test('an untracked script is named as the file to stage', () => {
  const [data, script] = ['Assets/Game/sword.asset', 'Assets/Game/Sword.cs'];
  const project = projectWith({ type: undefined, any: [{ class: 'Sword' }, { type: 'texture' }] });
  project.write(assetFiles({ [data]: instanceOf(script), [script]: 'class Sword : ScriptableObject {}' }));
  project.git('add', data, `${data}.meta`);
  expect(project.run('check', '--staged').stdout).toContain(`git add ${script} ${script}.meta`);
});
