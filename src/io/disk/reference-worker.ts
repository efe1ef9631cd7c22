import { parentPort, workerData } from 'node:worker_threads';
import { type ReferenceJob, takeBatches } from './reference-batches.js';

takeBatches(workerData as ReferenceJob, (batch, result) => parentPort?.postMessage([batch, result]));
