import type { References } from '../../pure/analyze/references.js';
import { readReferences } from './read-references.js';

export const BATCH_SIZE = 500;

/** Assets to read, which threads share out by taking one batch at a time. */
export interface ReferenceJob {
  readonly root: string;
  /** The files of each batch, joined by NUL, because one string is sent to a thread much faster than many. */
  readonly batches: readonly string[];
  /** In shared memory: the first batch that no thread has taken. */
  readonly next: Int32Array;
}

/** One item for each file. */
export type BatchResult = (References | undefined)[];

export function readReferenceBatch({ root, batches }: ReferenceJob, batch: number): BatchResult {
  return (batches[batch] as string).split('\0').map((file) => readReferences(`${root}/${file}`));
}

/** Reads batches until none is left to take. */
export function takeBatches(job: ReferenceJob, deliver: (batch: number, result: BatchResult) => void): void {
  for (;;) {
    const batch = Atomics.add(job.next, 0, 1);
    if (batch >= job.batches.length) return;
    deliver(batch, readReferenceBatch(job, batch));
  }
}
