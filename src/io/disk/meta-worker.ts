import { parentPort } from 'node:worker_threads';
import { readBatch } from './meta-batch.js';

parentPort?.on('message', readBatch);
