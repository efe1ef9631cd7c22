import { errorCode } from '../../pure/base/errors.js';

const RETRY_PAUSES_MS = [10, 20, 40, 80, 150, 300, 400, 500, 500];

/** On Windows, a virus scanner, an indexer or the editor holds a file for a moment, against readers too. */
export function withRetries<T>(operation: () => T, codes = ['EPERM', 'EBUSY', 'EACCES']): T {
  for (const pause of RETRY_PAUSES_MS) {
    try {
      return operation();
    } catch (error) {
      if (!codes.includes(errorCode(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return operation();
}

/** For a reader that goes on after a failure. It must not wait out each of many files that it may never read. */
export function withRetriesIfBusy<T>(operation: () => T): T {
  return withRetries(operation, ['EBUSY']);
}
