import { byteSize } from '../../../pure/analyze/byte-size.js';
import { skippedText, unseenText } from '../../../pure/analyze/unseen-text.js';
import { count, printable } from '../../../pure/base/text.js';
import type { AnalyzeResult } from '../../commands/analyze.js';
import type { BlindSpots } from '../../engine/analysis.js';
import { paint } from './terminal.js';

/** What the analysis could not see. */
export function blindSpotLines({ unseen, skippedGroups }: BlindSpots, verbose = false): string[] {
  const files = verbose
    ? [unseenText(unseen), ...unseen.map(({ path, cause }) => `    ${path} (${cause})`)]
    : [`${unseenText(unseen)} --verbose lists them.`];
  return [...skippedText(skippedGroups), ...(unseen.length > 0 ? files : [])].map(printable);
}

const SHOWN_SAVINGS = 5;

/** The actions that save the most, with an empty line after them. */
export function savingLines({ savings }: AnalyzeResult, verbose = false): string[] {
  if (savings.length === 0) return [];
  const shown = verbose ? savings : savings.slice(0, SHOWN_SAVINGS);
  const width = Math.max(...shown.map(({ savedBytes }) => byteSize(savedBytes).length));
  const rows = shown.flatMap(({ action, paths, savedBytes }) => [
    `  ${paint.bold(byteSize(savedBytes).padStart(width))}  ${printable(action)}`,
    ...(verbose && paths.length > 1 ? paths.map((path) => `${' '.repeat(width + 6)}${printable(path)}`) : []),
  ]);
  const hidden = savings.length - shown.length;
  const more =
    hidden > 0 ? [`  and ${count(hidden, 'smaller action')}. --verbose lists them, with all their files.`] : [];
  return [paint.bold('What you can save (each action alone, in sizes of source files):'), ...rows, ...more, ''];
}

/** The totals, and what `--fix` saves. */
export function wasteLines({ totals, fix, build, belowMinWaste }: AnalyzeResult, written: boolean): string[] {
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
  if (build) {
    const { file, builtBytes, estimatedBundles } = build;
    const size = byteSize(builtBytes);
    lines.push(
      estimatedBundles === 0
        ? `The bundles take ${size} in ${printable(file)}.`
        : `The built bundles take about ${size}. This has an estimate for ${count(estimatedBundles, 'bundle')} that ${printable(file)} does not have.`,
    );
  }
  if (belowMinWaste > 0)
    lines.push(`Not shown: ${count(belowMinWaste, 'duplicate')} below the minimum size ("minWaste" or --min-waste).`);
  return lines;
}
