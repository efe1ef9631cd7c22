// The system loads native code only from a file, so the executable has to put its watcher on disk.
import { existsSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { createHash } from '../../pure/base/digest.js';
import { realPath } from '../disk/find-root.js';
import { discard, writeTemporary } from './replace-file.js';

const OTHERS_MAY_WRITE = 0o022;
const STICKY = 0o1000;

function cacheFolder(): string {
  const given = process.platform === 'win32' ? process.env.LOCALAPPDATA : process.env.XDG_CACHE_HOME;
  if (given && isAbsolute(given)) return given;
  const usual: Partial<Record<NodeJS.Platform, string>> = { win32: 'AppData/Local', darwin: 'Library/Caches' };
  return join(homedir(), usual[process.platform] ?? '.cache');
}

/**
 * Throws if another user could replace the file or folder at this path. On Windows, the access list of the user's
 * profile already prevents that.
 */
function expectPrivate(path: string, isParent = false): void {
  if (process.platform === 'win32') return;
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats) {
    // A parent folder may be shared if it is sticky, like /tmp, because other users cannot move our files there.
    const isShared = (stats.mode & OTHERS_MAY_WRITE) !== 0 && !(isParent && stats.mode & STICKY);
    const hasTrustedOwner = stats.uid === 0 || stats.uid === process.geteuid?.();
    if (isShared || !hasTrustedOwner) throw new Error(`Other users can write to ${path}.`);
  }
  if (dirname(path) !== path) expectPrivate(dirname(path), true);
}

/**
 * Stores the bytes in a folder that only this user can write to, and returns the file's path. Throws if that is not
 * possible.
 */
export function unpack(name: string, bytes: Buffer): string {
  const folder = realPath(join(cacheFolder(), 'addrules'));
  expectPrivate(folder);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  // Another user may have created the folder since the first check.
  expectPrivate(folder);
  // Each version has its own name, since Windows cannot replace a file that a running program has loaded.
  const path = join(folder, `${createHash('sha256').update(bytes).digest('hex').slice(0, 16)}-${name}`);
  if (!existsSync(path) || !readFileSync(path).equals(bytes)) {
    const temporary = `${path}.${process.pid}`;
    try {
      writeTemporary(temporary, bytes, 0o700);
      renameSync(temporary, path);
    } finally {
      discard(temporary);
    }
  }
  expectPrivate(path);
  return path;
}
