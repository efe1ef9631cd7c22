import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

function isProgram(path: string): boolean {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The program at a path. Windows lets people leave out the extension. */
export function programAt(path: string): string | undefined {
  const lacksExtension = process.platform === 'win32' && !/\.(?:exe|com|cmd|bat)$/i.test(path);
  return (lacksExtension ? [`${path}.com`, `${path}.exe`] : [path]).find(isProgram);
}

/** The PATH without "." and other relative entries, which would lead into the project. */
export function pathFolders(): string[] {
  const folders = (process.env.PATH ?? '/usr/bin:/bin').split(delimiter);
  return folders.map((folder) => folder.replace(/^"(.*)"$/, '$1')).filter((folder) => isAbsolute(folder));
}

/**
 * The absolute path of a program on the PATH. Start every program by such a path: for a bare name, Windows looks in the
 * working folder first, and so would run a git.exe that came with the project.
 */
export function findProgram(name: string): string | undefined {
  for (const folder of pathFolders()) {
    const found = programAt(join(folder, name));
    if (found) return found;
  }
  return undefined;
}
