// The tables of Unicode 14, from xregexp. Node's own tables change with its version, so with them the same rule could
// match different assets on two machines.
import { getOrCreate, lazy } from './collections.js';
import data from './unicode-data.cjs';

/** Code points from the first to the last, both included. */
export type CodeRange = readonly [first: number, last: number];

/** A general category or a script, as pieces of a RegExp over UTF-16 units. */
interface Table {
  readonly name: string;
  /** The characters up to U+FFFF, written as the inside of a character class. */
  readonly bmp?: string;
  /**
   * The characters above U+FFFF, as alternatives. Each is a lead surrogate and a trail surrogate, or classes of them.
   */
  readonly astral?: string;
}

function tablesOf(kind: 'categories' | 'scripts'): () => ReadonlyMap<string, Table> {
  return lazy(() => new Map((data as Record<typeof kind, () => Table[]>)[kind]().map((table) => [table.name, table])));
}

const categories = tablesOf('categories');
const scripts = tablesOf('scripts');

export function scriptNames(): string[] {
  return [...scripts().keys()];
}

function tableOf(name: string): Table {
  return (scripts().get(name) ?? categories().get(name)) as Table;
}

function rangesInClass(members: string): CodeRange[] {
  return [...members.matchAll(/\\?([^])(?:-\\?([^]))?/g)].map(([, first = '', last = first]) => [
    first.charCodeAt(0),
    last.charCodeAt(0),
  ]);
}

/** The UTF-16 units of a category, such as `Lu`, or of a script. They are not in order. */
export function unitRanges(name: string): CodeRange[] {
  return rangesInClass(tableOf(name).bmp ?? '');
}

function astralRanges(name: string): CodeRange[] {
  const pairs = (tableOf(name).astral ?? '').matchAll(/(?:\[(.+?)\]|([^|]))(?:\[(.+?)\]|([^|]))/g);
  return [...pairs].flatMap(([, leads, lead = '', trails, trail = '']) =>
    rangesInClass(leads ?? lead).flatMap(([firstLead, lastLead]) =>
      // A range of leads always comes with the full range of trails, so the code points have no gaps.
      rangesInClass(trails ?? trail).map(([first, last]): CodeRange => [
        codePoint(firstLead, first),
        codePoint(lastLead, last),
      ]),
    ),
  );
}

function codePoint(lead: number, trail: number): number {
  return String.fromCharCode(lead, trail).codePointAt(0) as number;
}

const classes = new Map<string, string>();

/** What `\p{name}` stands for within a class of a RegExp with the flag `u`. */
export function classMembers(name: string): string {
  const escaped = (point: number): string => `\\u{${point.toString(16)}}`;
  return getOrCreate(classes, name, () =>
    [...unitRanges(name), ...astralRanges(name)].map(([first, last]) => `${escaped(first)}-${escaped(last)}`).join(''),
  );
}

const unassigned = lazy(() => new RegExp(`[${classMembers('Cn')}]`, 'u'));

/**
 * Wraps a case conversion so that it leaves alone the letters that Unicode 14 does not have. Later versions add pairs
 * of upper and lower case, but never change a pair, so the result is the same in every version of Node.
 */
function withKnownPairs(convert: (text: string) => string): (text: string) => string {
  return (text) => {
    const converted = convert(text);
    if (converted === text || !/[^\0-\x7f]/.test(text) || !unassigned().test(text + converted)) return converted;
    return text.replace(/[^]/gu, (char) => (unassigned().test(char + convert(char)) ? char : convert(char)));
  };
}

export const lowerCase = withKnownPairs((text) => text.toLowerCase());
export const upperCase = withKnownPairs((text) => text.toUpperCase());
