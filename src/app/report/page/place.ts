// The reader's place on the page. It is kept only in the URL, so that Back, a reload and a copied link all work.

export interface Place {
  /** The open tiles of the treemap, from the outermost. */
  readonly open: readonly string[];
  readonly changesOnly: boolean;
  /** The path of the asset whose chains are shown. */
  readonly asset: string;
  readonly tab: string;
  /** All tabs share it. */
  readonly search: string;
  /** The choice of each filter of the open tab, by the filter's title. */
  readonly filters: Readonly<Record<string, string>>;
  /** The title of the column that sorts the open tab, after a "-" for the descending order. */
  readonly sort: string;
  /** The page of rows, from 0. */
  readonly page: number;
}

const FILTER = 'filter.';
const listeners: ((place: Place) => void)[] = [];

export function currentPlace(): Place {
  const values = new URLSearchParams(location.hash.slice(1));
  const filters = [...values].filter(([key]) => key.startsWith(FILTER));
  return {
    open: values.getAll('open'),
    changesOnly: values.has('changed'),
    asset: values.get('asset') ?? '',
    tab: values.get('tab') ?? '',
    search: values.get('search') ?? '',
    filters: Object.fromEntries(filters.map(([key, value]) => [key.slice(FILTER.length), value])),
    sort: values.get('sort') ?? '',
    page: Math.max(0, Number.parseInt(values.get('page') ?? '') - 1 || 0),
  };
}

function hashOf({ open, changesOnly, asset, tab, search, filters, sort, page }: Place): string {
  const values = new URLSearchParams(open.map((name) => ['open', name]));
  const others = { changed: changesOnly ? 'only' : '', asset, tab, search, sort, page: page ? String(page + 1) : '' };
  for (const [key, value] of Object.entries(others)) if (value) values.set(key, value);
  for (const [title, choice] of Object.entries(filters)) values.set(FILTER + title, choice);
  return `#${values.toString()}`;
}

export function showPlace(): void {
  const place = currentPlace();
  for (const listener of listeners) listener(place);
}

export function onPlace(listener: (place: Place) => void): void {
  listeners.push(listener);
}

/** Use `replace` for small steps, such as a typed letter, which Back should not stop at. */
export function goTo(change: Partial<Place>, how: 'push' | 'replace' = 'push'): void {
  const place = currentPlace();
  const hash = hashOf({ ...place, ...change });
  if (hash === hashOf(place)) return;
  if (how === 'push') history.pushState(null, '', hash);
  else history.replaceState(null, '', hash);
  showPlace();
}

export type TabName = 'since' | 'entries' | 'dependencies' | 'bundles' | 'findings' | 'changes' | 'rules';

/** Opens a tab with just this query, and brings it into view. */
export function showTab(tab: TabName, query: Partial<Pick<Place, 'search' | 'filters' | 'sort'>> = {}): void {
  goTo({ tab, search: '', filters: {}, sort: '', page: 0, ...query });
  const panel = document.getElementById(tab);
  panel?.querySelector('input')?.focus({ preventScroll: true });
  panel?.parentElement?.scrollIntoView();
}

/** Two rules or tiles may have one name. In the URL, the later ones get a number. */
export function uniqueNames(names: readonly string[]): string[] {
  const seen = new Map<string, number>();
  return names.map((name) => {
    const nth = (seen.get(name) ?? 0) + 1;
    seen.set(name, nth);
    return nth > 1 ? `${name} (${nth})` : name;
  });
}
