import { describeLocation } from '../../../pure/base/errors.js';
import { printable } from '../../../pure/base/text.js';
import type { EntryState } from '../../../pure/plan/result/changes.js';
import type { ConditionTrace, ListTrace, MatchTrace, RuleReference } from '../../../pure/rules/trace.js';
import type { Explanation } from '../../commands/explain.js';
import { describeState } from './changes-text.js';
import { findingsText } from './findings-text.js';

const PASSED_OVER: Partial<Record<ListTrace['passedOver'][number]['because'], string>> = {
  disabled: 'it is disabled',
  'empty-address': 'its address comes out empty',
  type: 'the asset is not of its type',
  exclude: 'it excludes the asset',
  'letter-case': 'it would match but for the letter case',
};

function describeRule({ name, file, line }: RuleReference): string {
  return `rule "${name}"${file === undefined ? '' : ` (${describeLocation({ file, line })})`}`;
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);

function answerText(holds: boolean | null): string {
  if (holds === null) return 'unknown';
  return holds ? 'yes' : 'no';
}

function conditionLines(conditions: readonly ConditionTrace[] = []): string[] {
  return conditions.flatMap(({ key, value, holds, detail, items }) => {
    const answer = answerText(holds);
    if (!items) return `[${answer}] ${key}: ${value}${detail ? ` (${detail})` : ''}`;
    const lines = items.flatMap((item) => conditionLines(item).map((line, i) => `${i === 0 ? '-' : ' '} ${line}`));
    return [`[${answer}] ${key}:`, ...lines.map((line) => `  ${line}`)];
  });
}

function matchLines(verb: string, match: MatchTrace): string[] {
  const values = {
    ...Object.fromEntries(Object.entries(match.captures).map(([name, value]) => [`\${${name}}`, value])),
    group: match.group,
    address: match.address,
    labels: match.labels?.join(', ') || undefined,
    version: match.version,
  };
  return [
    `${(match.unknown ? 'may match' : verb).padEnd(13)}${describeRule(match)}`,
    ...indented(conditionLines(match.conditions)),
    ...indented(Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : `${name} = ${value}`))),
  ];
}

function listLines({ winner, shadowed, passedOver, additions = [] }: ListTrace): string[] {
  return [
    ...passedOver.flatMap((rule) => [
      `passed over  ${describeRule(rule)}: ${PASSED_OVER[rule.because] ?? `"${rule.because}" holds it back`}`,
      ...indented(conditionLines(rule.conditions)),
    ]),
    ...(winner ? matchLines(winner.skip ? 'skipped by' : 'claimed by', winner) : []),
    ...(!winner && additions.length === 0 ? ['no rule matches'] : []),
    ...shadowed.map((rule) => `shadows      ${describeRule(rule)}`),
    ...additions.flatMap((match) => matchLines('added to by', match)),
  ];
}

function listHeading({ name, enabled }: ListTrace, index: number, listCount: number): string[] {
  if (listCount === 1 && enabled) return [];
  const title = name ? `"${name}"` : index + 1;
  return [`  list ${title}${enabled ? '' : ' (disabled)'}`];
}

export function explanationText({
  path,
  exists,
  reason,
  lists,
  current,
  result,
  held,
  inFolder,
  findings,
}: Explanation): string[] {
  const describe = (state: EntryState | null): string =>
    state ? `${describeState(state)} in ${state.group}` : 'no entry';
  const lines = [
    `${path}${exists ? '' : ' (no such asset today)'}`,
    ...lists.flatMap((list, i) => [...listHeading(list, i, lists.length), ...indented(listLines(list))]),
    `  now:    ${describe(current)}`,
    ...(reason === undefined || result ? [`  result: ${describe(result)}`] : []),
    ...(reason === undefined ? [] : [`  Not claimed: ${reason}.`]),
    ...(held === undefined ? [] : [`  Held: ${held}.`]),
    ...(inFolder ? [`  The folder entry ${inFolder.folder} ships it: ${describe(inFolder)}.`] : []),
  ];
  return [...lines.map(printable), ...findingsText(findings, true)];
}
