// Files that Unity cannot build, and files that are no assets at all.
import { expect, test } from 'vitest';
import { uses } from '../../pure/analyze/samples.js';
import { committedProject } from '../../support/git-project.js';
import { makeProject } from '../../support/project.js';
import { A, claim } from '../../support/samples.js';
import { importedMeta, metaText, TUANJIE_GUID } from '../../support/unity-text.js';

const [NOTES, INI] = ['Assets/UI/notes.docx', 'Assets/UI/game.ini'];
const odd = (path, importer = 'DefaultImporter') => ({
  [path]: 'text',
  [`${path}.meta`]: importedMeta(path, importer),
});

test('a file without an importer gets no entry, and one with a scripted importer does', () => {
  const project = makeProject({
    assets: [A],
    rules: claim(),
    files: { ...odd(NOTES), ...odd(INI, 'ScriptedImporter') },
  });
  expect(project.json('apply')).toMatchObject({ status: 1, findings: [{ id: 'unsupported-file', paths: [NOTES] }] });
  expect(Object.keys(project.entries()).sort()).toEqual([A, INI]);
});

test('--create-meta leaves to Unity a file of a type that is not known to have an importer', () => {
  const known = ['png', 'shadergraph', 'ini', 'svg', 'lua'].map((extension) => `Assets/New/a.${extension}`);
  const unknown = ['notes.docx', 'a.xyz', 'LICENSE'].map((name) => `Assets/New/${name}`);
  const project = makeProject({
    assets: { 'Assets/New/': '', 'Assets/Editor/Lua.cs': '[ScriptedImporter(1, "lua")] class Lua {}' },
    rules: claim({ wildcard: 'Assets/New' }),
    files: { ...odd(NOTES), ...odd(INI, 'ScriptedImporter'), ...odd('Assets/UI/b.svg', 'SVGImporter') },
  }).write(Object.fromEntries([...known, ...unknown].map((path) => [path, ''])));
  const { status, ids, findings } = project.json('apply', '--create-meta');
  expect([status, ids]).toEqual([0, unknown.map(() => 'missing-meta')]);
  expect(findings.flatMap(({ paths }) => paths).sort()).toEqual(unknown.sort());
  expect(Object.keys(project.entries()).sort()).toEqual(known.sort());
  expect(unknown.filter((path) => project.exists(`${path}.meta`))).toEqual([]);
});

test('the hook stops one that is put in a folder entry', () => {
  const project = committedProject({ rules: { rules: [{ glob: 'Assets/UI' }] } }).write(odd(NOTES));
  project.git('add', '-A');
  expect(project.json('check', '--staged')).toMatchObject({
    status: 1,
    findings: [{ id: 'unsupported-file', paths: [NOTES] }],
  });
});

test('analyze --fix gives no entry to what cannot be built', () => {
  const [one, two, lighting, texture] = ['1.prefab', '2.prefab', 'a.giparams', 't.png'].map((name) => `Assets/${name}`);
  const both = uses(NOTES, lighting, texture);
  const project = makeProject({
    assets: { [one]: both, [two]: both, [lighting]: uses(), [texture]: 'pixels' },
    groups: { One: [one], Two: [two] },
    files: odd(NOTES),
  });
  project.run('analyze', '--fix');
  expect(Object.keys(project.entries()).sort()).toEqual([one, two, texture]);
});

test('what a file manager leaves behind gets no .meta file, entry or finding', () => {
  const litter = ['Thumbs.db', 'thumbs.db', 'Deep/Desktop.ini', ...(process.platform === 'win32' ? [] : ['Icon\r'])];
  const project = makeProject({ assets: [A, 'Assets/UI/Deep/'], rules: claim() });
  project.write(Object.fromEntries(litter.map((name) => [`Assets/UI/${name}`, ''])));
  expect(project.json('apply', '--create-meta')).toMatchObject({ changes: [{ path: A }], findings: [] });
});

test.each([
  ['zeros', '0'.repeat(32)],
  ["the Tuanjie engine's spelling", TUANJIE_GUID],
])('a GUID of %s blocks only its own asset', (_, guid) => {
  const [sdk, stray] = ['Assets/SDK/Editor/icon.png', 'Assets/SDK/logo.png'];
  const files = Object.fromEntries([sdk, stray].map((path) => [`${path}.meta`, metaText(guid)]));
  const project = makeProject({ assets: [A, sdk, stray], rules: claim(), files });
  expect(project.json('apply')).toMatchObject({
    status: 0,
    changes: [{ path: A }],
    findings: [{ id: 'missing-meta', paths: [stray] }],
  });
});
