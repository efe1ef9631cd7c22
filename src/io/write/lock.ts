import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { AddrulesError, errorCode } from '../../pure/base/errors.js';
import { isProcessAlive } from '../disk/editor.js';
import { withRetries } from '../disk/retries.js';
import { removeEmptyFolders, stateFolder } from '../disk/state-folder.js';
import { unwritable } from './failures.js';
import { makeFolders } from './folders.js';

/** A ticket is an empty file named lock-PID-RANDOM-HOST. */
const TICKET = /^lock-(\d+)-[0-9a-f]+-(.*)$/;
/**
 * No write takes this long. So an older ticket was left by a dead process, on this machine or another, even if its
 * process id is in use again.
 */
const EXPIRY_MS = 60_000;
const TIMEOUT_MS = 2 * EXPIRY_MS;

/** Our tickets that could not be removed. We ignore them, and other processes wait until they expire. */
const abandoned = new Set<string>();

/** A killed process keeps its id until its parent has read its exit status. */
function isZombie(pid: number): boolean {
  try {
    return process.platform === 'linux' && /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

function isLive(folder: string, ticket: string, host: string): boolean {
  const [, pid, ticketHost] = TICKET.exec(ticket) as RegExpExecArray;
  const stats = statSync(join(folder, ticket), { throwIfNoEntry: false });
  if (!stats || Math.abs(Date.now() - stats.mtimeMs) > EXPIRY_MS) return false;
  return ticketHost !== host || (isProcessAlive(Number(pid)) && !isZombie(Number(pid)));
}

/**
 * Waits for the write lock, and returns the function that releases it. Each writer creates a ticket file, and has the
 * lock only if it then sees no other ticket. With one shared lock file, removing the lock of a dead process would be a
 * race.
 */
export async function acquireWriteLock(root: string): Promise<() => void> {
  const folder = stateFolder(root);
  const host = encodeURIComponent(hostname()).replaceAll('*', '_').slice(0, 100);
  const ticket = `lock-${process.pid}-${Math.floor(Math.random() * 2 ** 32).toString(16)}-${host}`;
  let topCreated = folder;
  const removeTicket = (): void => {
    try {
      withRetries(() => rmSync(join(folder, ticket), { force: true }));
    } catch {
      abandoned.add(ticket);
    }
  };
  const release = (): void => {
    removeTicket();
    removeEmptyFolders(folder, topCreated);
  };

  const deadline = Date.now() + TIMEOUT_MS;
  // The pause is random, so that two writers do not keep trying at the same moment.
  const pause = (): Promise<void> => sleep(10 + Math.random() * 60);
  for (; Date.now() < deadline; await pause()) {
    try {
      const created = makeFolders(folder);
      if (created && created.length < topCreated.length) topCreated = created;
      writeFileSync(join(folder, ticket), '');
      const others = readdirSync(folder).filter((name) => name !== ticket && TICKET.test(name));
      const live = others.filter((name) => !abandoned.has(name) && isLive(folder, name, host));
      for (const dead of others) if (!live.includes(dead)) rmSync(join(folder, dead), { force: true });
      if (live.length === 0) return release;
      removeTicket();
    } catch (error) {
      // The last writer may just have removed the empty folder.
      if (errorCode(error) === 'ENOENT' && statSync(root, { throwIfNoEntry: false })) continue;
      release();
      throw unwritable(['Library/addrules'], error);
    }
  }
  throw new AddrulesError(
    'Another addrules process is still writing to this project. Wait for it to finish or stop it, then try again.',
  );
}
