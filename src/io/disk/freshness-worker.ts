import { parentPort } from 'node:worker_threads';
import { checkFolders } from './freshness-check.js';

parentPort?.once('message', checkFolders);
