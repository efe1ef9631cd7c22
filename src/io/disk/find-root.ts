import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { AddrulesError } from '../../pure/base/errors.js';
import { foldCase } from '../../pure/base/text.js';

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** An absolute path from one that a user typed, with either kind of slash. */
export function resolveUserPath(from: string, typed: string): string {
  return resolve(from, typed.replaceAll('\\', '/'));
}

/** Turns an absolute path into the form that we use for files: relative to the root where possible, and with "/". */
export function projectFile(root: string, absolute: string): string {
  return relative(root, absolute).split(sep).join('/');
}

export function isOutside(file: string): boolean {
  return file === '..' || file.startsWith('../') || isAbsolute(file);
}

/** The path with all links resolved. The file or folder does not have to exist. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** The names in a folder. The list is empty if the folder cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/**
 * The path in the letter case that the disk stores. A disk that ignores letter case opens a file under other spellings
 * too.
 */
export function withDiskLetterCase(root: string, file: string): string {
  const names: string[] = [];
  for (const name of file.split('/')) {
    const folder = join(root, ...names);
    const listed = existsSync(join(folder, name)) ? namesIn(folder) : [];
    names.push(
      listed.includes(name) ? name : (listed.find((listedName) => foldCase(listedName) === foldCase(name)) ?? name),
    );
  }
  return names.join('/');
}

/** Like `projectFile`, for a path that a user typed. Such a path may go through a link, or have another letter case. */
export function projectFileFromUserPath(root: string, absolute: string): string {
  const direct = projectFile(root, absolute);
  if (!isOutside(direct)) return withDiskLetterCase(root, direct);
  const real = projectFile(realPath(root), join(realPath(dirname(absolute)), basename(absolute)));
  return isOutside(real) ? direct : withDiskLetterCase(root, real);
}

/** The Unity project at or above `given`, or above the working folder. */
export function findProjectRoot(given: string | undefined): string {
  const start = resolveUserPath(process.cwd(), given ?? '.');
  if (!isFolder(start))
    throw new AddrulesError(`${start} is not a folder. Set --project to the folder that contains Assets.`);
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
    `No Unity project at ${start} or in a folder above it. A Unity project has the folders Assets and ProjectSettings. Run addrules inside the project, or add --project DIR.`,
  );
}
