import { describe, expect, test } from 'vitest';
import { applyToFiles, planned } from '../../../support/memory.js';
import { projectFiles } from '../../../support/project-files.js';
import { guidOf } from '../../../support/unity-text.js';
import { answerOf, LFS_POINTER, meta, using } from '../samples.js';

const [BOOT, MENU, HERO, SKIN, FACE, FREE] = [
  'Boot.unity',
  'Menu.unity',
  'Hero.prefab',
  'Skin.mat',
  'face.png',
  'free.png',
].map((name) => `Assets/${name}`);
const assets = {
  [BOOT]: using(HERO, MENU, 'in a package', 'Assets/Dir') + `  m_AssetGUID: ${guidOf(FREE)}\n`,
  [MENU]: using(),
  [HERO]: '  x: 0\n'.repeat(20000) + using(SKIN, HERO),
  [SKIN]: using(FACE, HERO),
  [FACE]: using(FREE),
  [FREE]: '',
  'Assets/Dir/': '',
};

test.each([
  [{ usedBy: '*.unity' }, [HERO, SKIN, FACE]],
  [{ usedBy: BOOT }, [HERO, MENU, SKIN, FACE]],
  [{ usedBy: ['Assets/**/Boot.*', 'Menu.unity', 'Skin.mat'] }, [HERO, FACE]],
  [{ usedBy: HERO, type: 'texture' }, [FACE]],
  [{ usedBy: 'assets/hero.prefab', ignoreCase: true }, [SKIN, FACE]],
  [{ usedDirectlyBy: HERO }, [SKIN]],
  [{ usedBy: 'Assets/None.unity' }, []],
  [{ type: 'texture', not: { usedBy: BOOT } }, [FREE]],
])('%j', (rule, expected) => {
  expect(Object.keys(planned({ assets, rules: { rules: [rule] } })).sort()).toEqual(expected.toSorted());
});

test('an atlas uses the images in a folder that it names', () => {
  const project = {
    assets: { 'Assets/a.spriteatlas': using('Assets/UI'), 'Assets/UI/In/a.png': '', 'Assets/UI/b.mat': '' },
  };
  expect(Object.keys(planned({ ...project, rules: { rules: [{ usedBy: '*.spriteatlas' }] } }))).toEqual([
    'Assets/UI/In/a.png',
  ]);
});

test('a .meta file can hold the reference', () => {
  const files = meta(FACE, `TextureImporter:\n  secondary: {fileID: 2800000, guid: ${guidOf(FREE)}, type: 3}\n`);
  expect(answerOf({ usedBy: BOOT }, FREE, { assets, files })).toBe(true);
});

describe.each([
  ['binary', { [SKIN]: '\0' }],
  ['an LFS pointer', { [SKIN]: LFS_POINTER }],
  ['git-ignored', { [SKIN]: null }],
])('while a file on the way is %s', (_, files) => {
  const boot = { usedBy: BOOT, type: 'texture', group: 'Boot', address: 'boot/${NAME}', labels: 'boot' };
  const rest = { wildcard: '*.png', group: 'Rest', simplified: true, labelMode: 'replace' };
  const project = (groups, ...rules) => ({
    assets: { ...assets, [HERO]: using(SKIN, 'Assets/seen.png'), 'Assets/seen.png': '' },
    files,
    groups: { Boot: [], Rest: [], ...groups },
    rules: { owns: 'Boot', rules },
  });

  test('no entry is moved or removed, and new ones go by what is seen', () => {
    expect(planned(project({ Boot: [FACE] }, boot, rest))).toEqual({
      'Assets/seen.png': ['Boot', 'boot/seen', 'boot'],
      [FREE]: ['Rest', 'free'],
    });
    expect(planned(project({ Boot: [FACE] }, boot))).not.toHaveProperty([FACE]);
    expect(planned(project({ Boot: [FACE] }, { ...rest, not: { usedBy: BOOT } }, boot))).not.toHaveProperty([FACE]);
  });

  test('within its group an entry keeps what the reference gave it, and else follows the rules', () => {
    const entries = [
      { path: FACE, address: 'boot/face', labels: ['boot', 'stale'] },
      { path: FREE, address: 'old name' },
    ];
    expect(planned(project({ Rest: entries }, { ...boot, group: 'Rest' }, rest))).toMatchObject({
      [FACE]: ['Rest', 'boot/face', 'boot'],
      [FREE]: ['Rest', 'free'],
    });
  });

  test('an entry moves on only from a group that it owes to its path', () => {
    const rules = [{ ...boot, group: 'Early' }, boot, { glob: 'Assets/Old/*', group: 'Old' }, rest];
    const after = (group) => planned(project({ Early: [], [group]: [FACE] }, ...rules))[FACE];
    expect(['Old', 'Boot', 'By hand'].map(after)).toEqual([['Rest', 'face'], undefined, undefined]);
  });

  test('--force goes by what is seen', () => {
    const { changes } = applyToFiles(projectFiles(project({ Boot: [FACE] }, boot)), { force: true });
    expect(changes).toContainEqual(expect.objectContaining({ kind: 'remove-entry', path: FACE }));
  });
});

test('a binary file that is not on the way holds nothing', () => {
  const project = { assets: { ...assets, 'Assets/x.fbx': '\0' }, groups: { Boot: [FREE] } };
  expect(planned({ ...project, rules: { owns: 'Boot', rules: [{ usedBy: BOOT, group: 'Boot' }] } })[FREE]).toBeNull();
});
