import { lazy } from '../../../pure/base/collections.js';
import { formatNumber } from '../../../pure/base/text.js';
import { button, element, span } from './dom.js';
import { roveFocus } from './roving-focus.js';

export interface Tab {
  readonly title: string;
  readonly amount: number;
  content(): HTMLElement;
}

export interface Tabs<Name> {
  readonly root: HTMLElement;
  select(name: Name): void;
}

/** A tab's content is made when it is first selected. */
export function tabs<Name extends string>(tabsByName: Readonly<Record<Name, Tab>>): Tabs<Name> {
  const parts = (Object.entries(tabsByName) as [Name, Tab][]).map(([name, { title, amount, content }]) => {
    const tabButton = button('tab', [title, ' ', span('amount', formatNumber(amount))], () => select(name));
    Object.assign(tabButton, { id: `${name}-tab`, role: 'tab' });
    tabButton.setAttribute('aria-controls', name);
    tabButton.addEventListener('focus', () => select(name));
    const panel = element('div', { id: name, role: 'tabpanel', 'aria-labelledby': tabButton.id });
    return { name, tabButton, panel, build: lazy(() => panel.append(content())) };
  });
  const select = (wanted: Name): void => {
    for (const { name, tabButton, panel, build } of parts) {
      const selected = name === wanted;
      if (selected) build();
      tabButton.setAttribute('aria-selected', String(selected));
      tabButton.tabIndex = selected ? 0 : -1;
      panel.hidden = !selected;
    }
  };
  const tabButtons = parts.map(({ tabButton }) => tabButton);
  const list = element('div', { role: 'tablist', 'aria-label': 'Details' }, tabButtons);
  roveFocus(list);
  return { root: element('section', { class: 'card' }, [list, ...parts.map(({ panel }) => panel)]), select };
}
