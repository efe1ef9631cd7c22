import { count, printable, quote } from '../../../pure/base/text.js';
import type { BundleDiff, DiffResult } from '../../commands/diff.js';
import { blindSpotLines } from './analysis-text.js';
import { joinBlocks } from './blocks.js';
import { changesText, folded, tally } from './changes-text.js';
import {
  bundleTally,
  causeSentence,
  deliveryOf,
  headline,
  sizeCell,
  someOf,
  undeliveredSentences,
  whichSizes,
} from './diff-wording.js';
import { baselineText, findingsTally, findingsText } from './findings-text.js';
import { paint } from './terminal.js';

const MOST_CAUSES = 5;
const MOST_BUNDLES = 10;

const SIGNS = { added: paint.green('+'), changed: paint.yellow('~'), removed: paint.red('-') };

function bundleLines(bundle: BundleDiff, verbose: boolean): string[] {
  const { name, state, causes } = bundle;
  const line = `${SIGNS[state]} bundle ${printable(quote(name))}  ${sizeCell(bundle)}, ${deliveryOf(bundle)}`;
  if (verbose) return [line, ...causes.map((path) => paint.dim(`    ${printable(path)}`))];
  return [`${line}  ${paint.dim(someOf(causes, 2, printable))}`];
}

export function diffText(result: DiffResult, verbose = false): string[] {
  const { downloadCauses, bundles, changes, findings, notes } = result;
  const summary = [bundleTally(result), tally(changes, true), findingsTally(findings)].filter(Boolean);
  const blocks = [
    [
      paint.bold(`${headline(result, printable)}.`),
      ...folded(
        downloadCauses,
        verbose ? Infinity : MOST_CAUSES,
        (cause) => [`    ${causeSentence(cause, printable)}`],
        (left) => `    ... and ${count(left, 'smaller cause')}`,
      ),
      ...undeliveredSentences(result),
    ],
    folded(
      bundles,
      verbose ? Infinity : MOST_BUNDLES,
      (bundle) => bundleLines(bundle, verbose),
      (left) => `... and ${count(left, 'more bundle')}`,
    ),
    changesText(changes, verbose),
    findingsText(findings, verbose),
    [
      paint.bold(`${summary.join('. ')}.`),
      whichSizes(result, printable),
      ...baselineText(result.baseline, { verbose }),
      ...notes.map(printable),
      ...blindSpotLines(result, verbose),
    ],
  ];
  return joinBlocks(blocks);
}
