// A condition has one of three answers: true, false or unknown. This file also says how `all`, `any` and `not` join them.
import type { NestingKey } from './rule-spec.js';

export interface ReasonAndFix {
  /** The end of a sentence, after "since". Assets that share a cause have the same text. */
  readonly reason: string;
  /** A whole sentence. */
  readonly howToFix?: string;
}

/** Some references could not be followed, so the answer rests only on those that could. */
export interface UnseenReferences extends ReasonAndFix {
  readonly kind: 'references';
  /** The answer by what can be seen. It is good enough to add an entry, but not to move or remove one. */
  readonly assumption: boolean;
  /** A healthy project can have this cause, such as a binary model. It is reported only where it keeps an entry. */
  readonly isExpected: boolean;
}

/** The files do not show the asset's class. The asset is left as it is, and `unknown-class` reports it. */
interface UnknownClass extends ReasonAndFix {
  readonly kind: 'class';
}

/** A field of the asset cannot be read. The asset is left as it is, and `unknown-field` reports it. */
interface UnknownField extends ReasonAndFix {
  readonly kind: 'field';
}

/** Any other cause, such as a `hold` or a damaged .meta file. The asset is left as it is. */
interface Undecided extends ReasonAndFix {
  readonly kind: 'undecided';
}

export type Unknown = (UnknownClass | UnknownField | UnseenReferences | Undecided) & {
  /** Set if it is the value of this variable that is unknown, and not the answer of a condition. */
  readonly variable?: string;
};

export type Answer = boolean | Unknown;

export function hasAssumption<T extends Unknown>(unknown: T): unknown is T & UnseenReferences {
  return unknown.kind === 'references';
}

/** What we take the answer to be. Undefined if nothing may be assumed, or if nothing is unknown. */
export function assumptionOf(unknown: Unknown | undefined): boolean | undefined {
  return unknown && hasAssumption(unknown) ? unknown.assumption : undefined;
}

function negate(answer: Answer): Answer {
  if (typeof answer === 'boolean') return !answer;
  if (!hasAssumption(answer)) return answer;
  return { ...answer, assumption: !answer.assumption };
}

/**
 * One item whose answer is `decisive` decides the result. Without such an item, an unknown item makes the result unknown.
 * Of several, one without an assumption counts first, and then one whose assumption would be decisive.
 */
function combine<T>(items: readonly T[], evaluate: (item: T) => Answer, decisive: boolean): Answer {
  let unknown: Unknown | undefined;
  for (const item of items) {
    const answer = evaluate(item);
    if (answer === decisive) return decisive;
    if (typeof answer === 'boolean') continue;
    if (!unknown || (hasAssumption(unknown) && assumptionOf(answer) !== !decisive)) unknown = answer;
  }
  return unknown ?? !decisive;
}

export function evaluateAll<T>(items: readonly T[], evaluate: (item: T) => Answer): Answer {
  return combine(items, evaluate, false);
}

export function evaluateAny<T>(items: readonly T[], evaluate: (item: T) => Answer): Answer {
  return combine(items, evaluate, true);
}

/** The answer of an `all`, `any` or `not` key, from the answers of its items. */
export function evaluateNesting<T>(key: NestingKey, items: readonly T[], evaluate: (item: T) => Answer): Answer {
  switch (key) {
    case 'all':
      return evaluateAll(items, evaluate);
    case 'any':
      return evaluateAny(items, evaluate);
    case 'not':
      return negate(evaluateAny(items, evaluate));
  }
}
