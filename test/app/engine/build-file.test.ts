import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { loadBuild, unusedBuildNotice } from '../../../src/app/engine/build-file.js';
import { jsonCatalog } from '../../support/build-files.js';
import { scratchFolder } from '../../support/project.js';

const LIBRARY = 'Library/com.unity.addressables';

function write(folder, file, content) {
  const path = join(folder, file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

const catalogOf = (name) => jsonCatalog([{ name, bytes: 1, assets: [] }]);

test('--build is read from the working folder and then from the project, and build: only from the project', () => {
  const [root, workingFolder] = [scratchFolder(), scratchFolder()];
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(workingFolder);
  onTestFinished(() => cwd.mockRestore());
  write(workingFolder, 'both.json', catalogOf('here'));
  write(root, 'both.json', catalogOf('project'));
  const absolute = write(root, 'Releases/only.json', catalogOf('release'));
  const loaded = (typed, configured) => loadBuild(root, typed, configured)?.bundles[0].name;

  expect(loaded('both.json', 'missing.json')).toBe('here');
  expect(loaded('Releases\\only.json', undefined)).toBe('release');
  expect(loaded(absolute, undefined)).toBe('release');
  expect(loaded(undefined, 'both.json')).toBe('project');
});

test('a path that is no file gets a clear error', () => {
  const root = scratchFolder();
  write(root, 'Releases/catalog.json', catalogOf('a'));
  expect(() => loadBuild(root, 'gone.bin', undefined)).toThrow('gone.bin: the build file does not exist');
  expect(() => loadBuild(root, undefined, 'Releases')).toThrow('Releases: this is a folder');
  expect(() => loadBuild(root, '', 'Releases/catalog.json')).toThrow('--build is empty');
});

test('a build in Library is not used, and the notice names the newest one that succeeded', () => {
  const root = scratchFolder();
  expect(unusedBuildNotice(root)).toBeUndefined();
  write(root, `${LIBRARY}/catalog_BuildScriptVirtualMode.json`, '{}');
  write(root, `${LIBRARY}/buildlayout.json`, '{"BuildError":"SBP ErrorException",\n');
  expect(unusedBuildNotice(root)).toBeUndefined();
  write(root, `${LIBRARY}/buildlayout.json`, '{"BuildError":"",\n');
  expect(unusedBuildNotice(root)).toContain(`--build ${LIBRARY}/buildlayout.json`);

  utimesSync(write(root, `${LIBRARY}/aa/Android/catalog.json`, catalogOf('a')), 1000, 1000);
  write(root, `${LIBRARY}/aa/iOS/catalog.bin`, '');
  expect(unusedBuildNotice(root)).toContain(`--build ${LIBRARY}/aa/iOS/catalog.bin`);
  expect(loadBuild(root, undefined, undefined)).toBeUndefined();
});
