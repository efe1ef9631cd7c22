import { parentPort } from 'node:worker_threads';
import { checkFolders } from './audit.js';

parentPort?.once('message', checkFolders);
