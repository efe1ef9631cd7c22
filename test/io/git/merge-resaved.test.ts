// One branch has files that a newer Addressables saved, and the other still has them as they were.
import { describe, expect, test } from 'vitest';
import { makeProject, TestProject, scratchFolder } from '../../support/project.js';
import { groupFile } from '../../support/project-files.js';
import { A, B, claim } from '../../support/samples.js';
import { groupText, guidOf, settingsText } from '../../support/unity-text.js';

const FORMER_KEYS =
  /m_(GroupName|GUID|SerializeEntries|Address|ReadOnly|SerializedLabels|Settings|SchemaSet|Schemas|DefaultGroup|GroupAssets|ProfileSettings|ProfileEntryNames|Id|InlineUsage|LabelTable|LabelNames|ActiveProfileId|currentHash)(?=:)/g;
const IRREGULAR = { GroupName: 'name', GUID: 'guid', currentHash: 'cachedHash' };
const formerly = (text) =>
  text
    .replace(FORMER_KEYS, (_, key) => `m_${IRREGULAR[key] ?? key[0].toLowerCase() + key.slice(1)}`)
    .replaceAll('      m_Name:', '      m_name:')
    .replaceAll('    FlaggedDuringContentUpdateRestriction: 0\n', '');

const entry = (name, more = {}) => ({ guid: guidOf(name), address: name, ...more });
const group = (...entries) =>
  groupText({ name: 'UI', entries: entries.toSorted((a, b) => (a.guid < b.guid ? -1 : 1)) });
/** An entry that only the branch with former keys has. Unity adds the missing field when it next saves. */
const oldEntry = (name) => entry(name, { tail: '' });

/** Runs the command with each side as ours. */
function mergeBothWays(base, left, right) {
  return [
    [left, right],
    [right, left],
  ].map(([ours, theirs]) => {
    const folder = new TestProject(scratchFolder()).write({ base, ours, theirs });
    return { status: folder.run('merge', 'base', 'ours', 'theirs').status, text: folder.read('ours') };
  });
}
const cleanly = (text) => [
  { status: 0, text },
  { status: 0, text },
];

describe('a group that one side saved with the key names of today', () => {
  const x = entry('x');

  test.for([
    ['both add an entry', [x], [x, entry('y')], [x, entry('z')], [x, entry('y'), oldEntry('z')]],
    ['only the other side has entries', [], [], [entry('z')], [oldEntry('z')]],
    [
      'both edit one entry',
      [x],
      [entry('x', { labels: ['a'] })],
      [entry('x', { address: 'm_address' })],
      [entry('x', { labels: ['a'], address: 'm_address' })],
    ],
    ['the other side removes an entry', [x, entry('y')], [x, entry('y')], [x], [x]],
  ])('merges when %s', ([, base, resaved, old, expected]) => {
    expect(mergeBothWays(formerly(group(...base)), group(...resaved), formerly(group(...old)))).toEqual(
      cleanly(group(...expected)),
    );
  });

  test.for([
    ['address', { address: 'new' }],
    ['new field', { tail: '    FlaggedDuringContentUpdateRestriction: 1\n' }],
  ])('conflicts where it set the %s of an entry that the other side removed', ([, edit]) => {
    const results = mergeBothWays(formerly(group(x)), group(entry('x', edit)), formerly(group()));
    expect(results).toMatchObject([{ status: 1 }, { status: 1 }]);
  });
});

test('two sides with former keys keep them', () => {
  const [base, left, right, both] = ['', 'x', 'y', 'xy'].map((names) =>
    formerly(group(...[...names].map((name) => entry(name)))),
  );
  expect(mergeBothWays(base, left, right)).toEqual(cleanly(both));
});

test.for([
  ['former keys', formerly],
  ['the former name of the hash', (text) => text.replace('m_currentHash', 'm_CachedHash')],
])('settings merge when one side still has %s', ([, spell]) => {
  // This key has a small first letter today as well.
  const settings = (groups, labels, hash, requests) =>
    settingsText({ groupGuids: [...groups].map(guidOf), labels: [...labels], hash }) +
    `  m_maxConcurrentWebRequests: ${requests}\n`;
  const [base, old] = [settings('S', 'l', guidOf('0'), 3), settings('Sb', 'ln', guidOf('1'), 5)].map(spell);
  expect(mergeBothWays(base, settings('aS', 'lm', guidOf('2'), 3), old)).toEqual(
    cleanly(settings('aSb', 'lmn', '0'.repeat(32), 5)),
  );
});

test('git merges a re-saved group through the driver', () => {
  const project = makeProject({ groups: { UI: [] }, rules: claim({ group: 'UI' }) });
  const [file, today] = [groupFile('UI'), project.read(groupFile('UI'))];
  project.write({ [file]: formerly(today) }).commit();
  project.git('checkout', '-q', '-b', 'resaved');
  project
    .write({ [file]: today })
    .add(A)
    .run('apply');
  project.commit().git('checkout', '-q', 'main');
  project.add(B).run('apply');
  project.run('install');
  project.commit().git('merge', '--no-edit', 'resaved');
  expect(Object.keys(project.entries()).sort()).toEqual([A, B]);
});

test('a value that one side only spelled differently is no change', () => {
  const [base, quoted, edited] = ['hero', "'hero'", 'king'].map((address) => group(entry('x', { address })));
  expect(mergeBothWays(base, quoted, edited)).toEqual(cleanly(edited));
});

test("one side's new order of a list stays when the other side adds to it", () => {
  const [base, reordered, longer, both] = ['abc', 'cba', 'zabc', 'zcba'].map((labels) =>
    settingsText({ labels: [...labels] }),
  );
  expect(mergeBothWays(base, reordered, longer)).toEqual(cleanly(both));
});
