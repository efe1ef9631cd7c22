import type { Result } from '../engine/evaluation.js';

export type WatchEvent =
  /** What one pass wrote, and the findings that are new. */
  | ({ event: 'applied' } & Result)
  /** The first pass is done. */
  | { event: 'ready' }
  /** The rules cannot be applied for now. Watching goes on. */
  | { event: 'error'; error: { message: string; paths?: string[] } };

/** Holds events until they are read. */
export class EventQueue implements AsyncIterable<WatchEvent> {
  private readonly events: WatchEvent[] = [];
  private readers: (() => void)[] = [];
  private ended = false;

  push(event: WatchEvent): void {
    this.events.push(event);
    this.wakeReaders();
  }

  end(): void {
    this.ended = true;
    this.wakeReaders();
  }

  async *[Symbol.asyncIterator](): AsyncIterator<WatchEvent> {
    while (!this.ended || this.events.length > 0) {
      const event = this.events.shift();
      if (event) yield event;
      else await new Promise<void>((resolve) => this.readers.push(resolve));
    }
  }

  private wakeReaders(): void {
    for (const reader of this.readers) reader();
    this.readers = [];
  }
}
