import { byteSize } from '../../../pure/analyze/byte-size.js';
import { count, ordinal } from '../../../pure/base/text.js';
import type { EntryRow, ReportData } from '../model.js';
import { type Child, element, pathSpan, span } from './dom.js';
import { choicesOf, type Table, table } from './table.js';

const BUILT_IN = { resources: 'all assets in Resources folders', scenes: 'the scenes in the build list' };

interface Row extends Omit<EntryRow, 'group'> {
  readonly groupName: string;
  readonly isNew?: true;
}

/** The size that the treemap shows too. */
const sizeOf = ({ bytes, bundledBytes }: Row): number => bundledBytes ?? bytes;

function sizeCell(row: Row): Child[] {
  const atlasNote = row.bundledBytes === 0 ? 'in an atlas' : 'with sprites';
  return [row.path !== undefined && byteSize(sizeOf(row)), row.bundledBytes !== undefined && span('note', atlasNote)];
}

function assetCell({ path, contents, builtIn }: Row): Child[] {
  if (builtIn) return [span('muted', BUILT_IN[builtIn])];
  if (path === undefined) return [span('muted', 'asset not found')];
  return [pathSpan('', path), contents && span('note', `folder, ${count(contents.length, 'asset')}`)];
}

/** A rule without a name is shown by its pattern. We clip it, because it could take several lines in every row. */
function ruleName(name = ''): HTMLElement {
  return element('span', { class: 'line muted clipped', title: name }, [name]);
}

export function entriesTable({ entries, newEntries, groups, rules }: ReportData): Table {
  const rows: Row[] = [
    ...entries.map((entry) => ({ ...entry, groupName: groups[entry.group]?.name ?? '' })),
    ...newEntries.map((entry): Row => ({ ...entry, isNew: true })),
  ];
  return table<Row>({
    noun: 'entries',
    empty: 'No group has an entry.',
    rows,
    textOf: ({ address, path = '', groupName, labels, rules: claiming, contents = [] }) =>
      [address, path, groupName, ...labels]
        .concat(
          claiming.map((i) => rules[i]?.name ?? ''),
          contents.map((asset) => asset.path),
        )
        .join('\n'),
    filters: {
      Group: choicesOf(rows, ({ groupName }) => [groupName]),
      Label: [
        ...choicesOf(rows, ({ labels }) => labels),
        { title: '(no label)', accepts: ({ labels }) => labels.length === 0 },
      ],
      Rule: [
        ...rules.map(({ name }, i) => ({ title: name, accepts: (entry: Row) => entry.rules.includes(i) })),
        { title: '(no rule)', accepts: (entry) => entry.rules.length === 0 },
      ],
    },
    columns: [
      {
        title: 'Address',
        className: 'wide',
        cell: ({ address, pending, isNew }) => [
          pathSpan('strong', address),
          pending && span('badge update', 'pending'),
          isNew && span('badge add', 'new'),
        ],
        compare: (a, b) => ordinal(a.address, b.address),
      },
      { title: 'Asset', className: 'wide', cell: assetCell, compare: (a, b) => ordinal(a.path ?? '', b.path ?? '') },
      { title: 'Group', cell: ({ groupName }) => [groupName], compare: (a, b) => ordinal(a.groupName, b.groupName) },
      { title: 'Labels', cell: ({ labels }) => labels.map((label) => span('chip', label)) },
      { title: 'Rule', cell: (entry) => entry.rules.map((i) => ruleName(rules[i]?.name)) },
      {
        title: 'Size',
        className: 'number',
        cell: sizeCell,
        compare: (a, b) => sizeOf(a) - sizeOf(b),
      },
    ],
  });
}
