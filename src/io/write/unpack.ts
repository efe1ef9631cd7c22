// The system loads native code only from a file, so the executable has to put its watcher on disk.
import { existsSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { createHash } from '../../pure/base/digest.js';
import { realPath } from '../disk/find-root.js';
import { discard, writeTemporary } from './replace-file.js';

const [OTHERS_MAY_WRITE, STICKY] = [0o022, 0o1000];

function cacheFolder(): string {
  const given = process.platform === 'win32' ? process.env.LOCALAPPDATA : process.env.XDG_CACHE_HOME;
  if (given && isAbsolute(given)) return given;
  const usual: Partial<Record<NodeJS.Platform, string>> = { win32: 'AppData/Local', darwin: 'Library/Caches' };
  return join(homedir(), usual[process.platform] ?? '.cache');
}

/** Throws if another user could swap what lies at this path. On Windows, the profile's access list sees to that. */
function expectPrivate(path: string, isAbove = false): void {
  if (process.platform === 'win32') return;
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats) {
    // In a sticky folder such as /tmp, nobody can move what is ours.
    const isShared = (stats.mode & OTHERS_MAY_WRITE) !== 0 && !(isAbove && stats.mode & STICKY);
    if (isShared || ![0, process.geteuid?.()].includes(stats.uid)) throw new Error(`Other users can write to ${path}.`);
  }
  if (dirname(path) !== path) expectPrivate(dirname(path), true);
}

/** Gives the path of a file with these bytes, in a folder that only this user can write to. It throws if there is none. */
export function unpack(name: string, bytes: Buffer): string {
  const folder = realPath(join(cacheFolder(), 'addrules'));
  expectPrivate(folder);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  // Someone else may have made it in between.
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
