import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { realPath } from '../../../io/disk/find-root.js';
import { createHash } from '../../../pure/base/digest.js';
import { AddrulesError, errorCode, errorMessage } from '../../../pure/base/errors.js';
import { LOOPBACK } from './requests.js';

const ANY_FREE_PORT = 0;
/** Above the ports that browsers block, and below those that systems hand out. */
const USUAL_PORTS = { first: 20_000, count: 10_000 };

/** A browser keeps a page's storage by port. With the same port each time, a new server gets the unsaved text back. */
function usualPortOf(root: string): number {
  const number = createHash('sha256').update(realPath(root)).digest().readUInt32BE();
  return USUAL_PORTS.first + (number % USUAL_PORTS.count);
}

async function listenAt(server: Server, port: number): Promise<AddressInfo> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return server.address() as AddressInfo;
  } catch (error) {
    const cause = errorCode(error) === 'EADDRINUSE' ? 'another program is using it' : errorMessage(error);
    if (port === ANY_FREE_PORT)
      throw new AddrulesError(`The rule editor cannot open a port on this machine: ${cause}.`);
    throw new AddrulesError(`Cannot use port ${port}: ${cause}. Choose another one, or leave out --port.`);
  }
}

/** Listens on loopback. Without a `port`, it uses the project's usual one if that is free. */
export function listen(server: Server, root: string, port: number | undefined): Promise<AddressInfo> {
  if (port !== undefined) return listenAt(server, port);
  return listenAt(server, usualPortOf(root)).catch(() => listenAt(server, ANY_FREE_PORT));
}
