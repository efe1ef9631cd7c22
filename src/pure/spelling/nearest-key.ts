import { stemOf } from '../base/paths.js';
import { nearest } from '../base/suggest.js';

/**
 * The address or label that C# code most likely means by an unknown key. It tries a small typo first, then the same
 * file name in another folder.
 */
export function nearestKey(key: string, candidates: readonly string[]): string | undefined {
  const name = stemOf(key).toLowerCase();
  const hasSameName = (candidate: string): boolean => stemOf(candidate).toLowerCase() === name;
  return nearest(key, candidates) ?? candidates.find(hasSameName);
}
