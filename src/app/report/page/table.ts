import { lazy } from '../../../pure/base/collections.js';
import { foldCase, formatNumber } from '../../../pure/base/text.js';
import { button, type Child, element, fill } from './dom.js';
import { currentPlace, goTo, type Place, uniqueNames } from './place.js';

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

export interface Table {
  readonly root: HTMLElement;
  /** Draws the rows that the place's search, filters, order and page give. */
  show(place: Place): void;
  countMatches(search: string): number;
}

/** People on Windows type paths with a backslash. */
const searchable = (text: string): string => foldCase(text).replaceAll('\\', '/');

/** A table to search, filter, sort and page through. */
export function table<Row>({ noun, rows, columns, filters = {}, textOf, empty }: TableSpec<Row>): Table {
  const texts = lazy(() => rows.map((row) => searchable(textOf(row))));
  let lastPage = 0;

  const search = element('input', { type: 'search', 'aria-label': `Search ${noun}`, placeholder: `Search ${noun}` });
  search.addEventListener('input', () => goTo({ search: search.value, page: 0 }, 'replace'));
  const menus = Object.entries(filters).map(([title, choices]) => {
    const names = uniqueNames(choices.map((choice) => choice.title));
    const options = [`${title}: all`, ...names].map((text) => element('option', {}, [text]));
    const menu = element('select', { 'aria-label': title }, options);
    menu.addEventListener('input', () => {
      const others = Object.entries(currentPlace().filters).filter(([other]) => other !== title);
      const name = names[menu.selectedIndex - 1];
      goTo({ filters: Object.fromEntries(name === undefined ? others : [...others, [title, name]]), page: 0 });
    });
    return { title, choices, names, menu };
  });
  const status = element('span', { role: 'status', class: 'muted' });
  const previous = button('plain', ['Previous'], () => turnPage(-1));
  const next = button('plain', ['Next'], () => turnPage(1));
  const body = element('tbody');
  const headings = columns.map((column) => {
    const content = column.compare ? button('sort', [column.title], () => sortBy(column)) : column.title;
    return element('th', { scope: 'col', class: column.className ?? '' }, [content]);
  });

  function turnPage(step: number): void {
    const page = Math.min(currentPlace().page, lastPage) + step;
    if (page >= 0 && page <= lastPage) goTo({ page }, 'replace');
  }

  function sortBy({ title, className }: Column<Row>): void {
    // A column of numbers starts with the largest.
    const [first, second] = className === 'number' ? [`-${title}`, title] : [title, `-${title}`];
    goTo({ sort: currentPlace().sort === first ? second : first, page: 0 }, 'replace');
  }

  function rowsWith(text: string): Row[] {
    const words = searchable(text).split(/\s+/).filter(Boolean);
    return rows.filter((_, i) => words.every((word) => texts()[i]?.includes(word)));
  }

  function filtered(place: Place): Row[] {
    let found = rowsWith(place.search);
    for (const { title, choices, names, menu } of menus) {
      const name = place.filters[title];
      const index = name === undefined ? -1 : names.indexOf(name);
      menu.selectedIndex = index + 1;
      const choice = choices[index];
      if (choice) found = found.filter((row) => choice.accepts(row));
    }
    return found;
  }

  function sort(found: Row[], order: string): void {
    const descending = order.startsWith('-');
    const column = columns.find(({ title }) => title === order.slice(descending ? 1 : 0));
    const ariaSort = descending ? 'descending' : 'ascending';
    headings.forEach((heading, i) => {
      heading.ariaSort = columns[i] === column ? ariaSort : null;
    });
    const compare = column?.compare;
    if (compare) found.sort((a, b) => (descending ? compare(b, a) : compare(a, b)));
  }

  function show(place: Place): void {
    if (search.value !== place.search) search.value = place.search;
    const matching = filtered(place);
    sort(matching, place.sort);
    lastPage = Math.max(0, Math.ceil(matching.length / PAGE_ROWS) - 1);
    const start = Math.min(place.page, lastPage) * PAGE_ROWS;
    const shown = matching.slice(start, start + PAGE_ROWS);
    // In a narrow window, each cell shows its column's title.
    const cellsOf = (row: Row): HTMLElement[] =>
      columns.map(({ cell, title, className = '' }) =>
        element('td', { class: className, 'data-title': title }, cell(row)),
      );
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

  const pager = element('span', { class: 'pager' }, [status, previous, next]);
  const grid = element('table', { 'aria-label': noun }, [element('thead', {}, [element('tr', {}, headings)]), body]);
  const content = [element('div', { class: 'toolbar' }, [search, ...menus.map(({ menu }) => menu), pager]), grid];
  const root = rows.length > 0 ? element('div', {}, content) : element('p', { class: 'empty' }, [empty]);
  return { root, show, countMatches: (text) => rowsWith(text).length };
}

/** A choice for each value that the rows have. */
export function choicesOf<Row>(rows: readonly Row[], valuesOf: (row: Row) => readonly string[]): FilterChoice<Row>[] {
  const values = new Set<string>();
  for (const row of rows) for (const value of valuesOf(row)) values.add(value);
  return [...values].sort().map((title) => ({ title, accepts: (row) => valuesOf(row).includes(title) }));
}
