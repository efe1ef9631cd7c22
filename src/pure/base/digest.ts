import type { Hash } from 'node:crypto';
import { builtin } from './builtin.js';

/** Most runs hash nothing, and loading node:crypto takes a twentieth of a short one. */
export function createHash(algorithm: 'sha1' | 'sha256'): Hash {
  return builtin('node:crypto').createHash(algorithm);
}
