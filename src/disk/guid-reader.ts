import type { Worker } from 'node:worker_threads';
import { pushTo } from '../base/collections.js';
import type { PairedItem } from '../snapshot/folder-items.js';
import { metaGuid } from '../unity/meta.js';
import { diskSource } from './disk-source.js';
import { CLAIMED, GUID_BYTES, type MetaBatch, readBatch, STATE_BYTES, stateOf } from './meta-batch.js';
import { startThreads } from './threads.js';

const BATCH_SIZE = 250;
/** A thread takes as long to start as this many files take to read. */
const WORTH_A_THREAD = 2000;
const PATIENCE_MS = 10_000;
const META_HEAD_BYTES = 64 * 1024;

/** Items of one folder, each with a .meta file. */
interface Run {
  readonly folder: string;
  readonly items: readonly PairedItem[];
}

interface Pending {
  readonly batch: MetaBatch;
  readonly runs: readonly Run[];
}

/** Fills in items' GUIDs. In a large project, other cores start on that while this one is still listing folders. */
export class GuidReader {
  private readonly pending: Pending[] = [];
  private runs: Run[] = [];
  private waiting = 0;
  private workers: Worker[] | undefined;
  private posted = 0;
  private readFromBack = 0;
  private readonly byFolder = new Map<string, Pending[]>();
  private readonly collected = new Set<Pending>();

  constructor(
    private readonly root: string,
    private readonly onProgress?: (done: number, total: number) => void,
  ) {}

  /** Whether other threads are at work, so that this one has time for something else. */
  get hasHelp(): boolean {
    return !!this.workers?.length;
  }

  add(folder: string, all: readonly PairedItem[]): void {
    const withMeta = all.filter(({ meta }) => meta !== undefined);
    for (let start = 0; start < withMeta.length; start += BATCH_SIZE) {
      const items = withMeta.slice(start, start + BATCH_SIZE);
      this.runs.push({ folder, items });
      if ((this.waiting += items.length) >= BATCH_SIZE) this.flush();
    }
  }

  /** Fills in one folder's GUIDs ahead of the others. */
  finishFolder(folder: string): void {
    this.flush();
    for (const pending of this.byFolder.get(folder) ?? []) this.collect(pending);
  }

  finish(): void {
    this.flush();
    try {
      // The threads work from the front, so this one starts at the back.
      for (const pending of this.pending.toReversed()) this.collect(pending);
    } finally {
      this.close();
    }
  }

  close(): void {
    for (const worker of this.workers ?? []) void worker.terminate();
  }

  private flush(): void {
    const { runs, waiting } = this;
    if (waiting === 0) return;
    [this.runs, this.waiting] = [[], 0];
    const folders = runs.map(
      ({ folder, items }) => `${this.root}/${folder}/\0${items.map(({ meta }) => meta).join('\0')}`,
    );
    const pending = { runs, batch: { folders, memory: new SharedArrayBuffer(STATE_BYTES + waiting * GUID_BYTES) } };
    this.pending.push(pending);
    for (const { folder } of runs) pushTo(this.byFolder, folder, pending);
    if (this.pending.length * BATCH_SIZE < WORTH_A_THREAD) return;

    this.workers ??= startThreads(new URL('./meta-worker.js', import.meta.url));
    for (; this.posted < this.pending.length; this.posted++) {
      this.workers[this.posted % this.workers.length]?.postMessage(this.pending[this.posted]?.batch);
    }
  }

  private collect(pending: Pending): void {
    if (this.collected.has(pending)) return;
    const { batch, runs } = pending;
    readBatch(batch);
    // Rather than wait for another thread to finish it, this one reads on from the back.
    while (Atomics.load(stateOf(batch), 0) === CLAIMED && this.readFromBack < this.pending.length)
      readBatch((this.pending.at(-++this.readFromBack) as Pending).batch);
    const finished = Atomics.wait(stateOf(batch), 0, CLAIMED, PATIENCE_MS) !== 'timed-out';
    const guids = Buffer.from(batch.memory, STATE_BYTES);
    let offset = 0;
    for (const { folder, items } of runs) {
      for (const item of items) {
        if (finished && guids[offset] !== 0) item.guid = guids.toString('latin1', offset, offset + GUID_BYTES);
        else {
          const [head] = diskSource(this.root).readHeads([`${folder}/${item.meta}`], META_HEAD_BYTES);
          item.guid = head && (metaGuid(head) ?? '');
        }
        offset += GUID_BYTES;
      }
    }
    this.collected.add(pending);
    this.onProgress?.(this.collected.size, this.pending.length);
  }
}
