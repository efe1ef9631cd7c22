// Finds where this addrules is installed, so that a git hook can start it without the PATH.
import { isAbsolute, join, sep } from 'node:path';
import { realPath } from '../disk/find-root.js';
import { pathFolders, programAt } from '../disk/programs.js';
import { IS_EXECUTABLE, packagePath } from '../package-files.js';

export interface InstalledFile {
  readonly path: string;
  /**
   * A link to `path`, or ''. Package managers such as Homebrew put each version in a new folder, so only the link
   * survives an upgrade.
   */
  readonly link: string;
}

export type Installation =
  { readonly executable: InstalledFile } | { readonly node: InstalledFile; readonly script: InstalledFile };

/** `name` is the program's name on the PATH. `startedAs` is the path with which this process was started. */
function locate(path: string, name: string, startedAs = ''): InstalledFile {
  const onPath = pathFolders().flatMap((folder) => programAt(join(folder, name)) ?? []);
  const isLinkToPath = (candidate: string): boolean =>
    isAbsolute(candidate) && candidate !== path && realPath(candidate) === realPath(path);
  const link = [startedAs, ...onPath].find(isLinkToPath) ?? '';
  return { path: path.replaceAll(sep, '/'), link: link.replaceAll(sep, '/') };
}

export function thisInstallation(): Installation {
  if (IS_EXECUTABLE) return { executable: locate(process.execPath, 'addrules', process.argv0) };
  return {
    node: locate(process.execPath, 'node', process.argv0),
    script: locate(packagePath('dist/bin/addrules.js'), 'addrules', process.argv[1]),
  };
}
