import { byteSize } from '../../../pure/analyze/byte-size.js';
import { ordinal } from '../../../pure/base/text.js';
import type { BuiltSizeCell, BundleRow, ReportData } from '../model.js';
import { button, pathSpan, span } from './dom.js';
import { choicesOf, type Column, type Table, table } from './table.js';

export const builtText = ({ bytes, exact }: BuiltSizeCell): string => `${exact ? '' : 'about '}${byteSize(bytes)}`;

type Row = BundleRow & { readonly index: number };

const BUILT_SIZE: Column<Row> = {
  title: 'Built size',
  className: 'number',
  cell: ({ built }) => [built && builtText(built), built?.exact === false && span('note', 'estimate')],
  compare: (a, b) => (a.built?.bytes ?? 0) - (b.built?.bytes ?? 0),
};

export function bundlesTable({ bundles, groups, buildFile }: ReportData, openBundle: (index: number) => void): Table {
  const groupOf = ({ group }: BundleRow): string => groups[group]?.name ?? '';
  const deliveryOf = ({ group }: BundleRow): string => (groups[group]?.remote ? 'remote' : 'local');
  return table<Row>({
    noun: 'bundles',
    empty: 'A build would make no bundles.',
    rows: bundles.map((bundle, index) => ({ ...bundle, index })),
    textOf: ({ name }) => name,
    filters: {
      Group: choicesOf(bundles, (bundle) => [groupOf(bundle)]),
      Delivery: choicesOf(bundles, (bundle) => [deliveryOf(bundle)]),
    },
    columns: [
      {
        title: 'Bundle',
        cell: ({ name, index }) => [button('link strong', [pathSpan('', name)], () => openBundle(index))],
        compare: (a, b) => ordinal(a.name, b.name),
      },
      { title: 'Group', className: 'wide', cell: (row) => [groupOf(row)], compare: (a, b) => a.group - b.group },
      { title: 'Delivery', className: 'narrow', cell: (row) => [deliveryOf(row)] },
      {
        title: 'Source size',
        className: 'number',
        cell: ({ bytes }) => [byteSize(bytes)],
        compare: (a, b) => a.bytes - b.bytes,
      },
      ...(buildFile === undefined ? [] : [BUILT_SIZE]),
    ],
  });
}
