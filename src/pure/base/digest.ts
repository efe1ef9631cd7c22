import type { Hash } from 'node:crypto';
import { builtin } from './builtin.js';

/** Loads node:crypto on first use. Most runs hash nothing, and loading it takes about 5% of a short run. */
export function createHash(algorithm: 'sha1' | 'sha256'): Hash {
  return builtin('node:crypto').createHash(algorithm);
}
