// Where this addrules is, for a hook that must find it with no help from the PATH.
import { isAbsolute, join, sep } from 'node:path';
import { realPath } from '../disk/find-root.js';
import { pathFolders, programAt } from '../disk/programs.js';
import { IS_EXECUTABLE, packagePath } from '../package-files.js';

export interface Located {
  readonly path: string;
  /** A link to it, or ''. Homebrew and its like give each version a folder, and keep only the link across an upgrade. */
  readonly link: string;
}

export type Installation = { readonly executable: Located } | { readonly node: Located; readonly script: Located };

/** `name` is what the PATH would call it, and `startedAs` what this process was given. */
function locate(path: string, name: string, startedAs = ''): Located {
  const onPath = pathFolders().flatMap((folder) => programAt(join(folder, name)) ?? []);
  const leadsThere = (own: string): boolean => isAbsolute(own) && own !== path && realPath(own) === realPath(path);
  const link = [startedAs, ...onPath].find(leadsThere) ?? '';
  return { path: path.replaceAll(sep, '/'), link: link.replaceAll(sep, '/') };
}

export function thisInstallation(): Installation {
  if (IS_EXECUTABLE) return { executable: locate(process.execPath, 'addrules', process.argv0) };
  return {
    node: locate(process.execPath, 'node', process.argv0),
    script: locate(packagePath('dist/bin/addrules.js'), 'addrules', process.argv[1]),
  };
}
