// Project Settings > Addressable Rules.
import { chmodSync } from 'node:fs';
import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { useCompiler } from './compile.js';
import { COIN, gameProject, GATED_ENGINE, openEditor, VERSION } from './editor.js';

const compiled = useCompiler();
const FILE = 'ProjectSettings/AddressableRules.json';
const GEM = 'Assets/UI/gem.png';
const SET = 'type in project settings';

test('the file appears at the first change, and its switches stop the work on import and before a build', async () => {
  const editor = await openEditor(compiled(VERSION));
  const { project } = editor;
  await editor.do(SET, 'Apply before a build', 'True');
  expect(project.exists(FILE)).toBe(false);

  await editor.do(SET, 'Apply before a build', 'False');
  await editor.do(SET, 'Apply on import', 'False');
  expect(project.read(FILE)).toBe(
    '{\n    "enginePath": "",\n    "applyOnImport": false,\n    "applyBeforeBuild": false\n}\n',
  );
  project.add(GEM);
  await editor.do('refresh');
  expect(JSON.parse(project.read('Library/addrules/editor-queue.json')).waiting.paths).toContain(GEM);
  await editor.letTimePass();
  expect(JSON.parse(project.read('Library/addrules/editor-queue.json')).waiting.paths).toContain(GEM);
  expect(Object.keys((await editor.do('build')).entries)).toEqual([COIN]);
  expect(editor.runs()).toEqual([]);

  // A teammate's change arrives by a pull. A key that is left out has its default.
  project.write({ [FILE]: '{"applyBeforeBuild": false}' });
  expect(await editor.settled()).toHaveProperty([GEM]);
});

test("the team's path is used unless the user has one, and a file with a conflict or a lock is kept", async () => {
  const project = gameProject({ files: { [FILE]: '{"enginePath": "Tools/addrules.js"}' } });
  const editor = await openEditor(compiled(VERSION), project);
  await editor.do('type', 'Path of addrules', '');
  expect((await editor.attempt('build')).thrown).toMatch(/not found at .*Tools\/addrules\.js.*Project Settings/);
  await editor.do(SET, 'Path of addrules', relative(project.root, GATED_ENGINE).replaceAll('/', '\\'));
  await editor.do('build');
  expect(editor.runs()).not.toEqual([]);

  const text = project.read(FILE);
  chmodSync(project.path(FILE), 0o444);
  const { complaints } = await editor.do(SET, 'Apply before a build', 'False');
  expect(complaints.at(-1).text).toMatch(/was not changed.*read-only/);
  expect(project.read(FILE)).toBe(text);

  chmodSync(project.path(FILE), 0o644);
  const conflict = `<<<<<<< HEAD\n${text}=======\n{}\n>>>>>>> other\n`;
  project.write({ [FILE]: conflict });
  expect((await editor.do(SET, 'Apply before a build', 'False')).errorOnPage).toContain('merge conflict');
  expect((await editor.attempt('build')).thrown).toMatch(/^BuildFailedException.*AddressableRules\.json/);
  expect(project.read(FILE)).toBe(conflict);
});
