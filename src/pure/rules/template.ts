// Compiles text templates, such as "ui/${NAME|lower}".
import { AddrulesError } from '../base/errors.js';
import { extensionOf, fileNameOf, parentOf, stemOf } from '../base/paths.js';
import { didYouMean } from '../base/suggest.js';
import { listSome, nfc } from '../base/text.js';
import { ASSET_VALUE_NAMES, type AssetValues, type ValuesByName } from './asset-values.js';
import { compileDotNetRegex, type RegexGroup, type RegexMatch } from './dotnet-regex/index.js';
import type { GroupAndAddress } from './facts.js';
import { FILTERS } from './text-filters.js';
import type { TextTemplate } from './rule-spec.js';

/** A template that cannot be filled for one path. This is an error only if no later list replaces the value. */
interface Unfilled {
  readonly cause: string;
}

export type Filled = string | Unfilled;

/** A pattern's match. If the rule uses variables that need more than the path, it has their values too. */
export type MatchWithValues = RegexMatch & { readonly values?: ValuesByName };

export type FillTemplate = (path: string, match: MatchWithValues, entry?: GroupAndAddress) => Filled;

const TOKEN = /\$(?:\$|(\d+)|\{([^}]*)\}|<([^>]*)>|([{<]))/g;

type Variables = ReadonlyMap<string, FillTemplate>;

/** The names that a template can use. If two are the same, the first of these wins. */
interface Scope {
  readonly groups: readonly RegexGroup[];
  readonly variables: Variables;
  readonly assetValues: AssetValues | undefined;
}

const VARIABLES: Variables = new Map<string, FillTemplate>([
  ['PATH', (path) => path],
  ['FILE', fileNameOf],
  ['NAME', stemOf],
  ['EXT', extensionOf],
  ['DIR', parentOf],
]);

const VARIABLES_WITH_ENTRY: Variables = new Map<string, FillTemplate>([
  ...VARIABLES,
  ['GROUP', (_, __, entry) => entry?.group ?? ''],
  ['ADDRESS', (_, __, entry) => entry?.address ?? ''],
]);

function pathSegment(index: number): FillTemplate {
  return (path) => {
    const segments = path.split('/');
    // A negative index counts folders from the end, so -1 is the parent folder and not the file.
    const segment = segments[index < 0 ? segments.length - 1 + index : index];
    return segment ?? { cause: `PATH[${index}] does not exist, because the path has too few folders` };
  };
}

function compileVariable(name: string, { groups, variables, assetValues }: Scope): FillTemplate {
  const number = /^\d+$/.test(name) ? Number(name) : undefined;
  const group =
    number === 0 ? { number } : groups.find((capture) => capture.number === number || capture.name === name);
  if (group) return (_, match) => match.group(group.number) ?? '';
  const index = /^PATH\[ *(-?\d+) *\]$/.exec(name)?.[1];
  if (index !== undefined) return pathSegment(Number(index));
  const known = variables.get(name);
  if (known) return known;
  if (assetValues?.use(name)) return (_, match) => match.values?.get(name) ?? { cause: `${name} cannot be read` };
  if (VARIABLES_WITH_ENTRY.has(name))
    throw new AddrulesError(
      `"${name}" is known only after the other rules have run. Only a rule with "labelsOnly: true" can use it.`,
    );

  const names = [
    ...groups.map((capture) => capture.name),
    'PATH[n]',
    ...variables.keys(),
    ...(assetValues ? ASSET_VALUE_NAMES : []),
  ];
  const hint = (number === undefined && didYouMean(name, names)) || ` This rule can use ${listSome(names, Infinity)}.`;
  throw new AddrulesError(`"${name}" is not a variable or a regex capture.${hint} Write $$ for a dollar sign.`);
}

function compileExpression(source: string, scope: Scope): FillTemplate {
  const [name = '', ...filterNames] = source.split('|').map((part) => part.trim());
  return filterNames.reduce(withFilter, compileVariable(name, scope));
}

function withFilter(fill: FillTemplate, filterName: string): FillTemplate {
  const filter = FILTERS.get(filterName);
  if (!filter) {
    const hint =
      didYouMean(filterName, FILTERS.keys()) || ` The filters are ${listSome([...FILTERS.keys()], Infinity)}.`;
    throw new AddrulesError(`"${filterName}" is not a filter.${hint}`);
  }
  return (path, match, entry) => {
    const value = fill(path, match, entry);
    return typeof value === 'string' ? filter(value) : value;
  };
}

function compileText(template: string, scope: Scope): FillTemplate {
  const parts: (string | FillTemplate)[] = [];
  let from = 0;
  for (const token of template.matchAll(TOKEN)) {
    const [whole, digits, braced, angled, unclosed] = token;
    if (unclosed) throw new AddrulesError(`"$${unclosed}" is never closed. Close it, or write $$ for a dollar sign.`);
    const source = digits ?? braced ?? angled;
    parts.push(template.slice(from, token.index), source === undefined ? '$' : compileExpression(source, scope));
    from = token.index + whole.length;
  }
  parts.push(template.slice(from));
  const nonEmptyParts = parts.filter((part) => part !== '');

  return (path, match, entry) => {
    let result = '';
    for (const part of nonEmptyParts) {
      const value = typeof part === 'string' ? part : part(path, match, entry);
      if (typeof value !== 'string') return value;
      result += value;
    }
    return result;
  };
}

export function compileTemplate(
  template: TextTemplate,
  groups: readonly RegexGroup[],
  seesEntry = false,
  assetValues?: AssetValues,
): FillTemplate {
  const scope = { groups, variables: seesEntry ? VARIABLES_WITH_ENTRY : VARIABLES, assetValues };
  if (typeof template === 'string') return compileText(template, scope);
  const from = compileText(template.from ?? '${PATH}', scope);
  const regex = compileDotNetRegex(nfc(template.replace));
  return (path, match, entry) => {
    const text = from(path, match, entry);
    return typeof text === 'string' ? regex.replace(text, template.with ?? '') : text;
  };
}

/** The template on one line, for messages. */
export function templateText(template: TextTemplate): string {
  if (typeof template === 'string') return template;
  return `${template.from ?? '${PATH}'}, replacing ${template.replace} with "${template.with ?? ''}"`;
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
