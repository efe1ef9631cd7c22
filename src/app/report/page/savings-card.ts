import { byteSize } from '../../../pure/analyze/byte-size.js';
import { count } from '../../../pure/base/text.js';
import type { ReportData, SavingRow } from '../model.js';
import { assetLines } from './chains.js';
import { disclosure, element, pathSpan, span } from './dom.js';

const OPEN_SAVINGS = 3;

function savingItem(data: ReportData, { action, savedBytes, paths, assets }: SavingRow): HTMLElement {
  return element('div', { class: 'saving' }, [
    span('gain', byteSize(savedBytes)),
    element('div', {}, [
      span('line', action),
      disclosure([`${count(paths.length, 'file')} to change`], () => paths.map((path) => pathSpan('line', path))),
      assets.length > 0 &&
        disclosure([`${count(assets.length, 'asset')} with sizes and chains`], () => assetLines(data, assets)),
    ]),
  ]);
}

/** The actions that make the build smaller, the largest saving first. */
export function savingsCard(data: ReportData): HTMLElement | undefined {
  const { savings } = data;
  if (savings.length === 0) return undefined;
  const items = (rows: readonly SavingRow[]): HTMLElement[] => rows.map((saving) => savingItem(data, saving));
  const rest = savings.slice(OPEN_SAVINGS);
  return element('section', { class: 'card savings' }, [
    element('h2', {}, ['What saves the most', span('muted', ' Source sizes, for each action taken alone')]),
    ...items(savings.slice(0, OPEN_SAVINGS)),
    rest.length > 0 && disclosure([count(rest.length, 'smaller saving')], () => items(rest)),
  ]);
}
