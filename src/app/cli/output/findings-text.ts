import { groupBy } from '../../../pure/base/collections.js';
import { describeLocation } from '../../../pure/base/errors.js';
import { count, formatNumber, listSome, printable } from '../../../pure/base/text.js';
import { ANALYSIS_CHECKS } from '../../../pure/checks/all.js';
import type { BaselineSummary } from '../../../pure/checks/baseline.js';
import { BASELINE_FILE, type BaselineRow } from '../../../pure/checks/baseline-file.js';
import { foldByCause, type FileSizes } from '../../../pure/checks/causes.js';
import type { Finding } from '../../../pure/checks/check.js';
import { folded } from './changes-text.js';
import { paint } from './terminal.js';

const SHOWN_PER_KIND = 3;

function findingLines({ id, severity, message, file, line }: Finding): string[] {
  const place = file === undefined ? '' : describeLocation({ file, line });
  const heading = severity === 'error' ? paint.red(`error ${id}`) : paint.yellow(`warning ${id}`);
  return [
    `${heading}: ${printable(message)}`,
    ...(message.includes(place) ? [] : [paint.dim(`    at ${printable(place)}`)]),
  ];
}

/** Errors first. Findings with the same cause share a line, and only the first few lines of each finding id are shown. */
export function findingsText(findings: readonly Finding[], verbose = false, sizes?: FileSizes): string[] {
  const causes = verbose ? findings.map((finding) => ({ ...finding, count: 1 })) : foldByCause(findings, sizes);
  const errorsFirst = causes.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  return [...groupBy(errorsFirst, ({ id }) => id)].flatMap(([id, sameId]) =>
    folded(sameId, verbose ? Infinity : SHOWN_PER_KIND, findingLines, (hiddenLines) => {
      const hidden = sameId.slice(-hiddenLines).reduce((sum, cause) => sum + cause.count, 0);
      return `... and ${formatNumber(hidden)} more ${id}`;
    }),
  );
}

function addedRowLine({ id, asset, key = '' }: BaselineRow): string {
  // A GUID tells people nothing that the asset's path does not.
  const details = [key.replace(/^[0-9a-f]{32}(?: |$)/, ''), asset].filter(Boolean);
  return printable(`  + ${id}  ${details.join('  ')}`);
}

/** The list is never folded: if the user overlooks a mistake here, it is never reported again. */
function writtenBaselineText(added: readonly BaselineRow[]): string[] {
  if (added.length === 0) return [`Nothing new to record in ${BASELINE_FILE}. Commit that file if it has changed.`];
  return [
    'New in the baseline, and no longer reported:',
    ...added.map(addedRowLine),
    'If one of these is a mistake, delete its line from the file.',
    `Added ${count(added.length, 'line')} to ${BASELINE_FILE}. Commit that file.`,
  ];
}

/** How many of this run's findings are in the baseline, and what has been fixed since. */
export function baselineText(baseline: BaselineSummary | undefined, { verbose = false }): string[] {
  if (!baseline) return [];
  const { recorded, mended: fixed, added } = baseline;
  if (added) return writtenBaselineText(added);
  const names = [...new Set(fixed.map(({ id, asset }) => printable(asset === undefined ? id : `${id} of ${asset}`)))];
  const command = ANALYSIS_CHECKS.some(({ id }) => id === fixed[0]?.id) ? 'analyze' : 'check';
  return [
    recorded > 0 && `${count(recorded, 'known finding')} in the baseline, ${BASELINE_FILE}.`,
    fixed.length > 0 &&
      `Fixed since the baseline: ${listSome(names, verbose ? Infinity : 3)}. Delete their lines from ${BASELINE_FILE}. "addrules ${command} --write-baseline" does that too, but it also accepts every new finding.`,
  ].filter((line) => line !== false);
}

/** "2 errors, 1 warning" */
export function findingsTally(findings: readonly Finding[]): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = findings.length - errors;
  return [errors > 0 && count(errors, 'error'), warnings > 0 && count(warnings, 'warning')].filter(Boolean).join(', ');
}
