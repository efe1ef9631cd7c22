import { byteSize } from '../../../pure/analyze/byte-size.js';
import { count, ordinal } from '../../../pure/base/text.js';
import type { Dependency, ReportData } from '../model.js';
import { chainLines } from './chains.js';
import { type Child, disclosure, pathSpan, span } from './dom.js';
import { type Table, table } from './table.js';

export const COPIED = 'Copied between bundles';
const OPEN_CHAINS = 3;

const extraBytesOf = ({ bytes, bundles, nested }: Dependency): number => (nested ? 0 : bytes * (bundles.length - 1));

export function dependenciesTable(data: ReportData): Table {
  const { dependencies, bundles } = data;
  const chainsCell = (row: Dependency): Child[] =>
    row.bundles.length > OPEN_CHAINS
      ? [disclosure([count(row.bundles.length, 'bundle')], () => chainLines(data, row))]
      : chainLines(data, row);
  return table<Dependency>({
    noun: 'dependencies',
    empty: 'No bundle has an asset that is not addressable.',
    rows: dependencies.toSorted((a, b) => b.bytes - a.bytes || ordinal(a.path, b.path)),
    textOf: (row) => [row.path, ...row.bundles.map((i) => bundles[i]?.name)].join('\n'),
    filters: {
      Waste: [
        { title: COPIED, accepts: (row) => !row.nested && row.bundles.length > 1 },
        { title: 'Shipped twice', accepts: ({ twice }) => !!twice },
      ],
    },
    columns: [
      {
        title: 'Asset',
        className: 'wide',
        cell: ({ path, nested }) => [pathSpan('strong', path), nested && span('note', 'nested prefab')],
        compare: (a, b) => ordinal(a.path, b.path),
      },
      { title: 'Why it ships', cell: chainsCell },
      {
        title: 'Size',
        className: 'number',
        cell: (row) => [byteSize(row.bytes)],
        compare: (a, b) => a.bytes - b.bytes,
      },
      {
        title: 'Extra copies',
        className: 'number',
        cell: (row) => [extraBytesOf(row) > 0 && byteSize(extraBytesOf(row))],
        compare: (a, b) => extraBytesOf(a) - extraBytesOf(b),
      },
    ],
  });
}
