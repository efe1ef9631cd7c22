import { describePlace } from '../../../pure/base/errors.js';
import { printable } from '../../../pure/base/text.js';
import type { EntryState } from '../../../pure/plan/changes.js';
import type { ListTrace, RuleReference } from '../../../pure/rules/trace.js';
import type { Explanation } from '../../commands/explain.js';
import { describeState } from './changes-text.js';
import { findingsText } from './findings-text.js';

const PASSED_OVER = {
  type: 'the asset is not of its type',
  exclude: 'it excludes the asset',
  'letter-case': 'it would match but for the letter case',
};

function describeRule({ name, file, line }: RuleReference): string {
  return `rule "${name}"${file === undefined ? '' : ` (${describePlace({ file, line })})`}`;
}

function listLines({ winner, shadowed, passedOver }: ListTrace): string[] {
  const values = winner && {
    ...Object.fromEntries(Object.entries(winner.captures).map(([name, value]) => [`\${${name}}`, value])),
    group: winner.group,
    address: winner.address,
    labels: winner.labels?.join(', ') || undefined,
  };
  return [
    ...passedOver.map((rule) => `passed over  ${describeRule(rule)}: ${PASSED_OVER[rule.because]}`),
    winner ? `${winner.skip ? 'skipped by ' : 'claimed by '}  ${describeRule(winner)}` : 'no rule matches',
    ...Object.entries(values ?? {}).flatMap(([name, value]) => (value === undefined ? [] : `    ${name} = ${value}`)),
    ...shadowed.map((rule) => `shadows      ${describeRule(rule)}`),
  ];
}

export function explanationText({
  path,
  exists,
  reason,
  lists,
  current,
  result,
  held,
  findings,
}: Explanation): string[] {
  const describe = (state: EntryState | null): string =>
    state ? `${describeState(state)} in ${state.group}` : 'no entry';
  const lines = [
    `${path}${exists ? '' : ' (no such asset today)'}`,
    ...lists.flatMap((list, i) => [
      ...(lists.length > 1 || !list.enabled
        ? [`  list ${list.name ? `"${list.name}"` : i + 1}${list.enabled ? '' : ' (disabled)'}`]
        : []),
      ...listLines(list).map((line) => `    ${line}`),
    ]),
    `  now:    ${describe(current)}`,
    reason === undefined ? `  result: ${describe(result)}` : `  Not claimed: ${reason}.`,
    ...(held === undefined ? [] : [`  Held: ${held}.`]),
  ];
  return [...lines.map(printable), ...findingsText(findings, true)];
}
