import { expect, test } from 'vitest';
import { requireRules } from '../../../src/pure/config/load-config.js';
import { declaredSettings } from '../../../src/pure/group-settings/declared.js';
import { openFiles } from '../../support/memory.js';
import { assetFiles, projectFiles } from '../../support/project-files.js';
import { importerSettingsText } from '../../support/unity-text.js';

const load = (rules, files = {}) => openFiles(projectFiles({ rules, files })).config;
const item = (line) => `groups:\n  - name: UI\n    ${line}\n`;

test('for each setting, the first item that matches and gives it wins', () => {
  const { groups } = load(`groups:
  - name: [Chapter-*, Intro]
    packing: separately
  - name: '*'
    packing: together
    retries: 2
`);
  const declared = (name) =>
    [...declaredSettings(groups, name).settings].map(([key, { value, place, named }]) => [
      key,
      value,
      place.line,
      named,
    ]);
  expect(declared('Intro')).toEqual([
    ['packing', 'separately', 3, true],
    ['retries', 2, 6, false],
  ]);
  expect(declared('Chapter-1')[0]).toEqual(['packing', 'separately', 3, false]);
  expect(declared('Intro 2')[0]).toEqual(['packing', 'together', 5, false]);
});

test.each([
  ['packing', 'Pack Separately', 'separately'],
  ['packing', 'PackTogetherByLabel', 'by-label'],
  ['packing', 'by label', 'by-label'],
  ['compression', 'LZ4', 'lz4'],
  ['compression', 'ＬＺＭＡ', 'lzma'],
  ['compression', 'Uncompressed', 'none'],
  ['bundleNaming', 'Filename', 'filename'],
  ['bundleNaming', 'Use Hash of Filename', 'filename-hash'],
  ['assetNaming', 'Full Path', 'full-path'],
  ['crc', 'Enabled, Excluding Cached', 'uncached'],
  ['preventUpdates', 'Cannot Change Post Release', true],
  ['preventUpdates', 'can change post release', false],
  ['timeout', '32767', 32767],
])('%s: %s', (key, written, value) => {
  expect(load(item(`${key}: ${written}`)).groups[0].settings.get(key).value).toBe(value);
});

test.each([
  [item('packing: seperately'), ':3: "packing" must be together, separately or by-label'],
  [item('retries: 129'), ':3: "retries" must be a whole number from 0 to 128'],
  [item('timeout: 1.5'), ':3: "timeout" must be a whole number'],
  [item('timeout:'), ':3: "timeout" must be a whole number'],
  [item('bundleMode: separately'), ':3: unknown key "bundleMode". Did you mean "packing"?'],
  [item('fields: {m_Tag: [a]}'), ':3: "m_Tag" must be text'],
  ['groups:\n  - packing: together\n', ':2: a key is missing. Add "name".'],
  ['groups:\n  - name: []\n', ':2: "name" is empty.'],
])('%j is refused', (rules, message) => expect(() => load(rules)).toThrow(`addrules.yaml${message}`));

test("a file with groups needs no rules, and the importer's rules stay in force", () => {
  expect(() => requireRules(load(item('cache: true')))).not.toThrow();
  const importer = assetFiles({ 'Assets/Import.asset': importerSettingsText([{ path: 'Assets/UI/*' }]) });
  expect(load(item('cache: true'), importer).lists[0].rules).toHaveLength(1);
});
