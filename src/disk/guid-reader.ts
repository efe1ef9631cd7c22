import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { PairedItem } from '../snapshot/folder-items.js';
import { metaGuid } from '../unity/meta.js';
import { diskSource } from './disk-source.js';
import { CLAIMED, GUID_BYTES, type MetaBatch, readBatch, STATE_BYTES, stateOf } from './meta-batch.js';

const BATCH_SIZE = 250;
/** A thread takes as long to start as this many files take to read. */
const WORTH_A_THREAD = 2000;
const MOST_THREADS = 3;
const PATIENCE_MS = 10_000;
const META_HEAD_BYTES = 64 * 1024;

interface Pending {
  readonly batch: MetaBatch;
  readonly items: readonly PairedItem[];
  readonly folders: readonly string[];
}

/** Fills in items' GUIDs. In a large project, other cores start on that while this one is still listing folders. */
export class GuidReader {
  private readonly pending: Pending[] = [];
  private items: PairedItem[] = [];
  private folders: string[] = [];
  private workers: Worker[] | undefined;
  private posted = 0;

  constructor(private readonly root: string) {}

  add(folder: string, items: readonly PairedItem[]): void {
    for (const item of items) {
      if (item.meta === undefined) continue;
      this.items.push(item);
      this.folders.push(folder);
      if (this.items.length === BATCH_SIZE) this.flush();
    }
  }

  finish(onProgress?: (done: number, total: number) => void): void {
    this.flush();
    try {
      // The threads work from the front, so this one starts at the back.
      this.pending.toReversed().forEach((pending, done) => {
        readBatch(pending.batch);
        this.collect(pending);
        onProgress?.(done + 1, this.pending.length);
      });
    } finally {
      this.close();
    }
  }

  close(): void {
    for (const worker of this.workers ?? []) void worker.terminate();
  }

  private flush(): void {
    const { items, folders } = this;
    if (items.length === 0) return;
    [this.items, this.folders] = [[], []];
    const paths = items.map((item, i) => `${this.root}/${folders[i]}/${item.meta}`).join('\0');
    this.pending.push({
      items,
      folders,
      batch: { paths, memory: new SharedArrayBuffer(STATE_BYTES + items.length * GUID_BYTES) },
    });
    if (this.pending.length * BATCH_SIZE < WORTH_A_THREAD) return;

    this.workers ??= Array.from({ length: Math.min(MOST_THREADS, availableParallelism() - 1) }, startWorker).flat();
    for (; this.posted < this.pending.length; this.posted++) {
      this.workers[this.posted % this.workers.length]?.postMessage(this.pending[this.posted]?.batch);
    }
  }

  private collect({ batch, items, folders }: Pending): void {
    const finished = Atomics.wait(stateOf(batch), 0, CLAIMED, PATIENCE_MS) !== 'timed-out';
    const guids = Buffer.from(batch.memory, STATE_BYTES);
    items.forEach((item, i) => {
      const offset = i * GUID_BYTES;
      if (finished && guids[offset] !== 0) item.guid = guids.toString('latin1', offset, offset + GUID_BYTES);
      else {
        const [head] = diskSource(this.root).readHeads([`${folders[i]}/${item.meta}`], META_HEAD_BYTES);
        item.guid = head && (metaGuid(head) ?? '');
      }
    });
  }
}

/** Batches that no thread claims are read by the main one, so a thread that fails costs only time. */
function startWorker(): Worker[] {
  try {
    // Loaded here, since small projects start no thread.
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const worker = new Worker(new URL('./meta-worker.js', import.meta.url), { execArgv: [], env: {} });
    worker.on('error', () => undefined).unref();
    return [worker];
  } catch {
    return [];
  }
}
