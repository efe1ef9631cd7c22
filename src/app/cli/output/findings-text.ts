import { groupBy } from '../../../pure/base/collections.js';
import { describePlace } from '../../../pure/base/errors.js';
import { count, grouped, printable } from '../../../pure/base/text.js';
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

/** Errors first. Many of one kind fold into a few lines. */
export function findingsText(findings: readonly Finding[], verbose = false): string[] {
  const errorsFirst = findings.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  return [...groupBy(errorsFirst, ({ id }) => id)].flatMap(([id, own]) =>
    folded(own, verbose ? Infinity : SHOWN_PER_KIND, findingLines, (left) => `... and ${grouped(left)} more ${id}`),
  );
}

/** "2 errors, 1 warning" */
export function findingsTally(findings: readonly Finding[]): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = findings.length - errors;
  return [errors > 0 && count(errors, 'error'), warnings > 0 && count(warnings, 'warning')].filter(Boolean).join(', ');
}
