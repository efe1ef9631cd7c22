import { lazy } from '../../../pure/base/collections.js';
import { grouped } from '../../../pure/base/text.js';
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
export function tabs<Name extends string>(given: Readonly<Record<Name, Tab>>): Tabs<Name> {
  const parts = (Object.entries(given) as [Name, Tab][]).map(([name, { title, amount, content }]) => {
    const handle = button('tab', [title, ' ', span('amount', grouped(amount))], () => select(name));
    Object.assign(handle, { id: `${name}-tab`, role: 'tab' });
    handle.setAttribute('aria-controls', name);
    handle.addEventListener('focus', () => select(name));
    const panel = element('div', { id: name, role: 'tabpanel', 'aria-labelledby': handle.id });
    return { name, handle, panel, build: lazy(() => panel.append(content())) };
  });
  const select = (wanted: Name): void => {
    for (const { name, handle, panel, build } of parts) {
      const selected = name === wanted;
      if (selected) build();
      handle.setAttribute('aria-selected', String(selected));
      handle.tabIndex = selected ? 0 : -1;
      panel.hidden = !selected;
    }
  };
  const handles = parts.map(({ handle }) => handle);
  const list = element('div', { role: 'tablist', 'aria-label': 'Details' }, handles);
  roveFocus(list);
  return { root: element('section', { class: 'card' }, [list, ...parts.map(({ panel }) => panel)]), select };
}
