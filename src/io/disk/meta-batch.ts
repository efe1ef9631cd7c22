import { closeSync, constants, openSync, readSync } from 'node:fs';
import { usualGuidOffset } from '../../pure/unity/meta-head.js';

/** Some .meta files to read. The first thread that takes the batch fills in its GUIDs. */
export interface MetaBatch {
  /** The names are joined by NUL, because one string is sent to a thread faster than many. */
  readonly folders: readonly (readonly [path: string, names: string])[];
  /**
   * The state, then 32 bytes for each file's GUID. They stay zero if the file is unreadable or has an unusual layout.
   */
  readonly memory: SharedArrayBuffer;
}

export const GUID_BYTES = 32;
export const STATE_BYTES = 4;
/** The states of a batch. */
const WAITING = 0;
export const TAKEN = 1;
const DONE = 2;

export function stateOf({ memory }: MetaBatch): Int32Array {
  return new Int32Array(memory, 0, 1);
}

const head = Buffer.alloc(64);

function readInto(path: string, guids: Buffer, offset: number): void {
  const descriptor = openSync(path, constants.O_RDONLY);
  try {
    const start = usualGuidOffset(head, readSync(descriptor, head, 0, head.length, 0));
    if (start !== undefined) for (let i = 0; i < GUID_BYTES; i++) guids[offset + i] = head[start + i] as number;
  } finally {
    closeSync(descriptor);
  }
}

/** Does nothing if a thread has already taken the batch. */
export function readBatch(batch: MetaBatch): void {
  const state = stateOf(batch);
  if (Atomics.compareExchange(state, 0, WAITING, TAKEN) !== WAITING) return;
  const guids = Buffer.from(batch.memory, STATE_BYTES);
  let offset = 0;
  for (const [path, names] of batch.folders) {
    for (const name of names.split('\0')) {
      try {
        readInto(path + name, guids, offset);
      } catch {
        // The main thread reads this file again, and reports what is wrong with it.
      }
      offset += GUID_BYTES;
    }
  }
  Atomics.store(state, 0, DONE);
  Atomics.notify(state, 0);
}
