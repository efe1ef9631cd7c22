// Starts and ends the rule editor's server.
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { dirname } from 'node:path';
import { removeEmptyFolders, stateFolder } from '../../../io/disk/state-folder.js';
import { acquireWriteLock } from '../../../io/write/lock.js';
import { lazy } from '../../../pure/base/collections.js';
import { AddrulesError, errorMessage } from '../../../pure/base/errors.js';
import type { CommandContext } from '../../engine/command-context.js';
import { EditorApi } from './api.js';
import { listen } from './listen.js';
import { OpenPages } from './open-pages.js';
import { respond } from './routes.js';
import { findRunningEditor, identityOf, removeNote, type RunningEditor, writeNote } from './running-editor.js';

/** Long enough to restart the browser, or to wake a laptop. */
const IDLE_MS = 5 * 60_000;

export interface ServerOptions {
  readonly port?: number;
  /** How long the server runs with no page open. */
  readonly idleMs?: number;
  readonly notice?: (message: string) => void;
}

export interface EditorServer {
  readonly url: string;
  /** Resolves when the server has ended, by itself or through `close`. */
  readonly ended: Promise<void>;
  /** Lets a write in progress finish. */
  close(): Promise<void>;
}

/** Thrown instead of starting a second server for one project. */
export class AlreadyRunningError extends AddrulesError {
  constructor(readonly running: RunningEditor) {
    super('The rule editor is already running for this project.');
  }
}

/** Listens, and leaves the note with the URL. With the lock, only one of two servers that start together does so. */
async function becomeOnlyEditor(
  root: string,
  server: Server,
  port: number | undefined,
  token: string,
): Promise<string> {
  const releaseLock = await acquireWriteLock(root);
  try {
    const running = await findRunningEditor(root);
    if (running) throw new AlreadyRunningError(running);
    const bound = await listen(server, root, port);
    const url = `http://${bound.address}:${bound.port}/?token=${token}`;
    writeNote(root, url);
    return url;
  } catch (error) {
    server.close();
    throw error;
  } finally {
    releaseLock();
  }
}

export async function startEditor(context: CommandContext, options: ServerOptions = {}): Promise<EditorServer> {
  const { root } = context;
  const { port, idleMs = IDLE_MS, notice = () => undefined } = options;
  const library = dirname(stateFolder(root));
  const topFolderToRemove = existsSync(library) ? stateFolder(root) : library;

  const token = randomBytes(24).toString('hex');
  const pages = new OpenPages(idleMs, () => void close().catch((error: unknown) => notice(errorMessage(error))));
  const api = lazy(() => EditorApi.open(context, (event) => pages.tell(event)));
  const parts = { token, identity: identityOf(context), pages, api, notice };
  const server = createServer((request, response) => void respond(parts, request, response));
  const url = await becomeOnlyEditor(root, server, port, token);

  let markEnded = (): void => undefined;
  const ended = new Promise<void>((resolve) => (markEnded = resolve));
  const close = lazy(async () => {
    removeNote(root, url);
    server.close();
    try {
      const opened = await api().catch(() => undefined);
      await opened?.close();
    } finally {
      pages.close();
      server.closeAllConnections();
      removeEmptyFolders(stateFolder(root), topFolderToRemove);
      markEnded();
    }
  });

  try {
    await api();
  } catch (error) {
    await close();
    throw error;
  }
  pages.restartIdleTime();
  return { url, ended, close };
}
