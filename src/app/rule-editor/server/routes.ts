import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { AddrulesError, errorCode, errorMessage } from '../../../pure/base/errors.js';
import type { EditorApi } from './api.js';
import type { OpenPages } from './open-pages.js';
import { pageFileAt } from './page-files.js';
import { admit, readJsonBody, Refusal } from './requests.js';
import { sendJson, startResponse } from './responses.js';
import type { EditorIdentity } from './running-editor.js';

const API = '/api/';

export interface ServerParts {
  readonly token: string;
  readonly identity: EditorIdentity;
  readonly pages: OpenPages;
  /** Waits until the project is open. */
  api(): Promise<EditorApi>;
  notice(message: string): void;
}

function expectMethod(request: IncomingMessage, method: string): void {
  if (request.method !== method) throw new Refusal(405, `This request must use ${method}.`);
}

async function route(parts: ServerParts, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const path = admit(request, parts.token);
  parts.pages.restartIdleTime();

  if (path === `${API}events`) {
    expectMethod(request, 'GET');
    parts.pages.add(response, (await parts.api()).missedEvent);
  } else if (path.startsWith(API)) {
    expectMethod(request, 'POST');
    const name = path.slice(API.length);
    const body = await readJsonBody(request);
    sendJson(response, 200, name === 'identity' ? parts.identity : await (await parts.api()).answer(name, body));
  } else {
    expectMethod(request, 'GET');
    const nonce = randomBytes(16).toString('hex');
    const file = pageFileAt(path, parts.token, nonce);
    if (!file) throw new Refusal(404, 'The rule editor has no such page.');
    startResponse(response, 200, file.type, nonce).end(file.text);
  }
}

function statusOf(error: unknown): number {
  if (error instanceof Refusal) return error.status;
  return error instanceof AddrulesError ? 400 : 500;
}

/** Never rejects: a request that fails gets the reason, and the server goes on. */
export async function respond(parts: ServerParts, request: IncomingMessage, response: ServerResponse): Promise<void> {
  try {
    await route(parts, request, response);
  } catch (error) {
    const status = statusOf(error);
    const message = errorMessage(error);
    if (status === 500 && errorCode(error) === undefined && error instanceof Error)
      parts.notice(`This is a bug in addrules. Please report it, with these lines:\n${error.stack}`);
    if (response.headersSent) response.destroy();
    else if (request.url?.startsWith(API)) sendJson(response, status, { error: { message } });
    else startResponse(response, status, 'text/plain').end(`${message}\n`);
  }
}
