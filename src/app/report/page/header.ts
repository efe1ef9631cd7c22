import { byteSize } from '../../../pure/analyze/byte-size.js';
import { grouped } from '../../../pure/base/text.js';
import type { ReportData } from '../model.js';
import { element, span } from './dom.js';

function figure(title: string, value: string, className = ''): HTMLElement {
  return element('div', { class: className }, [element('dt', {}, [title]), element('dd', {}, [value])]);
}

export function header({ title, groups, entries, wastedBytes }: ReportData, totalBytes: number): HTMLElement {
  return element('header', {}, [
    element('h1', {}, [title && span('line', title), span(title ? 'note' : 'line', 'Addressables report')]),
    element('dl', {}, [
      figure('Groups', grouped(groups.length)),
      figure('Bundles', grouped(groups.reduce((sum, { bundles }) => sum + bundles, 0))),
      figure('Entries', grouped(entries.length)),
      figure('Source size', byteSize(totalBytes)),
      figure('Wasted on copies', byteSize(wastedBytes), wastedBytes > 0 ? 'waste' : ''),
    ]),
  ]);
}
