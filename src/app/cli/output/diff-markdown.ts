import { byteSize } from '../../../pure/analyze/byte-size.js';
import { groupBy } from '../../../pure/base/collections.js';
import { count, grouped } from '../../../pure/base/text.js';
import { foldByCause } from '../../../pure/checks/causes.js';
import type { Finding } from '../../../pure/checks/check.js';
import type { Change, EntryState } from '../../../pure/plan/changes.js';
import type { BundleDiff, DiffResult } from '../../commands/diff.js';
import { blindSpotLines } from './analysis-text.js';
import { tally } from './changes-text.js';
import {
  bundleTally,
  causeSentence,
  deliveryOf,
  headline,
  someOf,
  SOURCE_SIZES,
  undeliveredSentences,
} from './diff-wording.js';
import { baselineText } from './findings-text.js';
import { code, prose } from './markdown.js';

/** No part has more rows or characters, so that the whole stays far below the 65,536 that GitHub takes in a comment. */
const MOST_ROWS = { causes: 5, findings: 5, bundles: 15, changes: 15, notes: 5 };
const PART_LENGTH = 5000;

/** The rows that fit, and how many are left. */
function fitting<T>(items: readonly T[], most: number, rowOf: (item: T) => string): [rows: string[], left: number] {
  let length = 0;
  const rows = items
    .slice(0, most)
    .map(rowOf)
    .filter((row) => (length += row.length) <= PART_LENGTH);
  return [rows, items.length - rows.length];
}

function list<T>(items: readonly T[], most: number, noun: string, rowOf: (item: T) => string): string[] {
  const [rows, left] = fitting(items, most, rowOf);
  return [...rows, ...(left > 0 ? [`and ${count(left, `more ${noun}`)}`] : [])].map((row) => `- ${row}`);
}

function table<T>(headings: string[], items: readonly T[], most: number, cellsOf: (item: T) => string[]): string[] {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const [rows, left] = fitting(items, most, (item) => line(cellsOf(item)));
  const rest = left > 0 ? ['', `And ${grouped(left)} more.`] : [];
  return [line(headings), line(headings.map(() => '---')), ...rows, ...rest];
}

const collapsed = (title: string, body: readonly string[]): string[] => [
  `<details><summary>${title}</summary>`,
  '',
  ...body,
  '',
  '</details>',
];

function findingBlocks(findings: readonly Finding[]): string[][] {
  return [...groupBy(findings, ({ id }) => id)].map(([id, own]) => [
    `**${count(own.length, (own[0] as Finding).severity)}: \`${id}\`**`,
    '',
    ...list(foldByCause(own), MOST_ROWS.findings, 'finding', ({ message, paths }) => prose(message, paths.slice(0, 4))),
  ]);
}

function bundleCells(bundle: BundleDiff): string[] {
  const { name, state, bytes, causes } = bundle;
  return [code(name), `${state}, ${deliveryOf(bundle)}`, byteSize(bytes), someOf(causes, 2, code)];
}

function stateCell(state: EntryState | null): string {
  if (!state) return '';
  const labels = state.labels.length > 0 ? `, labels ${someOf(state.labels, 3, code)}` : '';
  return `${code(state.address)} in ${code(state.group)}${labels}`;
}

function changeCells(change: Change): string[] {
  const kind = change.kind.replace('-', ' ');
  if ('after' in change)
    return [kind, code(change.path ?? change.guid), stateCell(change.before), stateCell(change.after)];
  return [kind, code('group' in change ? change.group : 'label' in change ? change.label : change.path), '', ''];
}

/** For a pull request's comment, or a job's summary. */
export function diffMarkdown(result: DiffResult): string[] {
  const { downloadCauses, bundles, changes, findings } = result;
  const notes = [...baselineText(result.baseline, {}), ...result.notes, ...blindSpotLines(result)];
  const bundleTable = table(['Bundle', 'State', 'Size', 'Because of'], bundles, MOST_ROWS.bundles, bundleCells);
  const changeTable = table(['Change', 'Of', 'Before', 'After'], changes, MOST_ROWS.changes, changeCells);
  const blocks = [
    [`### ${headline(result, code)}`],
    list(downloadCauses, MOST_ROWS.causes, 'cause', (cause) => causeSentence(cause, code)),
    ...undeliveredSentences(result).map((sentence) => [sentence]),
    ...findingBlocks(findings),
    bundles.length > 0 ? collapsed(bundleTally(result), bundleTable) : [`${bundleTally(result)}.`],
    changes.length > 0 ? collapsed(tally(changes, true), changeTable) : [],
    list(notes, MOST_ROWS.notes, 'note', (note) => prose(note)),
    [`<sub>${SOURCE_SIZES} \`addrules diff --verbose\` lists everything.</sub>`],
  ];
  return blocks.filter((block) => block.length > 0).flatMap((block, i) => (i === 0 ? block : ['', ...block]));
}
