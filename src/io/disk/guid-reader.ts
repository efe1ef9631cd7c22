import type { Worker } from 'node:worker_threads';
import { chunksOf } from '../../pure/base/collections.js';
import { isHiddenName } from '../../pure/unity/asset-paths.js';
import { META, metaGuid } from '../../pure/unity/meta.js';
import { diskSource, pathPrefixFor } from './disk-source.js';
import { TAKEN, GUID_BYTES, type MetaBatch, readBatch, STATE_BYTES, stateOf } from './meta-batch.js';
import { startThreads } from './threads.js';

const BATCH_SIZE = 250;
/** A thread takes as long to start as this many files take to read. */
const MIN_FILES_FOR_THREADS = 2000;
const THREAD_TIMEOUT_MS = 10_000;
const META_HEAD_BYTES = 64 * 1024;

/** The .meta files of one folder, or some of them if the folder has more than fit in a batch. */
interface FolderPart {
  readonly folder: string;
  /** The file names, joined by NUL. */
  readonly names: string;
  readonly size: number;
  /** The index of its batch in the queue. `start` is the index of its first file in that batch. */
  readonly batch: number;
  readonly start: number;
}

interface QueuedBatch {
  readonly batch: MetaBatch;
  readonly parts: readonly FolderPart[];
  readonly guids: Buffer;
  /** Set when the batch has been read: the GUIDs of the files that `readUnusualMeta` had to read, by their index. */
  unusual?: Map<number, string | undefined>;
}

/** A folder's .meta files, and their GUIDs as a FolderItem has them. */
export interface Metas {
  readonly names: readonly string[];
  readonly guids: readonly (string | undefined)[];
}

/** Reads GUIDs. In a large project, other cores start on that while this one is still listing folders. */
export class GuidReader {
  private readonly queue: QueuedBatch[] = [];
  /** The parts that will form the next batch, and the number of files in them. */
  private openParts: FolderPart[] = [];
  private openFileCount = 0;
  private workers: Worker[] | undefined;
  private postedCount = 0;
  private readFromBackCount = 0;
  private collectedCount = 0;
  private readonly prefix: string;

  constructor(
    private readonly root: string,
    private readonly onProgress?: (done: number, total: number) => void,
  ) {
    this.prefix = pathPrefixFor(root);
  }

  /**
   * Queues a folder's .meta files, and returns a function that gives their GUIDs. After `finish`, that function reads
   * no file and cannot fail.
   */
  add(folder: string, names: readonly string[]): () => Metas {
    const parts = chunksOf(names, BATCH_SIZE).map((part): FolderPart => {
      const folderPart = {
        folder,
        names: part.join('\0'),
        size: part.length,
        batch: this.queue.length,
        start: this.openFileCount,
      };
      this.openParts.push(folderPart);
      this.openFileCount += folderPart.size;
      if (this.openFileCount >= BATCH_SIZE) this.flush();
      return folderPart;
    });
    return () => this.metasOf(parts);
  }

  finish(): void {
    this.flush();
    try {
      // The threads work from the front, so this one starts at the back.
      for (const queued of this.queue.toReversed()) this.collect(queued);
    } finally {
      this.close();
    }
  }

  close(): void {
    for (const worker of this.workers ?? []) void worker.terminate();
  }

  private metasOf(parts: readonly FolderPart[]): Metas {
    this.flush();
    const guids = [];
    for (const { batch, start, size } of parts) {
      const queued = this.queue[batch] as QueuedBatch;
      const unusual = this.collect(queued);
      for (let index = start; index < start + size; index++) {
        const offset = index * GUID_BYTES;
        guids.push(
          unusual.has(index) ? unusual.get(index) : queued.guids.toString('latin1', offset, offset + GUID_BYTES),
        );
      }
    }
    const joined = parts.map(({ names }) => names).join('\0');
    return { names: joined ? joined.split('\0') : [], guids };
  }

  /** Puts the open parts in the queue as one batch. Once the queue is long enough, the batches are sent to threads. */
  private flush(): void {
    const { openParts: parts, openFileCount } = this;
    if (openFileCount === 0) return;
    this.openParts = [];
    this.openFileCount = 0;
    const folders = parts.map(({ folder, names }) => [`${this.prefix}${folder}/`, names] as const);
    const memory = new SharedArrayBuffer(STATE_BYTES + openFileCount * GUID_BYTES);
    this.queue.push({
      parts,
      batch: { folders, memory },
      guids: Buffer.from(memory, STATE_BYTES),
      unusual: undefined,
    });
    if (this.queue.length * BATCH_SIZE < MIN_FILES_FOR_THREADS) return;

    this.workers ??= startThreads(new URL('./meta-worker.js', import.meta.url));
    for (; this.postedCount < this.queue.length; this.postedCount++) {
      this.workers[this.postedCount % this.workers.length]?.postMessage(this.queue[this.postedCount]?.batch);
    }
  }

  /** Makes sure that a batch has been read, by any thread. Returns the GUIDs that are not in its shared memory. */
  private collect(queued: QueuedBatch): Map<number, string | undefined> {
    if (queued.unusual) return queued.unusual;
    const { batch, parts, guids } = queued;
    readBatch(batch);
    // While another thread reads this batch, this thread reads batches from the end of the queue.
    while (Atomics.load(stateOf(batch), 0) === TAKEN && this.readFromBackCount < this.queue.length) {
      this.readFromBackCount++;
      readBatch((this.queue.at(-this.readFromBackCount) as QueuedBatch).batch);
    }
    const finished = Atomics.wait(stateOf(batch), 0, TAKEN, THREAD_TIMEOUT_MS) !== 'timed-out';
    const unusual = new Map<number, string | undefined>();
    for (const { folder, names, start, size } of parts) {
      let fileNames: string[] | undefined;
      for (let index = start; index < start + size; index++) {
        if (finished && guids[index * GUID_BYTES] !== 0) continue;
        fileNames ??= names.split('\0');
        unusual.set(index, this.readUnusualMeta(folder, fileNames[index - start] as string));
      }
    }
    this.collectedCount++;
    this.onProgress?.(this.collectedCount, this.queue.length);
    queued.unusual = unusual;
    return unusual;
  }

  /**
   * Reads a .meta file that the fast reader could not. Returns '' if it has no GUID, and undefined if it is gone or
   * hidden.
   */
  private readUnusualMeta(folder: string, name: string): string | undefined {
    // Unity ignores a hidden asset, so its .meta file does not have to be readable.
    if (isHiddenName(name.slice(0, -META.length), true)) return undefined;
    const [head] = diskSource(this.root).readHeads([`${folder}/${name}`], META_HEAD_BYTES);
    return head && (metaGuid(head) ?? '');
  }
}
