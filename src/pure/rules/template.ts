import { AddrulesError } from '../base/errors.js';
import { extensionOf, fileNameOf, parentOf, stemOf } from '../base/paths.js';
import { didYouMean } from '../base/suggest.js';
import { listSome } from '../base/text.js';
import type { RegexGroup, RegexMatch } from './dotnet-regex/index.js';
import { FILTERS } from './filters.js';

/** A template that cannot be filled for one path. It only counts if no later list overrides it. */
export interface Unfilled {
  readonly cause: string;
}

export type Filled = string | Unfilled;
export type Fill = (path: string, match: RegexMatch) => Filled;

const TOKEN = /\$(?:\$|(\d+)|\{([^}]*)\}|<([^>]*)>|([{<]))/g;

const VARIABLES = new Map<string, Fill>([
  ['FILE', fileNameOf],
  ['NAME', stemOf],
  ['EXT', extensionOf],
  ['DIR', parentOf],
]);

function pathSegment(index: number): Fill {
  return (path) => {
    const segments = path.split('/');
    return (
      segments[index < 0 ? segments.length - 1 + index : index] ?? {
        cause: `PATH[${index}] is past the end of the path`,
      }
    );
  };
}

function variable(name: string, groups: readonly RegexGroup[]): Fill {
  const number = /^\d+$/.test(name) ? Number(name) : undefined;
  const group = number === 0 ? { number } : groups.find((own) => own.number === number || own.name === name);
  if (group) return (_, match) => match.group(group.number) ?? '';
  const index = /^PATH\[ *(-?\d+) *\]$/.exec(name)?.[1];
  if (index !== undefined) return pathSegment(Number(index));
  const known = VARIABLES.get(name);
  if (known) return known;

  const names = [...groups.map((own) => own.name), 'PATH[n]', ...VARIABLES.keys()];
  const hint = (number === undefined && didYouMean(name, names)) || ` This rule has ${listSome(names, Infinity)}.`;
  throw new AddrulesError(`"${name}" is no capture or variable.${hint} Write $$ for a dollar sign.`);
}

function expression(source: string, groups: readonly RegexGroup[]): Fill {
  const [name = '', ...filterNames] = source.split('|').map((part) => part.trim());
  return filterNames.reduce(
    (fill: Fill, filterName): Fill => {
      const filter = FILTERS.get(filterName);
      if (!filter) {
        const hint =
          didYouMean(filterName, FILTERS.keys()) || ` The filters are ${listSome([...FILTERS.keys()], Infinity)}.`;
        throw new AddrulesError(`"${filterName}" is no filter.${hint}`);
      }
      return (path, match) => {
        const value = fill(path, match);
        return typeof value === 'string' ? filter(value) : value;
      };
    },
    variable(name, groups),
  );
}

export function compileTemplate(template: string, groups: readonly RegexGroup[]): Fill {
  const parts: (string | Fill)[] = [];
  let from = 0;
  for (const token of template.matchAll(TOKEN)) {
    const [whole, digits, braced, angled, unclosed] = token;
    if (unclosed) throw new AddrulesError(`"$${unclosed}" is never closed. Close it, or write $$ for a dollar sign.`);
    const source = digits ?? braced ?? angled;
    parts.push(template.slice(from, token.index), source === undefined ? '$' : expression(source, groups));
    from = token.index + whole.length;
  }
  parts.push(template.slice(from));
  const needed = parts.filter((part) => part !== '');

  return (path, match) => {
    let result = '';
    for (const part of needed) {
      const value = typeof part === 'string' ? part : part(path, match);
      if (typeof value !== 'string') return value;
      result += value;
    }
    return result;
  };
}

/** A template that gives exactly this text. */
export function literalTemplate(text: string): string {
  return text.replaceAll('$', '$$$$');
}

/** The fixed text before, between and after a template's variables. It knows the tokens of `compat` too. */
export function fixedParts(template: string): string[] {
  const marked = template.replace(/\$(?:\$|\d+|\{[^}]*\}|<[^>]*>|[&`'+_])/g, (token) => (token === '$$' ? '$' : '\0'));
  return marked.split('\0');
}
