import { describe, expect, test } from 'vitest';
import { compileRule } from '../../../src/pure/rules/compile-rule.js';

describe('patterns', () => {
  test.each([
    [{ wildcard: 'Assets/UI/*.png' }, 'Assets/UI/deep/a.png', true],
    [{ wildcard: 'Assets/UI/*.png' }, 'Assets/UI/a.png.bak', false],
    [{ wildcard: 'Assets/?.png' }, 'Assets/🙂.png', true],
    [{ wildcard: 'Assets/?.png' }, 'Assets/ab.png', false],
    [{ wildcard: 'Assets/UI' }, 'Assets/UI/', true],
    [{ wildcard: 'Assets/UI/' }, 'Assets/UI/a/b.png', true],
    [{ wildcard: 'Assets/UI' }, 'Assets/UI2/a.png', false],
    [{ wildcard: 'Assets\\UI\\*' }, 'Assets/UI/a.png', true],
    [{ wildcard: 'Assets/a+(b)[c].png' }, 'Assets/a+(b)[c].png', true],
    [{ wildcard: 'assets/ui/*' }, 'Assets/UI/a.png', false],
    [{ wildcard: 'assets/ui/*', ignoreCase: true }, 'Assets/UI/a.png', true],
    [{ wildcard: 'Assets/Cafe\u0301/*' }, 'Assets/Caf\u00e9/a.png', true],
    [{ wildcard: 'Assets/Caf\u00e9/*' }, 'Assets/Cafe\u0301/a.png', true],
    [{ glob: 'Assets/UI/*.png' }, 'Assets/UI/deep/a.png', false],
    [{ glob: 'Assets/**/*.{png,jpg}' }, 'Assets/UI/deep/a.jpg', true],
    [{ glob: 'Assets/UI/**' }, 'Assets/UI/', false],
    [{ glob: 'Assets/*/' }, 'Assets/UI/', true],
    [{ glob: 'Assets/*/' }, 'Assets/a.png', false],
    [{ glob: 'Assets\\UI\\*' }, 'Assets/UI/a.png', true],
    [{ regex: 'UI/\\w+\\.png' }, 'Assets/UI/地図.png', true],
    [{ wildcard: 'Assets', exclude: 'Assets/**/WIP/**' }, 'Assets/Art/WIP/', false],
    [{ wildcard: 'Assets', exclude: ['*.psd'] }, 'Assets/Art/a.psd', false],
    [{ wildcard: 'Assets', exclude: ['*.psd'] }, 'Assets/Art/a.png', true],
    [{ wildcard: 'Assets', type: 'texture' }, 'Assets/a.PNG', true],
    [{ wildcard: 'Assets', type: 'texture' }, 'Assets/a.png/', false],
    [{ wildcard: 'Assets', type: ['folder', 'scene'] }, 'Assets/a.unity', true],
    [{ wildcard: 'Assets', type: 'file' }, 'Assets/UI/', false],
    [{ wildcard: 'Assets', skip: true }, 'Assets/a.png', false],
  ])('%j on %s', (rule, path, claims) => {
    expect(compileRule(rule)(path) !== undefined).toBe(claims);
  });
});

describe('templates', () => {
  const regex = '^Assets/(?<area>[^/]+)/(old/)?(.+)/';
  test.each([
    ['${area}', 'Big Art'],
    ['$<area>', 'Big Art'],
    ['$1|$2|${3}', '|HUDIcons_v2|Big Art'],
    ['$$1 costs 5$', '$1 costs 5$'],
    ['${PATH[0]} ${PATH[3]} ${PATH[-1]} $<PATH[-3]>', 'Assets big.Star.png HUDIcons_v2 Assets'],
    ['${FILE} ${NAME} ${EXT}', 'big.Star.png big.Star png'],
    ['${DIR}', 'Assets/Big Art/HUDIcons_v2'],
    ['${area|lower} ${area | upper}', 'big art BIG ART'],
    ['${2|kebab} ${2|snake} ${2|pascal}', 'hud-icons-v2 hud_icons_v2 HudIconsV2'],
    ['${DIR|kebab}/${FILE|snake|upper}', 'assets/big-art/hud-icons-v2/BIG.STAR.PNG'],
  ])('%s', (address, expected) => {
    expect(compileRule({ regex, address })('Assets/Big Art/HUDIcons_v2/big.Star.png').address).toBe(expected);
  });

  test('gives bare substitutions, static labels first', () => {
    const rule = {
      regex: '^Assets/(?<a>x)?(?<b>.*)/',
      group: ' ${b} ',
      labels: ['${a}', 'k'],
      staticLabels: ['${k}', 'k'],
    };
    expect(compileRule(rule)('Assets/u/v/w.png')).toEqual({
      group: ' u/v ',
      address: 'Assets/u/v/w.png',
      labels: ['${k}', 'k', '', 'k'],
    });
  });

  test('simplified wins over address, and no group is left out', () => {
    expect(compileRule({ wildcard: '*', address: 'x', simplified: true })('Assets/a.b.png')).toStrictEqual({
      address: 'a.b',
      labels: [],
    });
  });

  test.each(['${PATH[2]}', '${PATH[-2]}'])('%s past the end throws for that path', (group) => {
    const resolve = compileRule({ wildcard: '*', group });
    expect(resolve('Assets/a/b.png').group).toBeDefined();
    expect(() => resolve('Assets/a.png')).toThrow('the path has too few folders');
  });
});

describe('compat', () => {
  test.each([
    [{ wildcard: ' Assets/Map ' }, 'Assets/Maps/a.png', { address: 'Assets/Maps/a.png' }],
    [{ wildcard: 'Assets/*.png', address: 'ignored' }, 'Assets/a.png.bak', { address: 'Assets/a.png.bak' }],
    [{ regex: '^Assets/Hud/', group: 'Hud' }, 'Assets/Hud/a.png', { group: 'Huda.png' }],
    [{ regex: '.*', address: 'k' }, 'Assets/a.png', { address: 'kk' }],
    [{ regex: '^(?<n>.+)$', address: '${who}$<n>' }, 'Assets/a.png', { address: '${who}$<n>' }],
    [{ wildcard: 'Assets', group: ' x/${PATH[5]}\\${PATH[-3]} ' }, 'Assets/m/a.png', { group: 'x-m-m' }],
    [{ regex: '^Assets/(.+)/.+', labels: ['$1'] }, 'Assets/m/n/a.png', { labels: ['m/n'] }],
  ])('%j', (rule, path, expected) => {
    expect(compileRule({ ...rule, compat: true })(path)).toMatchObject(expected);
  });

  test('a blank pattern matches nothing', () => {
    expect(compileRule({ regex: ' ', compat: true })('Assets/a b.png')).toBeUndefined();
  });
});

test.each([
  [{}, 'Add "glob", "wildcard" or "regex"'],
  [{ wildcard: 'a', glob: 'b' }, 'cannot be used together'],
  [{ wildcard: ' ' }, 'the pattern is empty'],
  [{ wildcard: 'a', adress: 'b' }, 'Did you mean "address"?'],
  [{ wildcard: 'a', type: 'textures' }, 'Did you mean "texture"?'],
  [{ regex: '(?<who>.)', group: '${woh}' }, '"woh" is not a variable or a regex capture'],
  [{ regex: '(.)', group: '$2' }, '"2" is not a variable'],
  [{ wildcard: 'a', group: '${NAME|lowr}' }, 'Did you mean "lower"?'],
  [{ wildcard: 'a', group: '${NAME' }, 'never closed'],
  [{ regex: '(' }, 'in "regex"'],
  [{ glob: 'a', compat: true }, 'the importer has no globs'],
])('%j is refused', (rule, message) => {
  expect(() => compileRule(rule)).toThrow(message);
});
