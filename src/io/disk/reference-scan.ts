import { availableParallelism } from 'node:os';
import type { References, ReferenceTable } from '../../pure/analyze/references.js';
import { chunksOf } from '../../pure/base/collections.js';
import type { Asset } from '../../pure/snapshot/asset.js';
import {
  BATCH_SIZE,
  type BatchResult,
  readReferenceBatch,
  type ReferenceJob,
  takeBatches,
} from './reference-batches.js';
import { startWorker } from './threads.js';

/** A thread takes as long to start as this many assets take to read. */
const ASSETS_PER_THREAD = 2000;
const MAX_THREADS = 3;

/** Resolves when the thread has ended, whether or not it did its share. */
function runWorker(job: ReferenceJob, results: Map<number, BatchResult>): Promise<unknown> {
  return new Promise((resolve) => {
    startWorker(new URL('./reference-worker.js', import.meta.url), { workerData: job })
      .on('message', ([batch, result]: [number, BatchResult]) => results.set(batch, result))
      .on('error', () => undefined)
      .on('exit', resolve);
  });
}

/** Reads what these assets refer to, on several cores in a large project. The table is in the assets' order. */
export async function scanReferences(
  root: string,
  assets: readonly Asset[],
  onProgress?: (done: number, total: number) => void,
): Promise<ReferenceTable> {
  const batches = chunksOf(assets, BATCH_SIZE).map((chunk) => chunk.map(({ file }) => file).join('\0'));
  const job = { root, batches, next: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
  const results = new Map<number, BatchResult>();
  const threads = Math.min(MAX_THREADS, availableParallelism() - 1, Math.floor(assets.length / ASSETS_PER_THREAD));
  const workers = Promise.allSettled(Array.from({ length: threads }, () => runWorker(job, results)));
  takeBatches(job, (batch, result) => {
    results.set(batch, result);
    onProgress?.(batch + 1, batches.length);
  });
  await workers;

  const table = new Map<Asset, References>();
  for (const batch of batches.keys()) {
    // If a thread failed, its batch has no result and is read here.
    const result = results.get(batch) ?? readReferenceBatch(job, batch);
    result.forEach((references, i) => {
      if (references) table.set(assets[batch * BATCH_SIZE + i] as Asset, references);
    });
  }
  return table;
}
