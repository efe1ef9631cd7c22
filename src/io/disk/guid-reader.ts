import type { Worker } from 'node:worker_threads';
import { chunksOf } from '../../pure/base/collections.js';
import { isHiddenName } from '../../pure/unity/asset-paths.js';
import { META, metaGuid } from '../../pure/unity/meta.js';
import { diskSource, prefixOf } from './disk-source.js';
import { CLAIMED, GUID_BYTES, type MetaBatch, readBatch, STATE_BYTES, stateOf } from './meta-batch.js';
import { startThreads } from './threads.js';

const BATCH_SIZE = 250;
/** A thread takes as long to start as this many files take to read. */
const WORTH_A_THREAD = 2000;
const PATIENCE_MS = 10_000;
const META_HEAD_BYTES = 64 * 1024;

/** Some .meta files of one folder. */
interface Run {
  readonly folder: string;
  /** Joined by NUL. */
  readonly names: string;
  readonly size: number;
  /** The batch that it belongs to, and its first place there. */
  readonly batch: number;
  readonly start: number;
}

interface Pending {
  readonly batch: MetaBatch;
  readonly runs: readonly Run[];
  readonly guids: Buffer;
  /** Set once the batch is read: the GUIDs that took a closer look, by their place. */
  unusual?: Map<number, string | undefined>;
}

/** A folder's .meta files, and their GUIDs as a FolderItem has them. */
export interface Metas {
  readonly names: readonly string[];
  readonly guids: readonly (string | undefined)[];
}

/** Reads GUIDs. In a large project, other cores start on that while this one is still listing folders. */
export class GuidReader {
  private readonly pending: Pending[] = [];
  private runs: Run[] = [];
  private waiting = 0;
  private workers: Worker[] | undefined;
  private posted = 0;
  private readFromBack = 0;
  private collected = 0;
  private readonly prefix: string;

  constructor(
    private readonly root: string,
    private readonly onProgress?: (done: number, total: number) => void,
  ) {
    this.prefix = prefixOf(root);
  }

  /** Whether other threads are at work, so that this one has time for something else. */
  get hasHelp(): boolean {
    return !!this.workers?.length;
  }

  /** Gives the function that gives the result. After `finish`, that reads no file and cannot fail. */
  add(folder: string, names: readonly string[]): () => Metas {
    const runs = chunksOf(names, BATCH_SIZE).map((part): Run => {
      const run = {
        folder,
        names: part.join('\0'),
        size: part.length,
        batch: this.pending.length,
        start: this.waiting,
      };
      this.runs.push(run);
      if ((this.waiting += run.size) >= BATCH_SIZE) this.flush();
      return run;
    });
    return () => this.metasOf(runs);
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

  private metasOf(runs: readonly Run[]): Metas {
    this.flush();
    const guids = [];
    for (const { batch, start, size } of runs) {
      const pending = this.pending[batch] as Pending;
      const unusual = this.collect(pending);
      for (let place = start; place < start + size; place++) {
        const offset = place * GUID_BYTES;
        guids.push(
          unusual.has(place) ? unusual.get(place) : pending.guids.toString('latin1', offset, offset + GUID_BYTES),
        );
      }
    }
    const joined = runs.map(({ names }) => names).join('\0');
    return { names: joined ? joined.split('\0') : [], guids };
  }

  private flush(): void {
    const { runs, waiting } = this;
    if (waiting === 0) return;
    [this.runs, this.waiting] = [[], 0];
    const folders = runs.map(({ folder, names }) => [`${this.prefix}${folder}/`, names] as const);
    const memory = new SharedArrayBuffer(STATE_BYTES + waiting * GUID_BYTES);
    this.pending.push({
      runs,
      batch: { folders, memory },
      guids: Buffer.from(memory, STATE_BYTES),
      unusual: undefined,
    });
    if (this.pending.length * BATCH_SIZE < WORTH_A_THREAD) return;

    this.workers ??= startThreads(new URL('./meta-worker.js', import.meta.url));
    for (; this.posted < this.pending.length; this.posted++) {
      this.workers[this.posted % this.workers.length]?.postMessage(this.pending[this.posted]?.batch);
    }
  }

  private collect(pending: Pending): Map<number, string | undefined> {
    if (pending.unusual) return pending.unusual;
    const { batch, runs, guids } = pending;
    readBatch(batch);
    // Rather than wait for another thread to finish it, this one reads on from the back.
    while (Atomics.load(stateOf(batch), 0) === CLAIMED && this.readFromBack < this.pending.length)
      readBatch((this.pending.at(-++this.readFromBack) as Pending).batch);
    const finished = Atomics.wait(stateOf(batch), 0, CLAIMED, PATIENCE_MS) !== 'timed-out';
    const unusual = new Map<number, string | undefined>();
    for (const { folder, names, start, size } of runs) {
      let split: string[] | undefined;
      for (let place = start; place < start + size; place++) {
        if (finished && guids[place * GUID_BYTES] !== 0) continue;
        unusual.set(place, this.closerLook(folder, (split ??= names.split('\0'))[place - start] as string));
      }
    }
    this.onProgress?.(++this.collected, this.pending.length);
    return (pending.unusual = unusual);
  }

  private closerLook(folder: string, name: string): string | undefined {
    // Its GUID will not be used, so it need not be readable.
    if (isHiddenName(name.slice(0, -META.length), true)) return undefined;
    const [head] = diskSource(this.root).readHeads([`${folder}/${name}`], META_HEAD_BYTES);
    return head && (metaGuid(head) ?? '');
  }
}
