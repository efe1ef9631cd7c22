import { byteSize } from '../../../pure/analyze/byte-size.js';
import { formatNumber } from '../../../pure/base/text.js';
import type { ReportData } from '../model.js';
import { element, span } from './dom.js';

function figure(title: string, value: string, className = ''): HTMLElement {
  return element('div', { class: className }, [element('dt', {}, [title]), element('dd', {}, [value])]);
}

const waste = (title: string, bytes: number): HTMLElement => figure(title, byteSize(bytes), bytes > 0 ? 'waste' : '');

export function header(data: ReportData, totalBytes: number): HTMLElement {
  const { title, groups, bundles, entries, since } = data;
  return element('header', {}, [
    element('h1', {}, [title && span('line', title), span(title ? 'note' : 'line', 'Addressables report')]),
    element('dl', {}, [
      figure('Groups', formatNumber(groups.length)),
      figure('Bundles', formatNumber(bundles.length)),
      figure('Entries', formatNumber(entries.length)),
      figure('Source size', byteSize(totalBytes)),
      waste('Shipped twice', data.shippedTwiceBytes),
      waste('Copied between bundles', data.duplicateBytes),
      since && figure(`Download since ${since.ref}`, byteSize(since.downloadBytes), 'download'),
    ]),
  ]);
}
