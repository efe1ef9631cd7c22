import { groupBy } from '../../../pure/base/collections.js';
import { count, formatNumber, quote } from '../../../pure/base/text.js';
import { foldByCause } from '../../../pure/checks/causes.js';
import type { Finding } from '../../../pure/checks/check.js';
import type { Change, EntryState } from '../../../pure/plan/result/changes.js';
import { describeNewGroup, settingValues } from '../../../pure/plan/result/settings-text.js';
import type { BundleDiff, DiffResult } from '../../commands/diff.js';
import { blindSpotLines } from './analysis-text.js';
import { joinBlocks } from './blocks.js';
import { tally } from './changes-text.js';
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
import { baselineText } from './findings-text.js';
import { code, prose } from './markdown.js';

/** These limits for each section keep the whole text far below GitHub's limit of 65,536 characters in a comment. */
const MOST_ROWS = { causes: 5, findings: 5, bundles: 15, changes: 15, notes: 5 };
const MOST_SECTION_CHARACTERS = 5000;

function rowsThatFit<T>(
  items: readonly T[],
  most: number,
  rowOf: (item: T) => string,
): { rows: string[]; hiddenCount: number } {
  const rows: string[] = [];
  let length = 0;
  for (const item of items.slice(0, most)) {
    const row = rowOf(item);
    length += row.length;
    if (length > MOST_SECTION_CHARACTERS) break;
    rows.push(row);
  }
  return { rows, hiddenCount: items.length - rows.length };
}

function list<T>(items: readonly T[], most: number, noun: string, rowOf: (item: T) => string): string[] {
  const { rows, hiddenCount } = rowsThatFit(items, most, rowOf);
  return [...rows, ...(hiddenCount > 0 ? [`and ${count(hiddenCount, `more ${noun}`)}`] : [])].map((row) => `- ${row}`);
}

function table<T>(headings: string[], items: readonly T[], most: number, cellsOf: (item: T) => string[]): string[] {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const { rows, hiddenCount } = rowsThatFit(items, most, (item) => line(cellsOf(item)));
  const rest = hiddenCount > 0 ? ['', `And ${formatNumber(hiddenCount)} more.`] : [];
  return [line(headings), line(headings.map(() => '---')), ...rows, ...rest];
}

const collapsed = (title: string, body: readonly string[]): string[] => [
  `<details><summary>${title}</summary>`,
  '',
  ...body,
  '',
  '</details>',
];

/** The names that hold a quotation mark, as a message quotes them. From a message alone, their end can be unclear. */
function namesWithMarks(changes: readonly Change[]): string[] {
  const names = changes
    .flatMap((change) => ('after' in change ? [change.before ?? [], change.after ?? []].flat() : []))
    .flatMap(({ address, labels }) => [address, ...labels]);
  return [...new Set(names.filter((name) => name.includes('"')))].map(quote).sort((a, b) => b.length - a.length);
}

function findingBlocks({ findings, changes }: DiffResult): string[][] {
  const names = namesWithMarks(changes);
  return [...groupBy(findings, ({ id }) => id)].map(([id, sameId]) => [
    `**${count(sameId.length, (sameId[0] as Finding).severity)}: \`${id}\`**`,
    '',
    ...list(foldByCause(sameId), MOST_ROWS.findings, 'finding', ({ message, paths }) =>
      prose(message, [...names.filter((name) => message.includes(name)), ...paths.slice(0, 4)]),
    ),
  ]);
}

function bundleCells(bundle: BundleDiff): string[] {
  const { name, state, causes } = bundle;
  return [code(name), `${state}, ${deliveryOf(bundle)}`, sizeCell(bundle).replace('~', '\\~'), someOf(causes, 2, code)];
}

function stateCell(state: EntryState | null): string {
  if (!state) return '';
  const labels = state.labels.length > 0 ? `, labels ${someOf(state.labels, 3, code)}` : '';
  return `${code(state.address)} in ${code(state.group)}${labels}`;
}

function changeCells(change: Change): string[] {
  const kind = change.kind.replace('-', ' ');
  if ('after' in change) {
    const after = stateCell(change.after) + (change.becomes ? ` (becomes ${change.becomes})` : '');
    return [kind, code(change.path ?? change.guid), stateCell(change.before), after];
  }
  if (change.kind === 'update-group') {
    const cell = (side: 'before' | 'after'): string => settingValues(change, side).map(code).join(', ');
    return [kind, code(change.group), cell('before'), cell('after')];
  }
  if ('group' in change) return [kind, code(change.group), '', describeNewGroup(change) ?? ''];
  return [kind, code('label' in change ? change.label : change.path), '', ''];
}

/** For a pull request's comment, or a job's summary. */
export function diffMarkdown(result: DiffResult): string[] {
  const { downloadCauses, bundles, changes } = result;
  const notes = [...baselineText(result.baseline, {}), ...result.notes, ...blindSpotLines(result)];
  const bundleTable = table(['Bundle', 'State', 'Size', 'Because of'], bundles, MOST_ROWS.bundles, bundleCells);
  const changeTable = table(['Change', 'Item', 'Before', 'After'], changes, MOST_ROWS.changes, changeCells);
  const blocks = [
    [`### ${headline(result, code)}`],
    list(downloadCauses, MOST_ROWS.causes, 'cause', (cause) => causeSentence(cause, code)),
    ...undeliveredSentences(result).map((sentence) => [sentence]),
    ...findingBlocks(result),
    bundles.length > 0 ? collapsed(bundleTally(result), bundleTable) : [`${bundleTally(result)}.`],
    changes.length > 0 ? collapsed(tally(changes, true), changeTable) : [],
    list(notes, MOST_ROWS.notes, 'note', (note) => prose(note)),
    [`<sub>${whichSizes(result, code)} \`addrules diff --verbose\` lists everything.</sub>`],
  ];
  return joinBlocks(blocks);
}
