// What a person should know before they add the rule.
import { groupBy } from '../base/collections.js';
import { count, listSome, quote } from '../base/text.js';
import type { InvalidOutcome } from '../rules/outcome.js';
import type { Rule } from '../rules/rule.js';
import { type Clash, clashCount, isValid, readdressed, type TriedFile } from './trial.js';

export function warningsFor(tried: readonly TriedFile[], clashes: readonly Clash[]): string[] {
  const warnings = [];
  if (tried.length === 0) warnings.push('With these choices, the rule takes no asset today.');

  const [clash] = clashes;
  if (clash) {
    warnings.push(
      `${count(clashCount(clashes), 'asset')} would share an address with another asset, and the game could load only one of them. ` +
        `For example, ${listSome(clash.paths, 3)} would have the address ${quote(clash.address)}. Choose another style of address.`,
    );
  }

  const changed = readdressed(tried);
  if (changed[0]) {
    const { existing, outcome } = changed[0];
    warnings.push(
      `${count(changed.length, 'asset has', 'assets have')} another address today. For example, ${quote(existing?.address ?? '')} would become ${quote(outcome.address)}. ` +
        'Code that loads by an old address must change too.',
    );
  }

  const invalid = tried.filter((file): file is TriedFile<InvalidOutcome> => !isValid(file));
  if (invalid[0]) {
    const { asset, outcome } = invalid[0];
    warnings.push(
      `${count(invalid.length, 'asset')} would be left out. For example, the ${outcome.invalid.replace('-', ' ')} of ${asset.path} ${outcome.cause}.`,
    );
  }
  return warnings;
}

/** `rivals` has, for each file that the new rule matches, the rule of the same list that wins it today. */
export function rivalNotes(rivals: readonly (Rule | undefined)[], staysAhead: (rule: Rule) => boolean): string[] {
  const wins = [...groupBy(rivals, (rule) => rule)].sort(([, a], [, b]) => b.length - a.length);
  const sentence = (ahead: boolean, words: (assets: string, rules: string) => string): string[] => {
    const some = wins.flatMap(([rule, { length }]) => (rule && staysAhead(rule) === ahead ? { rule, length } : []));
    const total = some.reduce((sum, { length }) => sum + length, 0);
    const names = listSome(some.map(({ rule }) => quote(rule.name)));
    return total === 0 ? [] : [words(count(total, 'asset'), `the ${some.length > 1 ? 'rules' : 'rule'} ${names}`)];
  };
  return [
    ...sentence(false, (assets, rules) => `The new rule goes higher in the list, and takes ${assets} from ${rules}.`),
    ...sentence(true, (assets, rules) => `The new rule leaves ${assets} to ${rules}, higher in the list.`),
  ];
}

export function newGroupNotes(names: readonly string[], allowsCreation: boolean): string[] {
  if (names.length === 0) return [];
  const created = `Apply will create the ${names.length > 1 ? 'groups' : 'group'} ${listSome(names.map(quote))}.`;
  return [
    allowsCreation ? `${created} For that, all the rules of this list will be allowed to create groups.` : created,
  ];
}

export function readOnlyNotes(amount: number): string[] {
  return amount === 0 ? [] : [`${count(amount, 'asset has', 'assets have')} a read-only entry, which no rule changes.`];
}
