// The package's own files. This module lies one folder below dist, as does the bundle that it ends up in.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** `file` is relative to the package's root. */
export function packagePath(file: string): string {
  return fileURLToPath(new URL(`../../${file}`, import.meta.url));
}

export function readPackageFile(file: string): string {
  return readFileSync(packagePath(file), 'utf8');
}

export function packageVersion(): string {
  return (JSON.parse(readPackageFile('package.json')) as { version: string }).version;
}
