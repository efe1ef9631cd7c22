import { errorCode } from '../../pure/base/errors.js';

const RETRY_PAUSES_MS = [10, 20, 40, 80, 150, 300, 400, 500, 500];

function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/**
 * Repeats a file operation for about two seconds. On Windows, a virus scanner, an indexer or the editor can lock a file
 * for a moment, even against reading.
 */
export function withRetries<T>(operation: () => T, codes = ['EPERM', 'EBUSY', 'EACCES']): T {
  for (const pause of RETRY_PAUSES_MS) {
    try {
      return operation();
    } catch (error) {
      if (!codes.includes(errorCode(error) ?? '')) throw error;
      sleepSync(pause);
    }
  }
  return operation();
}

/**
 * For a caller that continues after a failure. It does not retry when permission is denied, because many such files
 * would cost two seconds each.
 */
export function withRetriesIfBusy<T>(operation: () => T): T {
  return withRetries(operation, ['EBUSY']);
}
