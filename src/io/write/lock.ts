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

const TICKET = /^lock-(\d+)-[0-9a-f]+-(.*)$/;
/** No write takes this long. An older ticket is from a dead process whose number was used again, or from another machine. */
const EXPIRY_MS = 60_000;
const PATIENCE_MS = 2 * EXPIRY_MS;

/** Tickets of ours that could not be removed. Other processes see them expire. */
const abandoned = new Set<string>();

/** A killed process keeps its number until its parent asks after it. */
function isZombie(pid: number): boolean {
  try {
    return process.platform === 'linux' && /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

function isLive(folder: string, ticket: string, host: string): boolean {
  const [, pid, owner] = TICKET.exec(ticket) as RegExpExecArray;
  const stats = statSync(join(folder, ticket), { throwIfNoEntry: false });
  if (!stats || Math.abs(Date.now() - stats.mtimeMs) > EXPIRY_MS) return false;
  return owner !== host || (isProcessAlive(Number(pid)) && !isZombie(Number(pid)));
}

/**
 * Waits for our turn to write, and gives the function that ends it. Each writer puts down a ticket, and goes ahead only
 * if it then sees no other. Unlike one shared lock file, a dead process's ticket can be removed without a race.
 */
export async function acquireWriteLock(root: string): Promise<() => void> {
  const folder = stateFolder(root);
  const host = encodeURIComponent(hostname()).replaceAll('*', '_').slice(0, 100);
  const ticket = `lock-${process.pid}-${Math.floor(Math.random() * 2 ** 32).toString(16)}-${host}`;
  let topCreated = folder;
  const withdraw = (): void => {
    try {
      withRetries(() => rmSync(join(folder, ticket), { force: true }));
    } catch {
      abandoned.add(ticket);
    }
  };
  const release = (): void => {
    withdraw();
    removeEmptyFolders(folder, topCreated);
  };

  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(10 + Math.random() * 60)) {
    try {
      const created = makeFolders(folder);
      if (created && created.length < topCreated.length) topCreated = created;
      writeFileSync(join(folder, ticket), '');
      const others = readdirSync(folder).filter((name) => name !== ticket && TICKET.test(name));
      const live = others.filter((name) => !abandoned.has(name) && isLive(folder, name, host));
      for (const dead of others) if (!live.includes(dead)) rmSync(join(folder, dead), { force: true });
      if (live.length === 0) return release;
      withdraw();
    } catch (error) {
      // The last writer may just have removed the empty folder.
      if (errorCode(error) === 'ENOENT' && statSync(root, { throwIfNoEntry: false })) continue;
      release();
      throw unwritable(['Library/addrules'], error);
    }
  }
  throw new AddrulesError(
    'Another addrules process keeps writing to this project. Wait for it or stop it, then run again.',
  );
}
