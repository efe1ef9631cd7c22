// Decides which requests are let in, and reads their bodies.
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { createHash } from '../../../pure/base/digest.js';
import { AddrulesError } from '../../../pure/base/errors.js';
import { describeSize, LIMITS } from '../../../pure/base/limits.js';
import { isMapping } from '../../../pure/base/shape.js';

export const LOOPBACK = '127.0.0.1';

/** A request that the server does not carry out, with the HTTP status that says why. */
export class Refusal extends AddrulesError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** The digests have the same length, so the time of the comparison tells nothing about the token. */
function isSameSecret(given: string, secret: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(secret));
}

/** Returns the path that the request asks for. Throws unless the request comes from our own page. */
export function admit({ headers, socket, url = '' }: IncomingMessage, token: string): string {
  // A web site can point its own name at this machine. The browser then sends that name as the host.
  const ownHosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!ownHosts.includes(headers.host ?? ''))
    throw new Refusal(403, 'The rule editor answers only at the URL that "addrules edit" printed.');
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`)
    throw new Refusal(403, 'The rule editor does not answer requests from other web pages.');

  const [path = '', query] = url.split('?');
  if (!isSameSecret(new URLSearchParams(query).get('token') ?? '', token))
    throw new Refusal(403, 'This link is incomplete or out of date. Run "addrules edit" to open the rule editor.');
  return path;
}

function readBody(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    // The rest of a body that is too large is read and dropped. If we hung up, the page could not show the reason.
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= LIMITS.editorRequestBytes) {
        chunks.push(chunk);
        return;
      }
      chunks.length = 0;
      reject(new Refusal(413, `The request is too large. The limit is ${describeSize(LIMITS.editorRequestBytes)}.`));
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', reject);
  });
}

export type RequestBody = Record<string, unknown>;

export async function readJsonBody(request: IncomingMessage): Promise<RequestBody> {
  const text = (await readBody(request)).toString();
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch {
    // It is refused below.
  }
  if (!isMapping(body)) throw new Refusal(400, 'The request must be a JSON object.');
  return body;
}
