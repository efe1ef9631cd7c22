import { buildList, type RuleList } from './rule-list.js';
import type { Rule } from './rule.js';

/** The package whose literal name the rule's pattern starts with. */
export function packageNamedBy({ spec }: Rule): string | undefined {
  const written = (spec.regex ?? spec.glob ?? spec.wildcard ?? '').trim();
  const plain = spec.regex === undefined ? written.replaceAll('\\', '/') : written.replace(/\\(?=[./-])/g, '');
  return /^(?:\^|\.\/)?Packages\/([\w.-]+)(?:\/|$)/.exec(plain)?.[1];
}

export function namedPackages(lists: readonly RuleList[]): Set<string> {
  return new Set(lists.flatMap(({ rules }) => rules.flatMap((rule) => packageNamedBy(rule) ?? [])));
}

/** The lists, with each of these packages left to the rules that name it. They are someone else's, as far as "*.png" goes. */
export function confinedTo(lists: readonly RuleList[], packages: readonly string[]): readonly RuleList[] {
  if (packages.length === 0) return lists;
  const confine = (rule: Rule): Rule => {
    const closed = packages.filter((name) => name !== packageNamedBy(rule)).map((name) => `Packages/${name}/`);
    const isClosed = (path: string): boolean => closed.some((start) => path.startsWith(start));
    return { ...rule, match: (path, folder) => (isClosed(path) ? undefined : rule.match(path, folder)) };
  };
  return lists.map((list) => buildList(list, list.rules.map(confine)));
}
