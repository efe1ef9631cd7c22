import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeUnityFiles } from '../../../src/pure/merge/merge-files.js';
import { unityObjects } from '../../support/project.js';
import { groupText, guidOf, settingsText } from '../../support/unity-text.js';

function merge(...texts) {
  const merged = mergeUnityFiles(...texts.map((text) => Buffer.from(text)));
  return merged && { text: merged.bytes.toString(), conflicts: merged.conflicts };
}
const entry = (name, more = {}) => ({ guid: guidOf(name), address: name, ...more });
const group = (...entries) =>
  groupText({ name: 'UI', entries: entries.toSorted((a, b) => (a.guid < b.guid ? -1 : 1)) });

test('edits to different entries merge to their union, in either order', () => {
  const state = fc.option(
    fc.record({ address: fc.constantFrom('a', 'b c', "'[q'", '007'), labels: fc.subarray(['x', 'y', 'z']) }),
    { nil: undefined, freq: 3 },
  );
  const histories = fc.array(
    fc.record({ before: state, after: state, side: fc.constantFrom('left', 'right', 'neither') }),
    { maxLength: 12 },
  );
  fc.assert(
    fc.property(histories, (all) => {
      const version = (...sides) =>
        group(
          ...all.flatMap(({ before, after, side }, i) => {
            const values = sides.includes(side) ? after : before;
            return values ? entry(`${i}`, values) : [];
          }),
        );
      const union = { text: version('left', 'right'), conflicts: 0 };
      expect(merge(version(), version('left'), version('right'))).toEqual(union);
      expect(merge(version(), version('right'), version('left'))).toEqual(union);
    }),
    { seed: 20261221, numRuns: 400 },
  );
});

test('one entry merges by field and by label', () => {
  const [base, ours, theirs] = [
    { labels: ['a', 'b'] },
    { address: 'new', labels: ['b', 'd'] },
    { labels: ['a', 'b', 'c'] },
  ].map((values) => group(entry('x', values)));
  expect(merge(base, ours, theirs)).toEqual({
    text: group(entry('x', { address: 'new', labels: ['b', 'c', 'd'] })),
    conflicts: 0,
  });
});

test('an entry removed here and changed there is a conflict around that entry', () => {
  const { text, conflicts } = merge(
    group(entry('x'), entry('y')),
    group(entry('y')),
    group(entry('x', { address: 'new' }), entry('y'), entry('z')),
  );
  expect(conflicts).toBe(1);
  expect(text.replace(/^<{7}[^]*^>{7}.*\n/m, '')).toBe(group(entry('y'), entry('z')));
});

test('our line ends stay', () => {
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  expect(merge(group(), crlf(group(entry('x'))), group(entry('y'))).text).toBe(crlf(group(entry('x'), entry('y'))));
});

const settings = (names, shared, hash = 'same') =>
  settingsText({
    groupGuids: [...names].map(guidOf),
    sharedIndex: shared && names.indexOf(shared),
    hash: guidOf(hash),
  });

test("where m_GUIDs cannot be read, each side's groups keep their order", () => {
  const [{ m_GroupAssets }] = unityObjects(merge(settings('S'), settings('cbaS'), settings('zxSy')).text);
  const order = m_GroupAssets.map(({ guid }) => [...'abcxyzS'].find((name) => guidOf(name) === guid)).join('');
  expect([order.replace(/[xyz]/g, ''), order.replace(/[abc]/g, '')]).toEqual(['cbaS', 'zxSy']);
});

test.each([
  ['both sides shift it', settings('aST', 'S'), settings('bST', 'S'), 'S'],
  ['one shifts it, the other chooses another group', settings('aST', 'S'), settings('ST', 'T'), 'T'],
])('the shared-bundle index merges as a group: %s', (_, ours, theirs, expected) => {
  const [merged] = unityObjects(merge(settings('ST', 'S'), ours, theirs).text);
  expect(merged.m_GroupAssets[merged.m_SharedBundleSettingsCustomGroupIndex].guid).toBe(guidOf(expected));
});

test('two choices of shared-bundle group conflict, even at one number', () => {
  expect(merge(settings('S', 'S'), settings('Sa', 'a'), settings('Sb', 'b')).conflicts).toBe(1);
});

test('two new hashes become zero', () => {
  expect(merge(settings('S'), settings('S', undefined, 'one'), settings('S', undefined, 'two'))).toMatchObject({
    conflicts: 0,
    text: expect.stringContaining(`Hash: ${'0'.repeat(32)}`),
  });
});

test('a side that is cut short is not merged by structure', () => {
  expect(merge(group(entry('x')), group(entry('x')), group(entry('x'), entry('y')).slice(0, -150))).toBeUndefined();
});

test('two different groups, which git took for a rename, are not merged by entry', () => {
  expect(merge(group(), group(entry('x')), groupText({ name: 'Fresh' }))).toBeUndefined();
});
