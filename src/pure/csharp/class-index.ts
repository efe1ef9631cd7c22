import { getOrCreate, groupBy, pushTo } from '../base/collections.js';
import { type Declaration, type Outline, qualified, type Scope } from './declarations.js';

/** It looks ahead, since the "name" after a comment's last word may be the real keyword. */
const DECLARES = /\b(?:class|interface)\s+@?(?=([\p{L}\p{N}_]+))/gu;

export function simpleNameOf(fullName: string): string {
  return fullName.slice(fullName.search(/[^.:]*$/)).replace(/`\d+$/, '');
}

/** Finds declarations among many files. It notes the names in each, and parses only those that are asked for. */
export class ClassIndex {
  private readonly sourcesByName = new Map<string, string[]>();
  private readonly declarationsByName = new Map<Outline, Map<string, Declaration[]>>();
  /** The `global using` lines of each file that has any. */
  readonly everywhere: Scope[] = [];

  constructor(private readonly outline: (source: string) => Outline) {}

  add(source: string): void {
    for (const [, name] of source.matchAll(DECLARES)) pushTo(this.sourcesByName, name as string, source);
    if (/^\s*global\s+using\b/m.test(source)) this.everywhere.push(this.outline(source).everywhere);
  }

  /** In any namespace. */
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

/** The full names that a written name may mean, in the order in which C# tries them. Those in one list are of equal rank. */
export function meaningsOf(written: string, scope: Scope | undefined, everywhere: readonly Scope[]): string[][] {
  if (written.startsWith('global::') || !scope) return [[written.replace('global::', '')]];
  const [first = ''] = written.split('.');
  const level = scope.outer ? [scope] : [scope, ...everywhere];
  const targets = level.flatMap(({ aliases }) => aliases.flatMap(([alias, target]) => (alias === first ? target : [])));
  // A using line is read from its own namespace outwards, and sees none of the lines beside it.
  const fromHere = (name: string): string[][] => meaningsOf(name, { ...scope, usings: [], aliases: [] }, []);
  const own = [qualified(scope.name, written)];
  if (targets.length > 0)
    return [own, targets.flatMap((target) => fromHere(target + written.slice(first.length)).flat())];
  const imported = level.flatMap(({ usings }) => usings.flatMap((name) => fromHere(`${name}.${written}`).flat()));
  return [own, imported, ...(scope.outer ? meaningsOf(written, scope.outer, everywhere) : [])];
}
