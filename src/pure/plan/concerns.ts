// What the rules could not settle, as a plan records it.
import type { InvalidOutcome } from '../rules/outcome.js';
import { describeRule } from '../rules/rule.js';
import type { UnknownMatch } from '../rules/match-rules.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Concern, KeptEntry, EntryValues } from './plan.js';

export function invalidConcern(asset: Asset, { invalid, rule, value, cause }: InvalidOutcome): Concern {
  return { id: `invalid-${invalid}`, asset, rule, value, cause };
}

/** A `hold` is meant, and references that cannot be seen matter only where they keep an entry. */
export function uncertaintyConcerns(asset: Asset, { about, rule, reason, howToFix }: UnknownMatch): Concern[] {
  return about === 'class' ? [{ id: 'unknown-class', asset, rule, reason, howToFix }] : [];
}

/** As the end of a sentence. */
export function uncertaintyText({ rule, reason }: UnknownMatch): string {
  return `${describeRule(rule)} may or may not match it, since ${reason}`;
}

export function keptInDoubt(entry: EntryValues, doubt: UnknownMatch): KeptEntry {
  return {
    entry,
    kind: doubt.guess === undefined ? 'unknown-match' : 'assumed-match',
    match: doubt,
    cause: 'unknown',
    reason: uncertaintyText(doubt),
    ...(doubt.guess !== undefined && { guessed: doubt }),
  };
}
