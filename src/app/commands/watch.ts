import { type ProjectOptions, createCommandContext } from '../engine/command-context.js';
import { EventQueue, type WatchEvent } from '../watch/events.js';
import { Session } from '../watch/session.js';
import { chooseSources } from '../watch/sources/choose.js';

export interface WatchOptions extends ProjectOptions {
  /** Ask the disk twice a second. For network drives, which send no events. */
  poll?: boolean;
  /** Write a .meta file for a claimed asset that has had none for ten seconds. */
  createMeta?: boolean;
}

/** Read it with `for await`. Events wait until they are read, and the loop ends after `close`. */
export interface Watcher extends AsyncIterable<WatchEvent> {
  /** Lets a write in progress finish. */
  close(): Promise<void>;
}

export async function startWatch(options: WatchOptions, notice: (message: string) => void): Promise<Watcher> {
  const context = createCommandContext(options);
  const { poll = false, createMeta = false } = options;
  const queue = new EventQueue();
  const session = new Session(context, {
    ...(await chooseSources(poll)),
    createMeta,
    notice,
    emit: (event) => queue.push(event),
  });
  await session.start();
  return {
    [Symbol.asyncIterator]: () => queue[Symbol.asyncIterator](),
    async close() {
      await session.close();
      queue.end();
    },
  };
}

/** Keeps applying the rules until it is closed. It rejects if it cannot start, as without settings or rules. */
export function watch(options: WatchOptions = {}): Promise<Watcher> {
  return startWatch(options, () => undefined);
}
