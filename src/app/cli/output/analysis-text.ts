import { byteSize } from '../../../pure/analyze/byte-size.js';
import { skippedText, unseenText } from '../../../pure/analyze/unseen-text.js';
import { count, printable } from '../../../pure/base/text.js';
import type { AnalyzeResult } from '../../commands/analyze.js';
import type { BlindSpots } from '../../engine/analysis.js';

/** What the analysis could not see. */
export function blindSpotLines({ unseen, skippedGroups }: BlindSpots, verbose = false): string[] {
  const files = verbose
    ? [unseenText(unseen), ...unseen.map(({ path, cause }) => `    ${path} (${cause})`)]
    : [`${unseenText(unseen)} --verbose lists them.`];
  return [...skippedText(skippedGroups), ...(unseen.length > 0 ? files : [])].map(printable);
}

/** The totals, and what `--fix` saves. */
export function wasteLines({ totals, fix, belowMinWaste }: AnalyzeResult, written: boolean): string[] {
  const lines: string[] = [];
  if (fix && (fix.addedBundles !== 0 || fix.savedBytes !== 0)) {
    const [adds, saves] = written ? ['added', 'saved'] : ['would add', 'save'];
    lines.push(`--fix ${adds} ${count(fix.addedBundles, 'bundle')} and ${saves} ${byteSize(fix.savedBytes)}.`);
  }
  if (totals.shippedTwiceBytes + totals.duplicateBytes > 0) {
    lines.push(
      `${byteSize(totals.shippedTwiceBytes)} is included in the build twice, in the player and in bundles. ` +
        `${byteSize(totals.duplicateBytes)} is duplicated between bundles. These are the sizes of source files.`,
    );
  }
  if (belowMinWaste > 0)
    lines.push(`Not shown: ${count(belowMinWaste, 'duplicate')} below the minimum size ("minWaste" or --min-waste).`);
  return lines;
}
