import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planned } from '../../support/memory.js';
import { behaviour, guidOf, HEADER, metaText } from '../../support/unity-text.js';
import { inferred, layout } from './infer-in-memory.js';

const NAMES = ['Anvil', 'BigBarrel', 'Candle', 'Drum', 'Easel', 'Flag'];
const HEROES = ['Knight', 'Witch', 'DarkElf', 'Rogue', 'Monk'];
const AREAS = ['Hud', 'Hud/Bars', 'Shop', 'Shop/Offers/Daily'];
const cross = (folders, row) => folders.flatMap((folder) => NAMES.map((name) => row(folder, name)));
const numbered = (amount, row) => Array.from({ length: amount }, (_, i) => row(i));

/** Each convention: its project, the most rules that it may take, and a new asset with the entry that it should get. */
const CONVENTIONS = {
  'paths, with a group for each folder': [
    cross(HEROES, (who, name) => [`Assets/Heroes/${who}/${name}.prefab`, `Hero-${who}`]),
    1,
    ['Assets/Heroes/Bard/Lute.prefab', 'Hero-Bard', 'Assets/Heroes/Bard/Lute.prefab'],
  ],
  'file names, with a group for each top folder': [
    cross(AREAS, (area, name) => {
      const file = `${name}${area.length}.png`;
      return [`Assets/UI/${area}/${file}`, area.split('/')[0], file];
    }),
    1,
    ['Assets/UI/Shop/Offers/New.png', 'Shop', 'New.png'],
  ],
  'paths less a prefix and the extension, in lower case': [
    cross(AREAS, (area, name) => [`Assets/Game/Res/${area}/${name}.png`, 'UI', `${area}/${name}`.toLowerCase()]),
    1,
    ['Assets/Game/Res/Map/Pins/RedPin.png', 'UI', 'map/pins/redpin'],
  ],
  'paths less a prefix, of several kinds': [
    cross(AREAS, (area, name) => {
      const path = `${area}/${name}.${name < 'D' ? 'png' : 'prefab'}`;
      return [`Assets/Res/${path}`, 'UI', path];
    }),
    1,
    ['Assets/Res/Hud/Beep.wav', 'UI', 'Hud/Beep.wav'],
  ],
  'whole paths in lower case': [
    cross(AREAS, (area, name) => [
      `Assets/UI/${area}/${name}.png`,
      'UI',
      `assets/ui/${area}/${name}.png`.toLowerCase(),
    ]),
    1,
    ['Assets/UI/Hud/New.png', 'UI', 'assets/ui/hud/new.png'],
  ],
  'paths less the extension': [
    cross(AREAS, (area, name) => [`Assets/UI/${area}/${name}.png`, 'UI', `Assets/UI/${area}/${name}`]),
    1,
    ['Assets/UI/Hud/New.png', 'UI', 'Assets/UI/Hud/New'],
  ],
  'names in snake case behind a fixed text': [
    NAMES.map((name) => [`Assets/Sfx/${name}.wav`, 'Audio', `sfx_${name.replace('gB', 'g_B').toLowerCase()}`]),
    1,
    ['Assets/Sfx/DoorSlam.wav', 'Audio', 'sfx_door_slam'],
  ],
  'a fixed label and one from a folder': [
    cross(['en', 'fr', 'ja'], (locale, name) => [`Assets/Voice/${locale}/${name}.ogg`, 'Voice', name, locale, 'voice']),
    1,
    ['Assets/Voice/de/Anvil.ogg', 'Voice', 'Anvil', 'de', 'voice'],
  ],
  'variants that share an address': [
    ['HD', 'SD'].flatMap((quality) =>
      cross(AREAS, (area, name) => [
        `Assets/Art/${quality}/${area}/${name}.png`,
        `Art_${quality}`,
        `${area}/${name}`,
        quality.toLowerCase(),
      ]),
    ),
    1,
    ['Assets/Art/SD/Map/Pin.png', 'Art_SD', 'Map/Pin', 'sd'],
  ],
  'a group for each scene, beside its lighting data': [
    NAMES.flatMap((name) => [
      [`Assets/Levels/${name}.unity`, `level_${name.toLowerCase()}`, name],
      `Assets/Levels/${name}/LightingData.asset`,
    ]),
    1,
    ['Assets/Levels/Cave.unity', 'level_cave', 'Cave'],
  ],
  'a label for each asset': [
    NAMES.map((name) => [`Assets/Skins/${name}.prefab`, 'Skins', name, `skin-${name}`]),
    1,
    ['Assets/Skins/Gold.prefab', 'Skins', 'Gold', 'skin-Gold'],
  ],
  'a group named after the whole folder': [
    cross(AREAS, (area, name) => [`Assets/UI/${area}/${name}.png`, `Assets-UI-${area.replaceAll('/', '-')}`]),
    1,
    ['Assets/UI/Map/Pins/Red.png', 'Assets-UI-Map-Pins', 'Assets/UI/Map/Pins/Red.png'],
  ],
  'a group named after the folder less a prefix': [
    cross(AREAS, (area, name) => [`Assets/UI/${area}/${name}.png`, area.replaceAll('/', '_').toLowerCase()]),
    3,
    ['Assets/UI/Hud/Bars/Mana.png', 'hud_bars', 'Assets/UI/Hud/Bars/Mana.png'],
  ],
  'prefabs among the art that they use': [
    HEROES.flatMap((who) => [
      [`Assets/Heroes/${who}/${who}.prefab`, 'Heroes', who],
      `Assets/Heroes/${who}/Skin.png`,
      `Assets/Heroes/${who}/Parts/Arm.prefab`,
    ]),
    1,
    ['Assets/Heroes/Bard/Bard.prefab', 'Heroes', 'Bard'],
  ],
  "the folder's name as the address": [
    HEROES.flatMap((who) => [
      [`Assets/Heroes/${who}/Model.prefab`, 'Heroes', `hero/${who}`],
      `Assets/Heroes/${who}/a.png`,
    ]),
    1,
    ['Assets/Heroes/Bard/Model.prefab', 'Heroes', 'hero/Bard'],
  ],
  'the same subfolder in each feature': [
    cross(HEROES, (who, name) => [`Assets/Features/${who}/Content/${name}.asset`, who, `${who}/${name}`]).concat(
      cross(HEROES, (who, name) => `Assets/Features/${who}/Settings/${name}.asset`),
    ),
    1,
    ['Assets/Features/Bard/Content/Lute.asset', 'Bard', 'Bard/Lute'],
  ],
  'the same subfolder in each feature, with subfolders of its own': [
    HEROES.flatMap((who) => [
      ...['a.png', 'Icons/b.png', 'Icons/Big/c.prefab'].map((rest) => [`Assets/Mods/${who}/Bundled/${rest}`, who]),
      ...['Source/a.png', 'Source/Old/b.prefab', 'Art/c.png', `${who}Docs/d.png`, 'e.png'].map(
        (rest) => `Assets/Mods/${who}/${rest}`,
      ),
    ]),
    1,
    ['Assets/Mods/Bard/Bundled/Sfx/Lute.wav', 'Bard', 'Assets/Mods/Bard/Bundled/Sfx/Lute.wav'],
  ],
  'what was once in Resources folders': [
    ['Core', 'Games/Cards', 'Games/Dice/V2', 'Shop'].flatMap((module, i) => [
      ...cross([`Set${i}`, `Set${i}/Big`], (area, name) => [
        `Assets/${module}/Resources_moved/${area}/${name}.png`,
        'Moved',
        `${area}/${name}`,
      ]),
      `Assets/${module}/Logo.png`,
    ]),
    4,
    ['Assets/Shop/Resources_moved/Icons/Cart.png', 'Moved', 'Icons/Cart'],
  ],
  'folders as entries, each in its own group': [
    HEROES.flatMap((who) => [[`Assets/Packs/${who}/`, `Pack ${who}`, who], `Assets/Packs/${who}/Art/a.png`]),
    1,
    ['Assets/Packs/Bard/', 'Pack Bard', 'Bard'],
  ],
  'folders as entries, at two depths': [
    [
      ...['Fonts', 'Materials', 'Shaders', 'Texture/Flat', 'Texture/Atlas'].flatMap((folder) => [
        [`Assets/Bundles/${folder}/`, 'Shared', folder.split('/').at(-1)],
        `Assets/Bundles/${folder}/Inner/a.png`,
      ]),
    ],
    2,
    ['Assets/Bundles/Music/', 'Shared', 'Music'],
  ],
  'folders as entries, by their path less a prefix': [
    [
      ...['Enemy', 'Player', 'Stage', 'Stage/First', 'Item/Book', 'Item/Food', 'Gear/Shield', 'Gear/Sword'].flatMap(
        (folder) => [[`Assets/Master/${folder}/`, 'Master', folder], `Assets/Master/${folder}/a.asset`],
      ),
    ],
    1,
    ['Assets/Master/Item/Scroll/', 'Master', 'Item/Scroll'],
  ],
  'a group for each kind in one folder': [
    NAMES.flatMap((name) => [
      [`Assets/Props/${name}.prefab`, 'Prefabs', name],
      [`Assets/Props/${name}.${name < 'D' ? 'wav' : 'ogg'}`, 'Audio', name],
    ]),
    2,
    ['Assets/Props/Gong.mp3', 'Audio', 'Gong'],
  ],
  'one subfolder that differs from the rest': [
    cross(HEROES, (who, name) => [`Assets/Heroes/${who}/${name}.prefab`, who === 'Monk' ? 'Paid' : 'Base']),
    2,
    ['Assets/Heroes/Monk/Staff.prefab', 'Paid', 'Assets/Heroes/Monk/Staff.prefab'],
  ],
  'names less a suffix': [
    NAMES.map((name) => [`Assets/UI/${name}_data.bytes`, 'UI', `UI/${name}`]),
    1,
    ['Assets/UI/Shop_data.bytes', 'UI', 'UI/Shop'],
  ],
  'names less a prefix, in lower case, among other files': [
    NAMES.flatMap((name) => [
      [`Assets/Icons/T_Icon_${name}.png`, 'UI', name.toLowerCase()],
      `Assets/Icons/${name}.png`,
    ]),
    1,
    ['Assets/Icons/T_Icon_RedGem.png', 'UI', 'redgem'],
  ],
  'names less both, with the extension': [
    NAMES.map((name) => [`Assets/Views/UI${name}Panel.prefab`, 'UI', `${name}.prefab`]),
    1,
    ['Assets/Views/UIShopPanel.prefab', 'UI', 'Shop.prefab'],
  ],
  'paths less a prefix and two extensions': [
    cross(AREAS, (area, name) => [`Assets/Lua/${area}/${name}.lua.txt`, 'Lua', `${area}/${name}`]),
    1,
    ['Assets/Lua/Map/Pins/Red.lua.txt', 'Lua', 'Map/Pins/Red'],
  ],
  'names less a suffix, of several kinds': [
    cross(HEROES, (who, name) => [`Assets/Art/${who}/${name}@2x.${name < 'D' ? 'png' : 'mat'}`, who, `${who}/${name}`]),
    1,
    ['Assets/Art/Bard/Lute@2x.png', 'Bard', 'Bard/Lute'],
  ],
  'names that keep an extension of their own': [
    NAMES.map((name) => [`Assets/Config/${name}.json.bytes`, 'Config', `cfg:${name}.json`]),
    1,
    ['Assets/Config/Shop.json.bytes', 'Config', 'cfg:Shop.json'],
  ],
  'an embedded package': [
    NAMES.map((name) => [`Packages/com.acme.art/Icons/${name}.png`, 'Icons', name]),
    1,
    ['Packages/com.acme.art/Icons/Gong.png', 'Icons', 'Gong'],
  ],
};
const PACKAGE = { files: { 'Packages/com.acme.art/package.json': '{"name": "com.acme.art"}' } };

describe('conventions', () => {
  test.each(Object.entries(CONVENTIONS))('%s', (_, [rows, mostRules, [path, ...entry]]) => {
    const { changes, unexplained, rules, text, next } = inferred(layout(rows, PACKAGE));
    expect({ changes, unexplained }, text).toEqual({ changes: [], unexplained: [] });
    expect(rules.length, text).toBeLessThanOrEqual(mostRules as number);
    expect(next(path), text).toEqual(entry);
  });
});

describe('exceptions', () => {
  const props = NAMES.map((name) => [`Assets/Props/${name}.prefab`, 'Props', name]);

  test('an asset without an entry is excluded', () => {
    const { rules, explained } = inferred(layout([...props, 'Assets/Props/Test.prefab']));
    expect(rules).toEqual([
      { glob: 'Assets/Props/*.prefab', exclude: ['Test.prefab'], group: 'Props', simplified: true },
    ]);
    expect(explained).toBe(6);
  });

  test('an address that was typed by hand needs no exclude beside paths', () => {
    const rows = NAMES.map((name, i) => [`Assets/Props/${name}.prefab`, 'Props', i === 0 ? 'the first' : undefined]);
    expect(inferred(layout(rows))).toMatchObject({
      rules: [expect.not.objectContaining({ exclude: expect.anything() })],
      unexplained: ['Assets/Props/Anvil.prefab'],
      changes: [],
    });
  });

  test('a large folder keeps its rule in spite of some strays', () => {
    const rows = numbered(200, (i) => [`Assets/Cards/${i}.png`, 'Cards', i % 25 === 7 ? `joker ${-i * 3}` : `${i}`]);
    const { rules, explained, changes } = inferred(layout(rows));
    expect([rules.length, explained, changes]).toEqual([1, 192, []]);
  });

  test('entries picked at random get no list of names', () => {
    const rows = numbered(60, (i) => (i % 2 ? [`Assets/Cards/${i}.png`, 'Cards'] : `Assets/Cards/${i}.png`));
    expect(inferred(layout(rows))).toMatchObject({ rules: [], entries: 30, explained: 0 });
  });

  test.each([
    ['an asset without a .meta file', { files: { 'Assets/Props/New.prefab': '' } }],
    ['an entry in a read-only group', { groups: { Locked: { readOnly: 1, entries: ['Assets/Props/New.prefab'] } } }],
    ['an entry in two groups', { groups: { A: ['Assets/Props/New.prefab'], B: ['Assets/Props/New.prefab'] } }],
  ])('%s is left alone', (_, extra: { files?; groups? }) => {
    const spec = layout([...props, ...(extra.groups ? ['Assets/Props/New.prefab'] : [])]);
    const { changes, rules } = inferred({ ...spec, ...extra, groups: { ...spec.groups, ...extra.groups } });
    expect([changes, rules[0].exclude]).toEqual([[], ['New.prefab']]);
  });

  test('a label that the table lacks is not given, since apply would add it there', () => {
    const rows = props.map((row) => [...row, 'ghost']);
    expect(inferred(layout(rows, { labels: ['default'] }))).toMatchObject({ changes: [], explained: 0 });
  });
});

describe('accidents are no conventions', () => {
  const props = NAMES.map((name) => [`Assets/Props/${name}.png`, 'Props', name]);

  test.each([
    ['another extension', (name) => `${name}.jpg`],
    ['a path with another extension', (name) => `Assets/Props/${name}.jpg`],
    ['an old folder', (name) => `Assets/Old/${name}.png`],
    ['an old folder, in lower case', (name) => `assets/old/${name}.png`.toLowerCase()],
    ['an old folder, less the extension', (name) => `Assets/Old/${name}`],
    ['an old name', (name) => `Assets/Props/old_${name}.png`],
  ])('stale addresses with %s give no rule', (_, address) => {
    const rows = NAMES.map((name) => [`Assets/Props/${name}.png`, 'Props', address(name)]);
    expect(inferred(layout(rows))).toMatchObject({ rules: [], changes: [] });
  });

  test('where they are too many to exclude, the rule gives addresses only to new entries', () => {
    const rows = NAMES.flatMap((name) => [
      [`Assets/Props/${name}.png`, 'Props'],
      [`Assets/Props/${name.length}${name}.png`, 'Props', `Assets/Old/${name}.png`],
    ]);
    const { rules, changes, explained, next } = inferred(layout(rows));
    expect({ rules, changes, explained }).toEqual({
      rules: [{ glob: 'Assets/Props/*.png', group: 'Props', addressMode: 'create' }],
      changes: [],
      explained: 6,
    });
    expect(next('Assets/Props/New.png')).toEqual(['Props', 'Assets/Props/New.png']);
  });

  /** The project, with an asset that has no entry, and an entry whose GUID no asset has. */
  function withLostEntry(rows, path, address, rest = {}) {
    const spec = layout([...rows, path], rest);
    spec.groups.Props.entries.push({ path: 'gone', address });
    return inferred(spec);
  }

  test.each([
    ['by name', props, 'Gong.png', 'Gong'],
    ['by path', props.map(([path]) => [path, 'Props']), 'Gong.png', 'Assets/Props/Gong.png'],
    ['by a path that it has left', props.map(([path]) => [path, 'Props']), 'Gong.png', 'Assets/Old/Gong.png'],
    [
      'by a part of its name',
      NAMES.map((name) => [`Assets/Props/T_${name}.png`, 'Props', `p/${name}`]),
      'T_Gong.png',
      'p/Gong',
    ],
  ])('an asset with a new GUID, addressed %s, is not excluded', (_, rows, name, address) => {
    const path = `Assets/Props/${name}`;
    const { rules, changes, lost } = withLostEntry(rows, path, address);
    expect(rules).toEqual([expect.not.objectContaining({ exclude: expect.anything() })]);
    expect([changes, lost]).toMatchObject([[{ kind: 'add-entry', path }], { restored: [path], excluded: [] }]);
  });

  test('nor is one whose .meta file has conflict markers', () => {
    const files = { 'Assets/Props/Gong.png.meta': '<<<<<<< ours\n=======\n>>>>>>> theirs\n' };
    const { rules, changes, lost } = withLostEntry(props, 'Assets/Props/Gong.png', 'Gong', { files });
    expect([rules.length, rules[0].exclude, changes, lost.restored]).toEqual([
      1,
      undefined,
      [],
      ['Assets/Props/Gong.png'],
    ]);
  });

  test('one whose lost address the rule would not give is excluded, with a comment', () => {
    const { rules, changes, text } = withLostEntry(props, 'Assets/Props/Gong.png', 'special/Gong');
    expect([rules[0].exclude, changes]).toEqual([['Gong.png'], []]);
    expect(text).toContain('# Assets/Props/Gong.png is excluded, but may have lost its entry.');
  });

  test('entries in a content update group give no rule', () => {
    const rows = props.map(([path, , address]) => [path, 'Content Update 2', address]);
    expect(inferred(layout(rows))).toMatchObject({ rules: [], changes: [] });
  });

  test('nor an exclude, so that they go back at the next full release', () => {
    const { rules, changes, unexplained } = inferred(
      layout([...props, ['Assets/Props/Gong.png', 'Content Update', 'Gong']]),
    );
    expect({ rules, changes, unexplained }).toEqual({
      rules: [{ glob: 'Assets/Props/*.png', group: 'Props', simplified: true }],
      changes: [],
      unexplained: ['Assets/Props/Gong.png'],
    });
  });
});

describe('names', () => {
  const filesIn = (folder, extension, group) =>
    NAMES.map((name) => [`Assets/${folder}/${name}.${extension}`, group, `${group}:${name}`]);

  test('a rule is named after its folder, with more words only where two rules would be confused', () => {
    const rows = [
      ...filesIn('Music', 'ogg', 'A1'),
      ...filesIn('Heroes/Prefabs', 'prefab', 'B2'),
      ...filesIn('Props', 'prefab', 'C3'),
      ...filesIn('Props', 'png', 'D4'),
      ...filesIn('Hud/Icons', 'png', 'E5'),
      ...filesIn('Shop/icons', 'png', 'F6'),
    ];
    expect(inferred(layout(rows)).names.sort()).toEqual([
      'Heroes prefabs',
      'Hud Icons',
      'Music',
      'Props prefabs',
      'Props textures',
      'Shop icons',
    ]);
  });
});

describe('values', () => {
  test.each([
    ['', (path) => path, '${RELATIVE}'],
    [' and the extension', (path) => `res/${path}.png`.toLowerCase(), 'res/${RELATIVE|lower}.${EXT|lower}'],
  ])('the path below a folder%s needs no regex', (_, addressOf, address) => {
    const rows = cross(AREAS, (area, name) => [`Assets/Art/${area}/${name}.png`, 'UI', addressOf(`${area}/${name}`)]);
    expect(inferred(layout(rows))).toMatchObject({
      rules: [{ glob: 'Assets/Art/**/*.png', address }],
      unexplained: [],
    });
  });

  test('the GUID', () => {
    const rows = NAMES.map((name) => `Assets/Art/${name}.png`).map((path) => [path, 'UI', `id:${guidOf(path)}`]);
    expect(inferred(layout(rows))).toMatchObject({ rules: [{ address: 'id:${GUID}' }], unexplained: [], changes: [] });
  });

  test('the class', () => {
    const classes = Object.entries({ mat: 'Material', wav: 'AudioClip', anim: 'AnimationClip', prefab: 'GameObject' });
    const rows = cross(classes, ([extension, type], name) => [
      `Assets/Art/${name}.${extension}`,
      type,
      `${type}/${name}`,
    ]);
    expect(inferred(layout(rows))).toMatchObject({
      rules: [{ group: '${CLASS}', address: '${CLASS}/${NAME}' }],
      unexplained: [],
    });
  });

  test('fields', () => {
    const rows = NAMES.map((name, i) => [
      `Assets/Items/${name}.asset`,
      'Items',
      `item/${i * 7}`,
      ['rare', 'epic'][i % 2],
    ]);
    const body = (i) => `  weight: 7\n  <Id>k__BackingField: ${i * 7}\n  drop:\n    tier: ${['Rare', 'Epic'][i % 2]}\n`;
    const files = Object.fromEntries(rows.map(([path], i) => [path, HEADER + behaviour(guidOf('Item'), 'x', body(i))]));
    expect(inferred(layout(rows, { files }))).toMatchObject({
      rules: [{ address: 'item/${FIELD[Id]}', labels: ['${FIELD[drop.tier]|lower}'] }],
      unexplained: [],
      changes: [],
    });
  });

  test('sprites among other images, but not where every image is one', () => {
    const paths = numbered(30, (i) => `Assets/Art/${i}.png`);
    const rulesWhere = (isSprite) => {
      const meta = (path, i) => `${metaText(guidOf(path))}TextureImporter:\n  textureType: ${isSprite(i) ? 8 : 0}\n`;
      const files = Object.fromEntries(paths.map((path, i) => [`${path}.meta`, meta(path, i)]));
      const rows = paths.map((path, i) => (isSprite(i) ? [path, 'UI'] : path));
      return inferred(layout(rows, { files })).rules;
    };
    expect(rulesWhere((i) => i % 2)).toEqual([{ glob: 'Assets/Art/*', type: 'sprite', group: 'UI' }]);
    expect(rulesWhere(() => true)).toEqual([{ glob: 'Assets/Art/*.png', group: 'UI' }]);
  });
});

describe('an address that several assets share', () => {
  const four = HEROES.slice(0, 4);

  test.each([
    ["the folder's name", four.map((who) => [`Assets/Icons/${who}.png`, 'UI', 'Icons'])],
    ["the files' name", four.map((who) => [`Assets/Icons/${who}/icon.png`, 'UI', 'icon'])],
    ['a part of the name', four.map((who) => [`Assets/Icons/${who}/icon_big.png`, 'UI', 'icon'])],
  ])('gives no rule, if it is %s', (_, rows) => {
    expect(inferred(layout(rows))).toMatchObject({ rules: [], changes: [] });
  });

  const icons = numbered(20, (i) => [`Assets/Icons/${HEROES[i % 5]}/i${i}.png`, 'UI', `i${i}`]);
  const namesakes = four.map((who) => [`Assets/Icons/${who}/icon.png`, 'UI', 'icon']);

  test('is left out of the rule around it', () => {
    expect(inferred(layout([...icons, ...namesakes]))).toMatchObject({
      rules: [{ exclude: ['icon.png'] }],
      explained: 20,
    });
  });

  test('unless just two files happen to have one name', () => {
    expect(inferred(layout([...icons, ...namesakes.slice(0, 2)]))).toMatchObject({ explained: 22 });
  });
});

describe('one rule with many files that have no entry', () => {
  const paths = numbered(280, (i) => `Assets/Lua/Part${i % 28}/${NAMES[i % 6]}${i}.lua`);
  const missing = paths.filter((_, i) => (i * 37) % 280 < 40);
  const rows = paths.map((path) => (missing.includes(path) ? path : [path, 'Lua', path.split('/').at(-1)]));

  test('is written with its exceptions, and suggested without them', () => {
    const spec = layout(rows);
    const { rules, changes, unexplained, suggestions } = inferred(spec);
    expect([rules.length, changes, unexplained]).toEqual([1, [], []]);
    expect(suggestions).toEqual([{ text: expect.any(String), replaces: ['Lua'], adds: missing.toSorted() }]);
    expect(Object.keys(planned({ ...spec, rules: `rules:\n${suggestions[0].text}` })).sort()).toEqual(
      missing.toSorted(),
    );
  });

  test('is not suggested if a new entry would share an address', () => {
    const twin = `Assets/Lua/Old/${rows.find(Array.isArray)[2]}`;
    expect(inferred(layout([...rows, twin])).suggestions).toEqual([]);
  });
});

const HOSTILE = [
  "it's",
  'say "hi"',
  '$1',
  '${NAME}',
  'a$$b',
  'a+(b)',
  '(a|b)',
  '!not',
  '#hash',
  '{a,b}',
  '{1..3}',
  'a[b',
  'st*r?',
  '^a.b$',
  'key: value',
  '- dash',
  '@at & %',
  'null',
  '1e3',
  'Épée',
  '日本語',
  '😀',
];

test.each(HOSTILE)('a folder, a file, a group and a label called %s stay text', (name) => {
  const rows = [
    ...NAMES.map((fileName) => [`Assets/${name}/${fileName}.png`, `G ${name}`, `${name}:${fileName}`, name]),
    `Assets/${name}/${name}.png`,
    ...cross(AREAS, (area, fileName) => [
      `Assets/Deep/${name}/${area}/${fileName}.png`,
      'Deep',
      `${area}/${fileName}`,
      `x${name}`,
    ]),
    'Assets/Deep/Other/a.png',
  ];
  const { changes, unexplained, next, text } = inferred(layout(rows));
  expect({ changes, unexplained }, text).toEqual({ changes: [], unexplained: [] });
  expect(next(`Assets/${name}/New.png`)).toEqual([`G ${name}`, `${name}:New`, name]);
});

test('on any project: apply changes nothing, the count is true, and the order of the disk does not matter', () => {
  const folder = fc.array(fc.constantFrom('A', 'B', 'Ui', "it's", '{a,b}', '$1', '(é)'), {
    minLength: 1,
    maxLength: 3,
  });
  const batch = fc.record({
    folder,
    style: fc.nat(3),
    group: fc.constantFrom('One', 'Two', undefined),
    labelled: fc.boolean(),
    folderEntry: fc.boolean(),
    files: fc.array(fc.tuple(fc.constantFrom(...NAMES), fc.constantFrom('png', 'prefab'), fc.nat(7)), { maxLength: 9 }),
  });
  fc.assert(
    fc.property(fc.array(batch, { maxLength: 6 }), (batches) => {
      const rows = new Map();
      for (const { folder, style, group = folder[0], labelled, folderEntry, files } of batches) {
        const inner = folder.join('/');
        if (folderEntry) rows.set(inner, [`Assets/${inner}/`, group]);
        for (const [name, extension, luck] of files) {
          const path = `Assets/${inner}/${name}.${extension}`;
          const address = luck === 1 ? 'by hand' : [path, name, `${inner}/${name}`, path.toLowerCase()][style];
          rows.set(path, luck === 0 ? path : [path, group, address, ...(labelled ? [folder.at(-1)] : [])]);
        }
      }
      const spec = layout([...rows.values()]);
      const { text, changes, unexplained, names } = inferred(spec);
      expect(changes).toEqual([]);
      expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(names.length);
      expect(inferred(spec, (names) => names.toReversed()).text).toBe(text);

      const emptied = Object.fromEntries(
        Object.entries<object>(spec.groups).map(([name, group]) => [name, { ...group, entries: [] }]),
      );
      const again = planned({ ...spec, groups: emptied, rules: text });
      const lost = [...rows.values()].filter(Array.isArray).flatMap(([given, group, address, ...labels]) => {
        const path = given.replace(/\/$/, '');
        return JSON.stringify(again[path]) === JSON.stringify([group, address ?? path, ...labels]) ? [] : path;
      });
      expect(unexplained).toEqual(lost.sort());
    }),
    { numRuns: 100 },
  );
});
