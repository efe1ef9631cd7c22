import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeEach, expect } from 'vitest';
import { REPOSITORY } from '../support/project.js';
import { runProgram } from '../support/run-program.js';

export const PACKAGE = join(REPOSITORY, 'unity');
export const ASMDEF = JSON.parse(readFileSync(join(PACKAGE, 'Editor/AddressableRules.Editor.asmdef'), 'utf8'));

export const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith('.cs') ? join(folder, name) : []));

function mcs(...args) {
  const { status, stdout, stderr } = runProgram('mcs', ['-warnaserror', '-warn:4', '-codepage:utf8', ...args], {
    encoding: 'utf8',
  });
  expect(status, stdout + stderr).toBe(0);
}

const isAtLeast = (version, least) => version.localeCompare(least, 'en', { numeric: true }) >= 0;

/** The symbols that the assembly definition gives for a version of Addressables. */
const definesFor = (version) =>
  ASMDEF.versionDefines.flatMap(({ expression, define }) => (isAtLeast(version, expression) ? define : []));

/**
 * Call it at the top of a test file, which is then skipped without Mono. The result compiles the model of the editor
 * and the package, for a version of Addressables, once.
 */
export function useCompiler() {
  const built = new Map();
  const hasMono = runProgram('mcs', ['--version']).status === 0 && runProgram('mono', ['--version']).status === 0;
  const notice = 'Mono is not installed (Debian: mono-mcs), so the editor package was neither compiled nor run.';
  if (!hasMono) console.warn(notice);
  beforeEach(({ skip }) => {
    if (!hasMono && process.env.ADDRULES_REQUIRE_TOOLS) throw new Error(notice);
    // The model and the stand-ins for the engine know only POSIX paths.
    skip(!hasMono || process.platform === 'win32', notice);
  });
  afterAll(() => built.forEach(({ folder }) => rmSync(folder, { recursive: true })));

  return (version) => {
    if (built.has(version)) return built.get(version);
    const folder = mkdtempSync(join(tmpdir(), 'addrules-mono-'));
    const [model, assembly] = [join(folder, 'Model.exe'), join(folder, `${ASMDEF.name}.dll`)];
    const eras = ['1.21.2', '2', '3', '4']
      .filter((first) => isAtLeast(version, first))
      .map((first) => `ADDRESSABLES_${first.replaceAll('.', '_')}`);
    const defined = (symbols) => symbols.map((symbol) => `-define:${symbol}`);
    // Only the stubs are public, so the package can use nothing else.
    mcs(`-out:${model}`, ...defined(eras), ...sourcesIn(join(REPOSITORY, 'test/unity')));
    mcs('-t:library', `-out:${assembly}`, `-r:${model}`, ...defined(definesFor(version)), ...sourcesIn(PACKAGE));
    return built.set(version, { folder, model, assembly }).get(version);
  };
}
