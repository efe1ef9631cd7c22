import { buildList, type RuleList } from './rule-list.js';
import type { ConditionSpec } from './rule-spec.js';
import type { Rule } from './rule.js';

function packagesIn(spec: ConditionSpec): string[] {
  const written = (spec.regex ?? spec.glob ?? spec.wildcard ?? '').trim();
  const plain = spec.regex === undefined ? written.replaceAll('\\', '/') : written.replace(/\\(?=[./-])/g, '');
  const name = /^(?:\^|\.\/)?Packages\/([\w.-]+)(?:\/|$)/.exec(plain)?.[1];
  return name === undefined ? [...(spec.all ?? []), ...(spec.any ?? [])].flatMap(packagesIn) : [name];
}

/** The package whose literal name the rule's pattern starts with, or one of the patterns in its `all` and `any`. */
export function packageNamedBy({ spec }: Rule): string | undefined {
  return packagesIn(spec)[0];
}

export function namedPackages(lists: readonly RuleList[]): Set<string> {
  return new Set(lists.flatMap(({ rules }) => rules.flatMap(({ spec }) => packagesIn(spec))));
}

/**
 * The lists, changed so that a rule matches inside one of these packages only if it names that package. A broad pattern
 * such as "*.png" is not meant for someone else's package.
 */
export function confinedTo(lists: readonly RuleList[], packages: readonly string[]): readonly RuleList[] {
  if (packages.length === 0) return lists;
  const confine = (rule: Rule): Rule => {
    const named = packagesIn(rule.spec);
    const closedFolders = packages.filter((name) => !named.includes(name)).map((name) => `Packages/${name}/`);
    const isClosed = (path: string): boolean => closedFolders.some((start) => path.startsWith(start));
    return {
      ...rule,
      match: (path, folder, context) => (isClosed(path) ? undefined : rule.match(path, folder, context)),
    };
  };
  return lists.map((list) => buildList(list, list.rules.map(confine)));
}
