import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { byteSize, parseByteSize } from '../../../src/pure/analyze/byte-size.js';
import { PIECE_BYTES, readReferences } from '../../../src/io/disk/read-references.js';
import { makeProject, scratchFolder } from '../../support/project.js';
import { guidOf } from '../../support/unity-text.js';
import { loads, MATERIAL, nests, ONE, referenceTo, sharing, TEXTURE, TWO, uses } from './samples.js';

const GUID = guidOf(TEXTURE);

function referencesIn(text, name = 'a.asset', folder = scratchFolder()) {
  writeFileSync(join(folder, name), text);
  return readReferences(join(folder, name));
}

test.each([
  ['YAML', `  m_Texture: {fileID: 1, guid: ${GUID}, type: 3}`],
  ['YAML that is folded', `  m_Texture: {fileID: 1,\r\n      guid: ${GUID}, type: 3}`],
  ['capitals', `{fileID: 1, guid: ${GUID.toUpperCase()}}`],
  ['JSON in a string', String.raw`"m_Texture": "{\"texture\":{\"fileID\":1,\"guid\":\"${GUID}\"}}"`],
  ['a URL', `<Style src="project://database/Assets/T.png?fileID=1&amp;guid=${GUID}&amp;type=3"/>`],
])('finds a reference in %s', (_, text) => {
  expect(referencesIn(text)?.guids).toEqual([GUID]);
});

test('takes no string field, and nothing in a text asset, for a reference', () => {
  expect(referencesIn(`  guid: ${GUID}\n  m_guid: ${GUID}\n`)).toBeUndefined();
  expect(referencesIn(uses(TEXTURE), 'notes.txt')).toBeUndefined();
});

test('finds references and their lines wherever the pieces of a file meet', () => {
  const folder = scratchFolder();
  const tail = `${referenceTo(TEXTURE)}\n  m_AssetGUID: ${guidOf(ONE)}\n`;
  for (let blank = PIECE_BYTES - 400; blank <= PIECE_BYTES + 1; blank++) {
    expect(referencesIn('\n'.repeat(blank) + tail, 'a.asset', folder)).toEqual({
      guids: [GUID],
      fields: [{ guid: guidOf(ONE), line: blank + 2 }],
    });
  }
});

test('knows a nested prefab wherever the pieces of a file meet', () => {
  const text = nests(ONE);
  for (let blank = PIECE_BYTES - 256 - text.length; blank <= PIECE_BYTES; blank += 7) {
    const bytes = Buffer.from('\n'.repeat(blank) + text);
    expect(readReferences('a.prefab', (file) => (file === 'a.prefab' ? bytes : Buffer.alloc(0))).nested).toEqual([
      guidOf(ONE),
    ]);
  }
});

test('streams a scene that is far larger than the memory it takes', () => {
  const scene = 'Assets/Huge.unity';
  const project = makeProject(sharing({ assets: { [scene]: '' }, groups: { One: [ONE], Huge: [scene] } }));
  const lines = 20_000;
  const block = `  - ${referenceTo(MATERIAL)}\n`.repeat(lines);
  for (let i = 0; i < 200; i++) appendFileSync(project.path(scene), block);
  appendFileSync(project.path(scene), loads(TWO) + uses(TEXTURE));

  const probe = `process.on('exit', () => console.error(process.resourceUsage().maxRSS * 1024))`;
  const node = ['--import', `data:text/javascript,${encodeURIComponent(probe)}`];
  const { stdout, stderr } = project.runWith({ node }, 'analyze', '--json');
  expect(JSON.parse(stdout).findings).toMatchObject([{ paths: [TEXTURE] }, { file: scene, line: 200 * lines + 6 }]);
  expect(parseInt(stderr)).toBeLessThan(statSync(project.path(scene)).size * 0.75);
});

test('follows a cycle of thousands of assets, which several threads read', () => {
  const link = (i) => `Assets/Chain/${i % 5000}.asset`;
  const chain = Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [link(i), uses(link(i + 1))]));
  const project = makeProject(sharing({ assets: { ...chain, [ONE]: uses(link(0)), [TWO]: uses(link(2500)) } }));
  const { findings } = project.json('analyze');
  expect(findings).toHaveLength(5000);
  const last = findings.find(({ paths }) => paths[0] === link(4999));
  expect(last.chain).toEqual([ONE, '...', ...Array.from({ length: 20 }, (_, i) => link(4980 + i))]);
});

test.each([
  [0, '0 B'],
  [1023, '1023 B'],
  [1536, '1.5 KiB'],
  [2 ** 20 - 1, '1.0 MiB'],
  [240 * 2 ** 20, '240 MiB'],
])('writes %d bytes as %s', (bytes, text) => {
  expect(byteSize(bytes)).toBe(text);
});

test('reads sizes', () => {
  const read = (...texts) => texts.map(parseByteSize);
  expect(read('0', '12 B', '64KiB', '64 kb', '1.5M', '1GB')).toEqual([0, 12, 65536, 65536, 1.5 * 2 ** 20, 2 ** 30]);
  expect(read('', '-1', 'KiB', '1,5M', '3 miles', '1ib')).toEqual(Array(6).fill(undefined));
});
