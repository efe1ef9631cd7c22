import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { builtin } from '../../pure/base/builtin.js';

const MOST_THREADS = 3;

/** A thread for each spare core. The caller does whatever work they leave, so one that fails costs only time. */
export function startThreads(script: URL): Worker[] {
  // Loaded here, since small projects start no thread.
  const { Worker } = builtin('node:worker_threads');
  return Array.from({ length: Math.min(MOST_THREADS, availableParallelism() - 1) }).flatMap(() => {
    try {
      const worker = new Worker(script, { execArgv: [], env: {}, trackUnmanagedFds: false });
      worker.on('error', () => undefined).unref();
      return worker;
    } catch {
      return [];
    }
  });
}
