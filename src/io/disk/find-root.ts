import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { AddrulesError } from '../../pure/base/errors.js';

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** An absolute path from one that a user typed, with either kind of slash. */
export function resolveTyped(from: string, typed: string): string {
  return resolve(from, typed.replaceAll('\\', '/'));
}

/** A file as the project's code spells it: relative to the root if it can be, and with "/". */
export function projectFile(root: string, absolute: string): string {
  return relative(root, absolute).split(sep).join('/');
}

export function isOutside(file: string): boolean {
  return file === '..' || file.startsWith('../') || isAbsolute(file);
}

/** The Unity project at or above `given`, or above the working folder. */
export function findProjectRoot(given: string | undefined): string {
  const start = resolveTyped(process.cwd(), given ?? '.');
  if (!isFolder(start))
    throw new AddrulesError(`${start} is not a folder. Give --project the folder that holds Assets.`);
  let withoutSettings: string | undefined;
  for (let folder = start; ; folder = dirname(folder)) {
    if (isFolder(join(folder, 'Assets'))) {
      if (isFolder(join(folder, 'ProjectSettings'))) return folder;
      withoutSettings ??= folder;
    }
    if (dirname(folder) === folder) break;
  }
  if (withoutSettings !== undefined) return withoutSettings;
  throw new AddrulesError(
    `No Unity project at ${start} or above it: none has the folders Assets and ProjectSettings. Run addrules inside the project, or give --project DIR.`,
  );
}
