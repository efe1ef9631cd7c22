import { describe, expect, test } from 'vitest';
import { applyToFiles, findingsOf, planned } from '../../support/memory.js';
import { projectFiles } from '../../support/project-files.js';
import { A, B } from '../../support/samples.js';
import { answerOf, instanceOf, meta } from '../facts/samples.js';

const ODD = 'Assets/UI/odd.asset';
const list = (...rules) => ({ allowGroupCreation: true, rules });
const png = (rule = {}) => ({ wildcard: '*.png', group: 'UI', ...rule });

/** What changes, after checking that a second run has nothing to do. */
function changed(spec) {
  const project = { assets: [A, B], ...spec };
  expect(applyToFiles(applyToFiles(projectFiles(project)).files).changes).toEqual([]);
  return planned(project);
}

describe('enabled', () => {
  test('a disabled rule lets the next one win', () => {
    expect(changed({ rules: list(png({ enabled: false }), { glob: A, group: 'Next' }) })).toEqual({ [A]: ['Next', A] });
  });

  test.each([
    ['protects its assets from owns', [{ glob: A, enabled: false }], [B]],
    ['protects none that an earlier rule skips', [{ glob: A, skip: true }, png({ enabled: false })], [A]],
    [
      'protects none if it is a skip',
      [
        { glob: A, skip: true, enabled: false },
        { glob: B, group: 'UI' },
      ],
      [A],
    ],
    ['is not taken for a typo', [{ glob: 'none', group: 'UI', enabled: false }], [A, B]],
  ])('a disabled rule %s', (_, rules, removed) => {
    expect(Object.keys(changed({ groups: { UI: [A, B] }, rules: { owns: 'UI', rules } }))).toEqual(removed);
  });
});

describe('assetLabel', () => {
  test.each([
    ['labels:\n- Boot\n- Two words\nTextureImporter:\n  x:\n  - no\n', { boot: true, 'Two words': true, no: false }],
    ['labels:\r\n- "\\u65E5\\u672C"\r\n- \'a: b\'\r\n', { 日本: true, 'a: b': true }],
    ['labels: [a, b]\n', { b: true }],
    ['labels: []\nTextureImporter:\n  labels:\n  - a\n', { a: false }],
  ])('%j', (lines, expected) => {
    for (const [label, answer] of Object.entries(expected))
      expect(answerOf({ assetLabel: ['other', label] }, A, { assets: [A], files: meta(A, lines) })).toBe(answer);
  });

  test('a .meta file in conflict keeps the entry', () => {
    const files = { ...meta(A, 'labels:\n<<<<<<< HEAD\n- x\n=======\n>>>>>>> b\n'), ...meta(B, 'labels:\n- x\n') };
    const rules = { owns: 'UI', rules: [{ assetLabel: 'x', group: 'UI' }] };
    expect(changed({ files, groups: { UI: [A, B] }, rules })).toEqual({});
  });
});

describe('an unknown answer', () => {
  const assets = { [ODD]: instanceOf('lost') };
  const all = { wildcard: 'Assets/UI/*', group: 'Rest', simplified: true };

  test.each([
    ['a later rule', list({ class: 'Item', group: 'Items' }, all)],
    ['a later list', { lists: [list({ class: 'Item' }), list(all)] }],
    ['an earlier list', { lists: [list(all), list({ class: 'Item' })] }],
    ['a skip', list({ class: 'Item', skip: true }, all)],
    ['not', list({ not: { class: 'Item' }, ...all })],
    ['owns', { owns: '*', rules: [{ class: 'Item' }] }],
    ['labelsOnly', list({ class: 'Item' }, { labelsOnly: true, labels: 'x' })],
    ['a hold', { ...list({ glob: ODD, hold: 'custom code' }, all), owns: '*' }],
  ])('leaves the asset as it is, against %s', (_, rules) => {
    expect(changed({ assets, rules, groups: { Old: [ODD] } })).toEqual({});
    expect(changed({ assets, rules })).toEqual({});
  });

  test.each([
    [{ any: [{ class: 'Item' }, { glob: ODD }] }, 'First'],
    [{ all: [{ hold: 'x' }, { type: 'texture' }] }, 'Rest'],
    [{ not: [{ hold: 'x' }, { regex: 'odd' }] }, 'Rest'],
    [{ not: { any: [{ glob: 'x' }, { all: [{ regex: 'ODD' }, { hold: 'x' }] }] }, type: 'file' }, 'First'],
    [{ all: { regex: 'ODD', ignoreCase: true, exclude: '*.png' } }, 'First'],
  ])('does not count where the rest decides: %j', (rule, group) => {
    expect(changed({ assets, rules: list({ ...rule, group: 'First' }, all) })[ODD][0]).toBe(group);
  });

  test('of a labelsOnly rule gives no label, and takes none', () => {
    const rules = list({ ...all, labelMode: 'replace' }, { labelsOnly: true, class: 'Item', labels: 'item' });
    expect(changed({ assets, rules, groups: { Old: [{ path: ODD, labels: ['mine'] }] } })).toEqual({
      [ODD]: ['Rest', 'odd', 'mine'],
    });
  });
});

describe('labelsOnly', () => {
  const only = (rule) => ({ labelsOnly: true, ...rule });

  test('every rule that matches applies, wherever it stands, and sees the final entry', () => {
    const first = list(
      only({ labels: '${GROUP|lower}' }),
      only({ withAddress: '^x/a', labels: 'at ${ADDRESS}' }),
      png(),
    );
    const second = list({ glob: A, group: 'Late', address: 'x/${NAME}' }, only({ inGroup: 'U?', staticLabels: '$' }));
    expect(changed({ rules: { lists: [first, second] } })).toEqual({
      [A]: ['Late', 'x/a', 'at x/a', 'late'],
      [B]: ['UI', B, '$', 'ui'],
    });
  });

  test('it labels an entry that no rule claims, and makes, moves and renames none', () => {
    const groups = { Mine: [{ path: A, address: 'by hand', labels: ['own'] }] };
    const project = { groups, rules: list(only({ wildcard: '*.png', labels: ['${GROUP}', '${ADDRESS}'] })) };
    expect(changed(project)).toEqual({ [A]: ['Mine', 'by hand', 'Mine', 'by hand', 'own'] });
    expect(applyToFiles(projectFiles({ assets: [A], ...project })).plan.addedLabels).toEqual(['Mine', 'by hand']);
  });

  test('inGroup takes a name as the group spells it', () => {
    const rules = list(only({ inGroup: 'UI/Icons', labels: 'x' }));
    expect(changed({ groups: { 'UI/Icons': [A] }, rules })).toEqual({ [A]: ['UI/Icons', A, 'x'] });
  });

  test('it protects nothing from owns, and leaves read-only entries alone', () => {
    const groups = { UI: [A], Locked: [{ path: B, readOnly: 1 }] };
    expect(changed({ groups, rules: { owns: 'UI', rules: [only({ labels: 'x' }), { glob: A, skip: true }] } })).toEqual(
      { [A]: null },
    );
  });

  test("in an update group it sees the rule's group, and a blank group is the default one", () => {
    const rules = list({ glob: A, group: 'UI' }, { glob: B }, only({ labels: '${GROUP}' }));
    expect(changed({ groups: { 'Content Update': [A] }, rules })).toEqual({
      [A]: ['Content Update', A, 'UI'],
      [B]: ['Default Local Group', B, 'Default Local Group'],
    });
  });

  test('its labels outlast labelMode: replace, and a capture wins over a variable', () => {
    const rules = list(only({ regex: '(?<GROUP>a)\\.png', labels: '${GROUP}' }), { glob: A, labelMode: 'replace' });
    expect(changed({ groups: { Old: [{ path: A, labels: ['old'] }] }, rules })[A].slice(2)).toEqual(['a']);
  });

  test('a bad label holds the asset up', () => {
    const project = { assets: [A], rules: list(png(), only({ labels: '[x]' })) };
    expect([planned(project), findingsOf('invalid-label', project).length]).toEqual([{}, 1]);
  });
});

describe('addressMode: create', () => {
  const once = png({ address: 'new/${NAME}', addressMode: 'create', labels: 'x' });

  test.each(['shipped', 'Assets/Old/a.png'])('keeps the address %s, while the rest follows the rule', (address) => {
    const project = { assets: [A, B], groups: { Old: [{ path: A, address }] }, rules: list(once) };
    expect(changed(project)).toEqual({ [A]: ['UI', address, 'x'], [B]: ['UI', 'new/b', 'x'] });
    expect(findingsOf('stale-path-address', project)).toEqual([]);
  });

  test('a later list does not change it either', () => {
    const rules = { lists: [list(once), list(png({ simplified: true }))] };
    expect(changed({ groups: { UI: [{ path: A, address: 'shipped' }] }, rules })[A]).toEqual(['UI', 'shipped', 'x']);
  });
});

describe('versions', () => {
  const paths = ['0.9', '1.0', '1.10', '2.0', 'v3'].map((version) => `Assets/${version}/a.png`);
  const claimed = (rules, groups = {}) =>
    Object.entries(changed({ assets: [...paths, 'Assets/a.png'], rules, groups }))
      .map(([path, entry]) => `${path.slice(7, -6)}:${entry?.[0]}`)
      .sort();
  const versioned = png({ version: '${PATH[1]}', wildcard: 'Assets/*/*.png' });
  const versions = '[1.0,2.0)';

  test('outside the range no rule claims the asset, and without a readable version it is claimed', () => {
    const expected = ['1.0:UI', '1.10:UI', ':Rest', 'v3:UI'];
    expect(claimed({ versions, ...list(versioned, png({ group: 'Rest' })) })).toEqual(expected);
    expect(claimed({ versions, lists: [list(png({ group: 'Rest' })), list(versioned)] })).toEqual(expected);
    expect(claimed({ versions, lists: [list(versioned), list(png({ group: '' }))] })).toHaveLength(4);
  });

  test('owns removes its entry, and without "versions" all are claimed', () => {
    expect(claimed({ versions: '[2]', owns: 'UI', ...list(versioned) }, { UI: [paths[0]] })).toEqual([
      '0.9:undefined',
      '2.0:UI',
      'v3:UI',
    ]);
    expect(claimed(list(versioned))).toHaveLength(5);
  });

  test('the first versionOnly rule that gives text counts, and requireVersion rejects the rest', () => {
    const rules = list(
      { versionOnly: true, version: { replace: '.*' } },
      { versionOnly: true, inGroup: 'UI', withAddress: '^\\d', version: '${ADDRESS}' },
      png({ address: '${PATH[1]}' }),
    );
    expect(claimed({ versions, requireVersion: true, ...rules })).toEqual(['1.0:UI', '1.10:UI']);
  });

  test('a standalone list takes what the lists before it leave, and labels only that', () => {
    const second = { standalone: true, ...list(png({ group: 'Second' }), { labelsOnly: true, labels: 'second' }) };
    const rules = { lists: [{ versions, ...list(versioned) }, second] };
    expect(changed({ assets: paths.slice(0, 2), rules })).toEqual({
      [paths[0]]: ['Second', paths[0], 'second'],
      [paths[1]]: ['UI', paths[1]],
    });
  });
});

describe('search and replace', () => {
  test('works in every template, and keeps the text that it does not match', () => {
    const rule = {
      regex: '/(?<dir>UI)/a',
      group: { from: '${dir}', replace: '^', with: 'Art-' },
      address: { replace: '^Assets/|\\.\\w+$' },
      labels: [
        { from: '${FILE}', replace: '(?<c>[an])', with: '${c}$1$$' },
        { from: 'same', replace: 'x' },
      ],
    };
    expect(changed({ rules: list(rule) })).toEqual({ [A]: ['Art-UI', 'UI/a', 'aa$.pnn$g', 'same'] });
  });

  test('an address that comes out empty passes the asset on', () => {
    const rules = list(png({ address: { from: '${NAME}', replace: 'a' } }), png({ group: 'Next' }));
    expect(changed({ rules })).toEqual({ [A]: ['Next', A], [B]: ['UI', 'b'] });
  });
});

describe('unused-rule and shadowed-rule', () => {
  const messages = (id, rules) => findingsOf(id, { assets: [A, B], rules }).map(({ message }) => message);

  test.each([
    [
      { class: 'Sprite' },
      'Assets/UI/a.png, but the condition "class: Sprite" rejects it: its class is UnityEngine.Texture2D',
    ],
    [{ glob: B, assetLabel: 'x' }, 'it has no Inspector label'],
    [{ usedBy: 'Assets/Scenes' }, 'no asset matches the globs'],
    [{ labelsOnly: true, inGroup: 'UI', labels: 'x' }, 'have an entry and meet "inGroup: UI"'],
  ])('%j', (rule, hint) => {
    expect(messages('unused-rule', list(rule))).toEqual([expect.stringContaining(hint)]);
  });

  test('a rule that is disabled, or that only adds, is neither', () => {
    const rules = list(
      png(),
      png({ enabled: false }),
      { labelsOnly: true, labels: 'x' },
      { versionOnly: true, version: '1' },
    );
    expect([...messages('unused-rule', rules), ...messages('shadowed-rule', rules)]).toEqual([]);
  });

  test('a standalone rule is shadowed by an earlier list', () => {
    const rules = { lists: [list(png({ name: 'early' })), { standalone: true, ...list({ class: 'Texture' }) }] };
    expect(messages('shadowed-rule', rules)).toEqual([expect.stringContaining('For example, rule "early"')]);
  });
});
