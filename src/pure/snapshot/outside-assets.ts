import type { Asset } from './asset-index.js';
import type { CaseMismatch } from './case-mismatch.js';

/** What can be learnt of the assets that a project uses and its snapshot lacks. Each answer is worked out when asked. */
export interface OutsideAssets {
  /** Whether a registry, git or local package on disk has it. */
  has(guid: string): boolean;
  /** The packages that are not on disk to be searched. While there are any, an unresolved GUID proves nothing. */
  readonly unsearched: readonly string[];
  /**
   * Says why an asset may only be out of sight: a partial checkout, a broken link, or a git that fails. Without the file
   * where it was last seen, whatever is out of sight may be it.
   */
  whyNotCheckedOut(guid: string, file?: string): string | undefined;
  /** Where git's index and the disk differ in letter case. It covers at least these assets. */
  readonly caseMismatches?: (assets: readonly Asset[]) => readonly CaseMismatch[];
}

export const NOTHING_OUTSIDE: OutsideAssets = { has: () => false, unsearched: [], whyNotCheckedOut: () => undefined };

/** The same, with another answer to what is withheld. */
export function withholding(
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
