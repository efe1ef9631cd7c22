import { lazy } from '../../../pure/base/collections.js';
import { formatNumber } from '../../../pure/base/text.js';
import { button, element, fill, span } from './dom.js';
import { currentPlace, goTo, onPlace, showTab, type TabName } from './place.js';
import { roveFocus } from '../../page-shared/roving-focus.js';
import type { Table } from './table.js';

export interface Tab {
  readonly name: TabName;
  readonly title: string;
  readonly amount: number;
  content(): Table;
}

/** A tab's content is made when it is first selected or searched. The first tab is open at the start. */
export function tabs(all: readonly Tab[]): HTMLElement {
  const openName = (wanted: string): TabName | undefined => (all.find(({ name }) => name === wanted) ?? all[0])?.name;
  const parts = all.map((tab) => {
    const { name, title } = tab;
    const select = (): void => {
      if (openName(currentPlace().tab) !== name) goTo({ tab: name, filters: {}, sort: '', page: 0 });
    };
    const badge = span('amount', '');
    const tabButton = button('tab', [title, ' ', badge], select);
    Object.assign(tabButton, { id: `${name}-tab`, role: 'tab' });
    tabButton.setAttribute('aria-controls', name);
    tabButton.addEventListener('focus', select);
    const panel = element('div', { id: name, role: 'tabpanel', 'aria-labelledby': tabButton.id });
    return { ...tab, tabButton, badge, panel, table: lazy(tab.content) };
  });
  const elsewhere = element('p', { class: 'elsewhere links' });

  onPlace((place) => {
    const { search } = place;
    const links: HTMLElement[] = [];
    for (const { name, title, amount, tabButton, badge, panel, table } of parts) {
      const selected = name === openName(place.tab);
      const found = search.trim() ? table().countMatches(search) : undefined;
      badge.textContent = (found === undefined ? '' : `${formatNumber(found)} of `) + formatNumber(amount);
      if (found && !selected) links.push(button('link', [title], () => showTab(name, { search })));
      tabButton.setAttribute('aria-selected', String(selected));
      tabButton.tabIndex = selected ? 0 : -1;
      panel.hidden = !selected;
      if (!selected) continue;
      if (!panel.hasChildNodes()) panel.append(table().root);
      table().show(place);
    }
    fill(elsewhere, links.length > 0 ? [span('muted', 'Also found in:'), ...links] : []);
  });

  const tabButtons = parts.map(({ tabButton }) => tabButton);
  const list = element('div', { role: 'tablist', 'aria-label': 'Details' }, tabButtons);
  roveFocus(list);
  return element('section', { class: 'card' }, [list, ...parts.map(({ panel }) => panel), elsewhere]);
}
