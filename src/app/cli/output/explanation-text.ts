import { describeLocation } from '../../../pure/base/errors.js';
import { shellArgument } from '../../../pure/base/shell-argument.js';
import { printable } from '../../../pure/base/text.js';
import type { EntryState } from '../../../pure/plan/result/changes.js';
import type { ListTrace, MatchTrace, RuleReference } from '../../../pure/rules/trace.js';
import { conditionLines, describePassedOver } from '../../../pure/rules/trace-text.js';
import type { Explanation } from '../../engine/explanation.js';
import { describeState } from './changes-text.js';
import { findingsText } from './findings-text.js';

const SKIPPED_WITH_ENTRY =
  '  A "skip" rule alone does not remove an entry. If you have just added the rule, "addrules apply --since HEAD --prune" does.';

function describeRule({ name, file, line }: RuleReference): string {
  return `rule "${name}"${file === undefined ? '' : ` (${describeLocation({ file, line })})`}`;
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);

function matchLines(verb: string, match: MatchTrace): string[] {
  const values = {
    ...Object.fromEntries(
      Object.entries({ ...match.captures, ...match.values }).map(([name, value]) => [`\${${name}}`, value]),
    ),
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
      `no match     ${describeRule(rule)}: ${describePassedOver(rule)}`,
      ...indented(conditionLines(rule.conditions)),
    ]),
    ...(winner ? matchLines(winner.skip ? 'skipped by' : 'matches', winner) : []),
    ...(!winner && additions.length === 0 ? ['no rule matches'] : []),
    ...shadowed.map((rule) => `not used     ${describeRule(rule)}: it also matches, but the first matching rule wins`),
    ...additions.flatMap((match) => matchLines('also applies', match)),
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
  const mayShipWithoutEntry = exists && reason !== undefined && !current && !inFolder;
  const lines = [
    `${path}${exists ? '' : ' (this asset does not exist yet)'}`,
    ...lists.flatMap((list, i) => [...listHeading(list, i, lists.length), ...indented(listLines(list))]),
    `  now:    ${describe(current)}`,
    ...(reason === undefined || result ? [`  result: ${describe(result)}`] : []),
    ...(reason === undefined ? [] : [`  The rules do not make this asset addressable: ${reason}.`]),
    ...(mayShipWithoutEntry
      ? [
          '  It can still be in the build: Unity copies an asset into each bundle that uses it.',
          `  To see where it is, run: addrules why ${shellArgument(path)}`,
        ]
      : []),
    ...(!exists && !path.includes('/')
      ? [`  No asset has this address. Give the asset's full path, such as Assets/UI/${path}.`]
      : []),
    ...(current && lists.some(({ winner }) => winner?.skip) && reason !== undefined ? [SKIPPED_WITH_ENTRY] : []),
    ...(held === undefined ? [] : [`  Its entry is kept: ${held}.`]),
    ...(inFolder
      ? [`  It is included in the build through the folder entry ${inFolder.folder}, as ${describe(inFolder)}.`]
      : []),
  ];
  return [...lines.map(printable), ...findingsText(findings, true)];
}
