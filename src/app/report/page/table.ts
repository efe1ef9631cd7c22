import { lazy } from '../../../pure/base/collections.js';
import { foldCase, formatNumber } from '../../../pure/base/text.js';
import { button, type Child, element, fill } from './dom.js';

/** Only one page of rows is ever in the document, which keeps the table quick at any length. */
const PAGE_ROWS = 100;

export interface Column<Row> {
  readonly title: string;
  readonly className?: string;
  cell(row: Row): readonly Child[];
  /** If it is given, a click on the heading sorts the rows. */
  compare?(a: Row, b: Row): number;
}

export interface FilterChoice<Row> {
  readonly title: string;
  accepts(row: Row): boolean;
}

export interface TableSpec<Row> {
  /** What the rows are called, in the plural. */
  readonly noun: string;
  readonly rows: readonly Row[];
  readonly columns: readonly Column<Row>[];
  /** The choices of each filter, by its title. */
  readonly filters?: Readonly<Record<string, readonly FilterChoice<Row>[]>>;
  /** What the search looks in. */
  textOf(row: Row): string;
  /** Shown if there are no rows at all. */
  readonly empty: string;
}

export interface Query {
  readonly search?: string;
  /** The index of a choice, by the filter's title. */
  readonly chosen?: Readonly<Record<string, number>>;
}

export interface Table {
  readonly root: HTMLElement;
  /** Replaces the search and the filters, and moves the focus to the search box. */
  showQuery(query: Query): void;
}

/** A table to search, filter, sort and page through. */
export function table<Row>({ noun, rows, columns, filters = {}, textOf, empty }: TableSpec<Row>): Table {
  const texts = lazy(() => rows.map((row) => foldCase(textOf(row))));
  let order: { column: Column<Row>; direction: number } | undefined;
  let matching = rows;
  let start = 0;

  const search = element('input', { type: 'search', 'aria-label': `Search ${noun}`, placeholder: `Search ${noun}` });
  const menus = Object.entries(filters).map(([title, choices]) => {
    const titles = [`${title}: all`, ...choices.map((choice) => choice.title)];
    const options = titles.map((text) => element('option', {}, [text]));
    return { title, choices, menu: element('select', { 'aria-label': title }, options) };
  });
  const status = element('span', { role: 'status', class: 'muted' });
  const previous = button('plain', ['Previous'], () => turnPage(-PAGE_ROWS));
  const next = button('plain', ['Next'], () => turnPage(PAGE_ROWS));
  const body = element('tbody');
  const headings = columns.map((column) => {
    const content = column.compare ? button('sort', [column.title], () => sortBy(column)) : column.title;
    return element('th', { scope: 'col', class: column.className ?? '' }, [content]);
  });

  function draw(): void {
    const shown = matching.slice(start, start + PAGE_ROWS);
    const cellsOf = (row: Row): HTMLElement[] =>
      columns.map(({ cell, className = '' }) => element('td', { class: className }, cell(row)));
    fill(
      body,
      shown.map((row) => element('tr', {}, cellsOf(row))),
    );
    const range = `${formatNumber(start + 1)}–${formatNumber(start + shown.length)} of ${formatNumber(matching.length)}`;
    status.textContent = shown.length > 0 ? range : `No ${noun} match`;
    // The `disabled` attribute would make the button lose the focus.
    previous.ariaDisabled = String(start === 0);
    next.ariaDisabled = String(start + PAGE_ROWS >= matching.length);
    previous.hidden = next.hidden = rows.length <= PAGE_ROWS;
  }

  function turnPage(step: number): void {
    if (start + step < 0 || start + step >= matching.length) return;
    start += step;
    draw();
  }

  function refresh(): void {
    const words = foldCase(search.value).split(/\s+/).filter(Boolean);
    const chosen = menus.flatMap(({ choices, menu }) => choices[menu.selectedIndex - 1] ?? []);
    const found = rows.filter(
      (row, i) => chosen.every(({ accepts }) => accepts(row)) && words.every((word) => texts()[i]?.includes(word)),
    );
    const compare = order?.column.compare;
    const direction = order?.direction ?? 1;
    matching = compare ? found.sort((a, b) => direction * compare(a, b)) : found;
    start = 0;
    draw();
  }

  function sortBy(column: Column<Row>): void {
    // A column of numbers starts with the largest.
    const firstDirection = column.className === 'number' ? -1 : 1;
    const direction = order?.column === column ? -order.direction : firstDirection;
    order = { column, direction };
    const ariaSort = direction > 0 ? 'ascending' : 'descending';
    headings.forEach((heading, i) => {
      heading.ariaSort = columns[i] === column ? ariaSort : null;
    });
    refresh();
  }

  function showQuery({ search: text = '', chosen = {} }: Query): void {
    search.value = text;
    for (const { title, menu } of menus) menu.selectedIndex = (chosen[title] ?? -1) + 1;
    refresh();
    search.focus();
  }

  if (rows.length === 0) return { root: element('p', { class: 'empty' }, [empty]), showQuery };
  const controls = [search, ...menus.map(({ menu }) => menu)];
  for (const control of controls) control.addEventListener('input', refresh);
  draw();
  const pager = element('span', { class: 'pager' }, [status, previous, next]);
  const grid = element('table', { 'aria-label': noun }, [element('thead', {}, [element('tr', {}, headings)]), body]);
  const root = element('div', {}, [
    element('div', { class: 'toolbar' }, [...controls, pager]),
    element('div', { class: 'scroller' }, [grid]),
  ]);
  return { root, showQuery };
}

/** A choice for each value that the rows have. */
export function choicesOf<Row>(rows: readonly Row[], valuesOf: (row: Row) => readonly string[]): FilterChoice<Row>[] {
  const values = new Set<string>();
  for (const row of rows) for (const value of valuesOf(row)) values.add(value);
  return [...values].sort().map((title) => ({ title, accepts: (row) => valuesOf(row).includes(title) }));
}
