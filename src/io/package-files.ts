// Reads the files of this npm package. The relative URL below works because both this module and the bundle that
// contains it are one folder below dist.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { builtin } from '../pure/base/builtin.js';

/**
 * Defined by scripts/package. Node's isSea() will not do: it is also true for another program that bundles our library.
 */
declare const BUILT_AS_EXECUTABLE: true | undefined;

/** Whether this is the single executable, which has the package's files inside it and none on disk. */
export const IS_EXECUTABLE = typeof BUILT_AS_EXECUTABLE !== 'undefined';

/** `file` is relative to the package's root. The executable has no such path. */
export function packagePath(file: string): string {
  return fileURLToPath(new URL(`../../${file}`, import.meta.url));
}

export function readPackageFile(file: string): string {
  return IS_EXECUTABLE ? builtin('node:sea').getAsset(file, 'utf8') : readFileSync(packagePath(file), 'utf8');
}

export function packageVersion(): string {
  return (JSON.parse(readPackageFile('package.json')) as { version: string }).version;
}
