import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY } from '../support/project.js';
import { ASMDEF, PACKAGE, sourcesIn } from './compile.js';

const read = (file) => readFileSync(file, 'utf8');
const manifest = JSON.parse(read(join(PACKAGE, 'package.json')));

test("the package has the npm package's version", () => {
  expect(manifest.version).toBe(JSON.parse(read(join(REPOSITORY, 'package.json'))).version);
});

test('it is for the editor only, and knows its own name', () => {
  expect(ASMDEF.includePlatforms).toEqual(['Editor']);
  expect(read(join(PACKAGE, 'Editor/Adapter/EditorAdapter.cs'))).toContain(`"Packages/${manifest.name}/package.json"`);
});

// Unity cannot write them in a package from git or a tarball, and passes over a file without one.
test('each file and folder has a .meta file with a GUID of its own', () => {
  const names = readdirSync(PACKAGE, { recursive: true });
  const metas = names.filter((name) => name.endsWith('.meta'));
  expect(metas.sort()).toEqual(names.flatMap((name) => (name.endsWith('.meta') ? [] : `${name}.meta`)).sort());
  const guids = metas.map((name) => /^guid: ([\da-f]{32})$/m.exec(read(join(PACKAGE, name)))[1]);
  expect(new Set(guids).size).toBe(metas.length);
});

test('only the adapter names Unity, and nothing uses reflection', () => {
  const naming = (pattern, folder) => sourcesIn(folder).filter((file) => pattern.test(read(file)));
  expect(naming(/UnityE(?:ditor|ngine)/, PACKAGE).sort()).toEqual(sourcesIn(join(PACKAGE, 'Editor/Adapter')).sort());
  expect(naming(/Reflection|GetType\(|typeof|\bdynamic\b/, PACKAGE)).toEqual([]);
});
