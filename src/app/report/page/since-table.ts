import { byteSize } from '../../../pure/analyze/byte-size.js';
import { count, listSome, ordinal } from '../../../pure/base/text.js';
import type { ChangedBundle, Since } from '../model.js';
import { button, element, pathList, pathSpan, span } from './dom.js';
import { showTab } from './place.js';
import { choicesOf, type Table, table } from './table.js';

const BADGES = { added: 'add', changed: 'update', removed: 'remove' };
export const DELIVERIES = {
  remote: 'Players download it',
  local: 'Needs a new player build',
  static: 'Needs a full release',
};
const REMOVED = 'No longer built';
const NAMED_CAUSES = 3;

const deliveryOf = ({ state, delivery }: ChangedBundle): string =>
  state === 'removed' ? REMOVED : DELIVERIES[delivery];

export function sinceTable({ ref, bundles }: Since): Table {
  return table<ChangedBundle>({
    noun: 'bundles',
    empty: `No bundle has changed since ${ref}.`,
    rows: bundles,
    textOf: ({ name, causes }) => [name, ...causes].join('\n'),
    filters: {
      State: choicesOf(bundles, ({ state }) => [state]),
      Delivery: [...Object.values(DELIVERIES), REMOVED].map((title) => ({
        title,
        accepts: (bundle) => deliveryOf(bundle) === title,
      })),
    },
    columns: [
      { title: 'State', className: 'narrow', cell: ({ state }) => [span(`badge ${BADGES[state]}`, state)] },
      { title: 'Bundle', cell: ({ name }) => [span('strong', name)], compare: (a, b) => ordinal(a.name, b.name) },
      {
        title: 'Delivery',
        className: 'medium',
        cell: (bundle) => [span(bundle.downloaded ? '' : 'muted', deliveryOf(bundle))],
      },
      {
        title: 'Because of',
        cell: ({ causes }) =>
          causes.length > NAMED_CAUSES ? [pathList(causes)] : causes.map((path) => span('line', path)),
      },
      {
        title: 'Size',
        className: 'number',
        cell: ({ bytes, builtBytes }) => [
          byteSize(bytes),
          builtBytes !== undefined && span('note', `about ${byteSize(builtBytes)} built`),
        ],
        compare: (a, b) => a.bytes - b.bytes,
      },
    ],
  });
}

/** The largest causes of the download. Each leads to its bundles. */
export function causesCard({ causes }: Since): HTMLElement | undefined {
  const items = causes.map(({ paths, bytes, bundles, downloadBytes }) =>
    element('li', {}, [
      button('link strong', [pathSpan('', listSome(paths, 2))], () => showTab('since', { search: paths[0] as string })),
      bytes > 0 && ` (${byteSize(bytes)})`,
      ` ${paths.length === 1 ? 'makes' : 'make'} players download `,
      span('strong', byteSize(downloadBytes)),
      `, in ${count(bundles.length, 'bundle')}`,
    ]),
  );
  const attributes = { class: 'card causes', 'aria-label': 'The largest causes of the download' };
  return items.length > 0 ? element('ul', attributes, items) : undefined;
}
