import type { Hash } from 'node:crypto';

/** Most runs hash nothing, and loading node:crypto takes a twentieth of a short one. */
export function createHash(algorithm: 'sha1' | 'sha256'): Hash {
  return process.getBuiltinModule('node:crypto').createHash(algorithm);
}
