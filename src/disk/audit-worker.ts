import { workerData } from 'node:worker_threads';
import { helpAudit } from './audit.js';

helpAudit(workerData);
