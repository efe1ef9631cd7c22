// Turns results of the rules that are invalid or unknown into what a plan records.
import { hasAssumption } from '../../rules/answer.js';
import type { UnknownMatch } from '../../rules/match-rules.js';
import type { InvalidOutcome } from '../../rules/outcome.js';
import { describeRule } from '../../rules/rule.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Concern, KeptEntry } from '../plan.js';
import type { EntryValues } from '../../unity/group.js';

export function invalidConcern(asset: Asset, { invalid, rule, value, cause }: InvalidOutcome): Concern {
  return { id: `invalid-${invalid}`, asset, rule, value, cause };
}

/**
 * Only an unknown class or field is a concern. A rule with `hold` is unknown on purpose. References that cannot be seen are
 * reported through the plan's kept entries.
 */
export function unknownMatchConcerns(asset: Asset, { kind, rule, reason, howToFix }: UnknownMatch): Concern[] {
  return kind === 'class' || kind === 'field' ? [{ id: `unknown-${kind}`, asset, rule, reason, howToFix }] : [];
}

/** As the end of a sentence. */
export function describeUnknownMatch({ rule, reason, variable }: UnknownMatch): string {
  if (variable !== undefined) return `${describeRule(rule)} needs \${${variable}}, which is unknown because ${reason}`;
  return `${describeRule(rule)} may or may not match it, because ${reason}`;
}

export function keptForUnknownMatch(entry: EntryValues, match: UnknownMatch): KeptEntry {
  const reason = describeUnknownMatch(match);
  if (hasAssumption(match)) return { kind: 'assumed-match', entry, match, reason };
  return { kind: 'unknown-match', entry, match, reason };
}
