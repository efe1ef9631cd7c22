import { byteSize } from '../../../pure/analyze/byte-size.js';
import { formatNumber } from '../../../pure/base/text.js';
import type { ReportData, Since } from '../model.js';
import { builtText } from './bundles-table.js';
import { COPIED } from './dependencies-table.js';
import { button, type Child, element, span } from './dom.js';
import { showTab } from './place.js';
import { DELIVERIES } from './since-table.js';
import { bytesOf } from './size-nodes.js';

/** A click on a figure shows the rows that make it up. */
function figure(title: string, value: string, showCause: () => void, className = ''): HTMLElement {
  return element('div', { class: className }, [
    element('dt', {}, [title]),
    element('dd', {}, [button('figure', [value], showCause)]),
  ]);
}

function waste(title: string, bytes: number, showCause: () => void): HTMLElement {
  return figure(title, byteSize(bytes), showCause, bytes > 0 ? 'waste' : '');
}

function builtFigure({ bundles }: ReportData): HTMLElement {
  const sizes = bundles.flatMap(({ built }) => built ?? []);
  const total = { bytes: bytesOf(sizes), exact: sizes.every(({ exact }) => exact) };
  return figure('Built size', builtText(total), () => showTab('bundles', { sort: '-Built size' }));
}

function sinceFigures({ ref, downloadBytes, downloadBuiltBytes, bundles }: Since): Child[] {
  const show = (Delivery: string) => () => showTab('since', { filters: { Delivery }, sort: '-Size' });
  const local = bundles.filter(({ state, delivery }) => state !== 'removed' && delivery === 'local');
  const inFullRelease = bundles.filter(({ state, delivery }) => state !== 'removed' && delivery === 'static');
  return [
    figure(`Download since ${ref}`, byteSize(downloadBytes), show(DELIVERIES.remote), 'download'),
    downloadBuiltBytes !== undefined &&
      figure(
        'Download, built',
        builtText({ bytes: downloadBuiltBytes, exact: downloadBuiltBytes === 0 }),
        show(DELIVERIES.remote),
        'download',
      ),
    figure('Changed local bundles', byteSize(bytesOf(local)), show(DELIVERIES.local), 'download'),
    inFullRelease.length > 0 &&
      figure('Changed static bundles', byteSize(bytesOf(inFullRelease)), show(DELIVERIES.static), 'download'),
  ];
}

export function header(data: ReportData, totalBytes: number): HTMLElement {
  const { title, groups, bundles, entries, newEntries, since } = data;
  const pending = newEntries.length > 0 ? ` + ${formatNumber(newEntries.length)} new` : '';
  return element('header', {}, [
    element('h1', {}, [title && span('line', title), span(title ? 'note' : 'line', 'Addressables report')]),
    element('dl', {}, [
      figure('Groups', formatNumber(groups.length), () => showTab('bundles', { sort: 'Group' })),
      figure('Bundles', formatNumber(bundles.length), () => showTab('bundles')),
      figure('Entries', formatNumber(entries.length) + pending, () => showTab('entries')),
      figure('Source size', byteSize(totalBytes), () => showTab('bundles', { sort: '-Source size' })),
      data.buildFile !== undefined && builtFigure(data),
      waste('Shipped twice', data.shippedTwiceBytes, () =>
        showTab('findings', { filters: { Finding: 'shipped-twice' } }),
      ),
      waste(COPIED, data.duplicateBytes, () =>
        showTab('dependencies', { filters: { Waste: COPIED }, sort: '-Extra copies' }),
      ),
    ]),
    since && element('dl', { class: 'since' }, sinceFigures(since)),
  ]);
}
