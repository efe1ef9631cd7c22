import { printable } from '../../../pure/base/text.js';
import type { Advice } from '../../../pure/checks/advice.js';
import { type Coverage, coverageText } from '../../../pure/checks/coverage.js';
import { fails } from '../../../pure/checks/run-checks.js';
import type { Result } from '../../engine/evaluation.js';
import { formatGithub, pathPrefixOf } from './annotations.js';
import { joinBlocks } from './blocks.js';
import { changesText, tally } from './changes-text.js';
import { diskSizes } from './disk-sizes.js';
import { baselineText, findingsTally, findingsText } from './findings-text.js';
import { withOnePendingFinding } from './pending-finding.js';
import { formatSarif, omittedFromSarif } from './sarif.js';
import { paint, printJson, printLines, printNotice } from './terminal.js';

export const FORMATS = ['text', 'json', 'github', 'sarif'] as const;

export interface OutputFlags {
  readonly json?: boolean;
  readonly format?: (typeof FORMATS)[number];
  readonly verbose?: boolean;
  readonly strict?: boolean;
}

export interface Presentation {
  readonly root: string;
  /** Whether the changes were written. */
  readonly written: boolean;
  /** The summary when there is no change. */
  readonly noChangesText: string;
  readonly coverage?: Coverage;
  /** The advice of the `out-of-date` findings. */
  readonly pendingAdvice?: readonly Advice[];
}

export function formatOf(flags: OutputFlags): (typeof FORMATS)[number] {
  return flags.json ? 'json' : (flags.format ?? 'text');
}

function resultText(
  { changes, findings }: Result,
  { root, written, noChangesText, pendingAdvice = [] }: Presentation,
  verbose = false,
): string[] {
  const summary = [changes.length > 0 ? tally(changes, written) : noChangesText, findingsTally(findings)].filter(
    Boolean,
  );
  const isPlanShown = changes.length > 0 && !written;
  const blocks = [
    changesText(changes, verbose),
    findingsText(isPlanShown ? withOnePendingFinding(findings, pendingAdvice) : findings, verbose, diskSizes(root)),
    [paint.bold(`${summary.join('. ')}.`)],
  ];
  return joinBlocks(blocks);
}

/** Prints a result in the format asked for, and sets the exit code. */
export function printResult(result: Result, flags: OutputFlags, presentation: Presentation): void {
  const format = formatOf(flags);
  if (format === 'json') printJson(result);
  else if (format === 'sarif') printJson(formatSarif(result.findings, presentation.root));
  else if (format === 'github') printLines(formatGithub(result.findings, pathPrefixOf(presentation.root)));
  else printLines(resultText(result, presentation, flags.verbose));

  const notes = [
    ...(format === 'sarif' ? omittedFromSarif(result.findings) : []),
    ...baselineText(result.baseline, flags),
    ...(presentation.coverage ? [printable(coverageText(presentation.coverage))] : []),
  ];
  // Other formats are for programs, which must find nothing else on stdout.
  if (format === 'text') printLines(notes);
  else if (format !== 'json') notes.forEach(printNotice);
  process.exitCode = fails(result.findings, flags.strict) ? 1 : 0;
}
