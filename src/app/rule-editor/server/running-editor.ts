// A project has one rule editor. Its server leaves a note, through which Unity and a second "addrules edit" find it.
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { isProcessAlive } from '../../../io/disk/editor.js';
import { realPath } from '../../../io/disk/find-root.js';
import type { CommandContext } from '../../engine/command-context.js';
import { StateFile } from './state-file.js';

/** The note could have come with the project, so we follow no other kind of URL. */
const EDITOR_URL = /^http:\/\/127\.0\.0\.1:\d{1,5}\/\?token=[0-9a-f]+$/;
/** A server does not answer while it plans a large project. */
const ANSWER_TIMEOUT_MS = 30_000;

/** What a server was started for. It is the answer to the request `identity`. */
export type EditorIdentity = Pick<CommandContext, 'root' | 'configFile' | 'checkout'>;

export interface RunningEditor extends EditorIdentity {
  readonly url: string;
}

export function identityOf({ root, configFile, checkout }: CommandContext): EditorIdentity {
  return { root: realPath(root), configFile, checkout };
}

function noteOf(root: string): StateFile {
  return new StateFile(root, 'edit-server.json');
}

export function writeNote(root: string, url: string): void {
  noteOf(root).write({ url, pid: process.pid });
}

export function removeNote(root: string, url: string): void {
  const note = noteOf(root);
  if (note.read().url === url) note.remove();
}

function askIdentity(url: string): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const options = { method: 'POST', agent: false, signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS) };
    request(url.replace('/?', '/api/identity?'), options, (response) => resolve(json(response)))
      .on('error', reject)
      .end('{}');
  });
}

export async function findRunningEditor(root: string): Promise<RunningEditor | undefined> {
  const { url, pid } = noteOf(root).read();
  if (typeof url !== 'string' || !EDITOR_URL.test(url) || !isProcessAlive(pid)) return undefined;
  // The note outlives a server that was killed, and a copy of the project has the note of the original.
  const identity = (await askIdentity(url).catch(() => undefined)) as EditorIdentity | null | undefined;
  return identity?.root === realPath(root) ? { ...identity, url } : undefined;
}
