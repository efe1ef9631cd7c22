import type { Asset } from './asset.js';
import type { CaseMismatch } from './case-mismatch.js';

/**
 * What is known about assets that the project uses but that are not in its snapshot. Answers are worked out on request.
 */
export interface OutsideAssets {
  /** Whether a registry, git or local package on disk has an asset with this GUID. */
  has(guid: string): boolean;
  /** The packages that could not be searched because they are not on disk. A GUID that is not found may be in them. */
  readonly unsearched: readonly string[];
  /**
   * Why the asset may still exist although it is not on disk: a partial checkout, a broken link, or a git command that
   * fails. `file` is where it was last seen. Without `file`, anything that is not checked out could be this asset.
   */
  whyNotCheckedOut(guid: string, file?: string): string | undefined;
  /** Where git's index and the disk differ in letter case. It covers at least these assets. */
  readonly caseMismatches?: (assets: readonly Asset[]) => readonly CaseMismatch[];
}

export const NOTHING_OUTSIDE: OutsideAssets = { has: () => false, unsearched: [], whyNotCheckedOut: () => undefined };

/** A copy of `outside` with another `whyNotCheckedOut`, and without `caseMismatches`. */
export function withNotCheckedOut(
  outside: OutsideAssets,
  whyNotCheckedOut: OutsideAssets['whyNotCheckedOut'],
): OutsideAssets {
  return {
    has: outside.has,
    get unsearched() {
      return outside.unsearched;
    },
    whyNotCheckedOut,
  };
}
