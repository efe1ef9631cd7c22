import { byteSize } from '../../../pure/analyze/byte-size.js';
import type { ReportData } from '../model.js';
import { chainLines } from './chains.js';
import { button, type Child, element, pathSpan, span } from './dom.js';
import { showTab, type TabName } from './place.js';
import type { Leaf } from './size-nodes.js';

/** Why the asset of a tile ships, with links to the tabs that say more. */
export function assetPanel(data: ReportData, leaf: Leaf, openBundle: number | undefined): Child[] {
  const { path, bytes, detail, asset } = leaf;
  const link = (text: string, tab: TabName, search = path): HTMLElement =>
    button('link', [text], () => showTab(tab, { search }));
  return [
    element('div', {}, [pathSpan('strong', path), span('muted', ` ${byteSize(bytes)}, ${detail}`)]),
    element('div', { class: 'chains' }, chainLines(data, asset, openBundle)),
    element('div', { class: 'links' }, [
      'bundles' in asset ? link('Show in Dependencies', 'dependencies') : link('Show its entry', 'entries'),
      data.findings.some(({ paths }) => paths.includes(path)) && link('Show its findings', 'findings'),
      // When an atlas changes, the table names its sprites, so a search for the atlas would find nothing.
      asset.changed && link('Show its changed bundles', 'since', path.includes('.spriteatlas') ? '' : path),
    ]),
  ];
}
