import { byteSize } from '../../../pure/analyze/byte-size.js';
import { count, ordinal } from '../../../pure/base/text.js';
import type { EntryRow, ReportData } from '../model.js';
import { type Child, element, pathSpan, span } from './dom.js';
import { choicesOf, type Table, table } from './table.js';

const BUILT_IN = { resources: 'all assets in Resources folders', scenes: 'the scenes in the build list' };

function assetCell({ path, contents, builtIn }: EntryRow): Child[] {
  if (builtIn) return [span('muted', BUILT_IN[builtIn])];
  if (path === undefined) return [span('muted', 'asset not found')];
  return [pathSpan('', path), contents && span('note', `folder, ${count(contents.length, 'asset')}`)];
}

/** A rule without a name is shown by its pattern. We clip it, because it could take several lines in every row. */
function ruleName(name = ''): HTMLElement {
  return element('span', { class: 'line muted clipped', title: name }, [name]);
}

export function entriesTable({ entries, groups, rules }: ReportData): Table {
  return table<EntryRow>({
    noun: 'entries',
    empty: 'No group has an entry.',
    rows: entries,
    textOf: ({ address, path = '', labels, contents = [] }) =>
      [address, path, ...labels, ...contents.map((asset) => asset.path)].join('\n'),
    filters: {
      Group: groups.map(({ name }, i) => ({ title: name, accepts: ({ group }) => group === i })),
      Label: [
        ...choicesOf(entries, ({ labels }) => labels),
        { title: '(no label)', accepts: ({ labels }) => labels.length === 0 },
      ],
      Rule: [
        ...rules.map(({ name }, i) => ({ title: name, accepts: (entry: EntryRow) => entry.rules.includes(i) })),
        { title: '(no rule)', accepts: (entry) => entry.rules.length === 0 },
      ],
    },
    columns: [
      {
        title: 'Address',
        className: 'wide',
        cell: ({ address, pending }) => [pathSpan('strong', address), pending && span('badge update', 'pending')],
        compare: (a, b) => ordinal(a.address, b.address),
      },
      { title: 'Asset', className: 'wide', cell: assetCell, compare: (a, b) => ordinal(a.path ?? '', b.path ?? '') },
      { title: 'Group', cell: ({ group }) => [groups[group]?.name], compare: (a, b) => a.group - b.group },
      { title: 'Labels', cell: ({ labels }) => labels.map((label) => span('chip', label)) },
      { title: 'Rule', cell: (entry) => entry.rules.map((i) => ruleName(rules[i]?.name)) },
      {
        title: 'Size',
        className: 'number',
        cell: ({ path, bytes }) => [path !== undefined && byteSize(bytes)],
        compare: (a, b) => a.bytes - b.bytes,
      },
    ],
  });
}
