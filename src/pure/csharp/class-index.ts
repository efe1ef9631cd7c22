import { getOrCreate, groupBy, pushTo } from '../base/collections.js';
import { type Declaration, type Outline, qualified, type NameScope } from './outline.js';

/** The name is in a lookahead. If a comment ends in "class", the next word may be the real keyword, and must match too. */
const DECLARED_NAME = /\b(?:class|interface)\s+@?(?=([\p{L}\p{N}_]+))/gu;

export function simpleNameOf(fullName: string): string {
  return fullName.slice(fullName.search(/[^.:]*$/)).replace(/`\d+$/, '');
}

/** Finds declarations among many files. It notes the names in each, and parses only those that are asked for. */
export class ClassIndex {
  private readonly sourcesByName = new Map<string, string[]>();
  private readonly declarationsByName = new Map<Outline, Map<string, Declaration[]>>();
  /** The `global using` lines of each file that has any. */
  readonly globalUsings: NameScope[] = [];

  constructor(private readonly outline: (source: string) => Outline) {}

  add(source: string): void {
    for (const [, name] of source.matchAll(DECLARED_NAME)) pushTo(this.sourcesByName, name as string, source);
    if (/^\s*global\s+using\b/m.test(source)) this.globalUsings.push(this.outline(source).globalUsings);
  }

  /** The declarations with this name, in any namespace. */
  named(simpleName: string): Declaration[] {
    return [...new Set(this.sourcesByName.get(simpleName))].flatMap((source) => {
      const outline = this.outline(source);
      const byName = getOrCreate(this.declarationsByName, outline, () =>
        groupBy(outline.declarations, ({ fullName }) => simpleNameOf(fullName)),
      );
      return byName.get(simpleName) ?? [];
    });
  }
}

/**
 * The full names that a written name may mean, in the order in which C# tries them. The names in one inner list have
 * equal rank, so it is an error in C# if two of them exist.
 */
export function meaningsOf(
  written: string,
  scope: NameScope | undefined,
  globalUsings: readonly NameScope[],
): string[][] {
  if (written.startsWith('global::') || !scope) return [[written.replace('global::', '')]];
  const [firstWord = ''] = written.split('.');
  const scopes = scope.outer ? [scope] : [scope, ...globalUsings];
  // The name in a using line is looked up from its own namespace outwards, and without the using lines beside it.
  const meaningsInUsing = (name: string): string[] =>
    meaningsOf(name, { ...scope, usings: [], aliases: [] }, []).flat();
  const declaredHere = [qualified(scope.name, written)];

  const aliases = scopes.flatMap(({ aliases }) => aliases).filter(([alias]) => alias === firstWord);
  if (aliases.length > 0)
    return [declaredHere, aliases.flatMap(([, target]) => meaningsInUsing(target + written.slice(firstWord.length)))];
  const imported = scopes.flatMap(({ usings }) => usings.flatMap((name) => meaningsInUsing(`${name}.${written}`)));
  return [declaredHere, imported, ...(scope.outer ? meaningsOf(written, scope.outer, globalUsings) : [])];
}
