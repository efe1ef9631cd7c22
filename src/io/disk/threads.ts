import { availableParallelism } from 'node:os';
import type { Worker, WorkerOptions } from 'node:worker_threads';
import { builtin } from '../../pure/base/builtin.js';
import { fileNameOf } from '../../pure/base/paths.js';
import { IS_EXECUTABLE, readPackageFile } from '../package-files.js';

const MAX_THREADS = 3;

/** `script` names a NAME-worker.js. The build bundles each of those, and the executable has them inside. */
export function startWorker(script: URL, options: WorkerOptions = {}): Worker {
  // Loaded here, since small projects start no thread.
  const { Worker } = builtin('node:worker_threads');
  const code = IS_EXECUTABLE ? readPackageFile(`dist/bin/${fileNameOf(script.pathname)}`) : script;
  return new Worker(code, { execArgv: [], env: {}, eval: IS_EXECUTABLE, ...options });
}

/**
 * Starts a thread for each spare core. The caller must do any work that they leave, so errors in a thread are ignored.
 */
export function startThreads(script: URL): Worker[] {
  return Array.from({ length: Math.min(MAX_THREADS, availableParallelism() - 1) }).flatMap(() => {
    try {
      const worker = startWorker(script, { trackUnmanagedFds: false });
      worker.on('error', () => undefined).unref();
      return worker;
    } catch {
      return [];
    }
  });
}
