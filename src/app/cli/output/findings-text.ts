import { groupBy } from '../../../pure/base/collections.js';
import { describePlace } from '../../../pure/base/errors.js';
import { count, grouped, listSome, printable } from '../../../pure/base/text.js';
import { ANALYSIS_CHECKS } from '../../../pure/checks/all.js';
import type { BaselineSummary } from '../../../pure/checks/baseline.js';
import { BASELINE_FILE } from '../../../pure/checks/baseline-file.js';
import { foldByCause, type Sizes } from '../../../pure/checks/causes.js';
import type { Finding } from '../../../pure/checks/check.js';
import { folded } from './changes-text.js';
import { paint } from './terminal.js';

const SHOWN_PER_KIND = 3;

export function findingLines({ id, severity, message, file, line }: Finding): string[] {
  const place = file === undefined ? '' : describePlace({ file, line });
  const heading = severity === 'error' ? paint.red(`error ${id}`) : paint.yellow(`warning ${id}`);
  return [
    `${heading}: ${printable(message)}`,
    ...(message.includes(place) ? [] : [paint.dim(`    at ${printable(place)}`)]),
  ];
}

/** Errors first. Findings of one cause are one line, and many causes of one kind fold into a few lines. */
export function findingsText(findings: readonly Finding[], verbose = false, sizes?: Sizes): string[] {
  const causes = verbose ? findings.map((finding) => ({ ...finding, count: 1 })) : foldByCause(findings, sizes);
  const errorsFirst = causes.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  return [...groupBy(errorsFirst, ({ id }) => id)].flatMap(([id, own]) =>
    folded(own, verbose ? Infinity : SHOWN_PER_KIND, findingLines, (left) => {
      const hidden = own.slice(-left).reduce((sum, cause) => sum + cause.count, 0);
      return `... and ${grouped(hidden)} more ${id}`;
    }),
  );
}

/** What the baseline holds of this run's findings, and what is mended since. */
export function baselineText(
  baseline: BaselineSummary | undefined,
  { verbose = false, writeBaseline = false },
): string[] {
  if (!baseline) return [];
  const { recorded, mended } = baseline;
  if (writeBaseline) return [`Recorded ${count(recorded, 'finding')} in ${BASELINE_FILE}. Commit that file.`];
  const names = [...new Set(mended.map(({ id, asset }) => printable(asset === undefined ? id : `${id} of ${asset}`)))];
  const command = ANALYSIS_CHECKS.some(({ id }) => id === mended[0]?.id) ? 'analyze' : 'check';
  return [
    recorded > 0 && `${count(recorded, 'known finding')} in the baseline, ${BASELINE_FILE}.`,
    mended.length > 0 &&
      `Mended since the baseline: ${listSome(names, verbose ? Infinity : 3)}. To keep it so, run "addrules ${command} --write-baseline".`,
  ].filter((line) => line !== false);
}

/** "2 errors, 1 warning" */
export function findingsTally(findings: readonly Finding[]): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = findings.length - errors;
  return [errors > 0 && count(errors, 'error'), warnings > 0 && count(warnings, 'warning')].filter(Boolean).join(', ');
}
