import { parentPort } from 'node:worker_threads';
import { helpAudit } from './audit.js';

parentPort?.once('message', helpAudit);
