import { count, printable } from '../../../pure/base/text.js';

export type Child = Node | string | false | undefined;

/** Strings become text nodes, so nothing from the project is ever read as markup. */
export function fill(parent: Element, children: readonly Child[]): void {
  const fragment = document.createDocumentFragment();
  for (const child of children) if (child) fragment.append(typeof child === 'string' ? printable(child) : child);
  parent.replaceChildren(fragment);
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  children: readonly Child[] = [],
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
  fill(created, children);
  return created;
}

export function span(className: string, text: string): HTMLElement {
  return element('span', { class: className }, [text]);
}

/** A path or an address, which wraps after its slashes rather than in mid-word. */
export function pathSpan(className: string, text: string): HTMLElement {
  const parts = text.split(/(?<=\/)/).flatMap((part, i) => [i > 0 && element('wbr'), part]);
  return element('span', { class: className }, parts);
}

export function button(className: string, children: readonly Child[], onPress: () => void): HTMLButtonElement {
  const created = element('button', { type: 'button', class: className }, children);
  created.addEventListener('click', onPress);
  return created;
}

/** Shows the summary, and makes the rest when it is first opened. */
export function disclosure(summary: readonly Child[], content: () => readonly Child[]): HTMLElement {
  const body = element('div');
  const heading = element('summary', {}, summary);
  heading.addEventListener('click', () => fill(body, content()), { once: true });
  return element('details', {}, [heading, body]);
}

const MOST_PATHS = 200;

/** Shows the number of paths, and lists them when it is clicked. */
export function pathList(paths: readonly string[]): HTMLElement {
  return element('details', {}, [
    element('summary', {}, [count(paths.length, 'asset')]),
    ...paths.slice(0, MOST_PATHS).map((path) => span('line', path)),
    paths.length > MOST_PATHS && span('note', `and ${count(paths.length - MOST_PATHS, 'other')}`),
  ]);
}
