import type { ServerResponse } from 'node:http';
import type { EditorEvent } from './model.js';
import { startResponse } from './responses.js';

const RECONNECT_MS = 1000;

function send(stream: ServerResponse, event: EditorEvent): void {
  stream.write(`data: ${JSON.stringify(event)}\n\n`);
}

/** The pages that are open. Each holds a stream of server-sent events, which ends when the page closes. */
export class OpenPages {
  private readonly streams = new Set<ServerResponse>();
  private idleTimer: NodeJS.Timeout | undefined;
  private isClosed = false;

  /** `onIdle` is called when there has been no page and no request for `idleMs`. */
  constructor(
    private readonly idleMs: number,
    private readonly onIdle: () => void,
  ) {}

  add(stream: ServerResponse, firstEvent: EditorEvent | undefined): void {
    // The page may have closed while the project was being opened.
    if (stream.destroyed) return;
    startResponse(stream, 200, 'text/event-stream').write(`retry: ${RECONNECT_MS}\n\n`);
    if (firstEvent) send(stream, firstEvent);
    this.streams.add(stream);
    stream.on('close', () => {
      this.streams.delete(stream);
      this.restartIdleTime();
    });
    this.restartIdleTime();
  }

  tell(event: EditorEvent): void {
    for (const stream of this.streams) send(stream, event);
  }

  restartIdleTime(): void {
    clearTimeout(this.idleTimer);
    if (this.streams.size === 0 && !this.isClosed) this.idleTimer = setTimeout(this.onIdle, this.idleMs);
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.idleTimer);
    for (const stream of this.streams) stream.end();
    this.streams.clear();
  }
}
