// The package's own files. This module lies one folder below dist, as does the bundle that it ends up in.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { builtin } from '../pure/base/builtin.js';

/** Defined by scripts/package. Node's own isSea() would also hold for a program that has our library inside. */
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
