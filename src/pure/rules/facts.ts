// What a rule asks about an asset beyond its path, and the three answers that it can get.

/** The files do not decide it. */
export interface Unknown {
  readonly about: 'class' | 'references' | 'hold';
  /** As the end of a sentence. Assets that share a cause have the same text. */
  readonly reason: string;
  /** As a sentence. */
  readonly howToFix?: string;
  /** The answer as far as can be seen. It is good enough to make an entry by, but not to move or remove one. */
  readonly guess?: boolean;
  /** A healthy project can have this cause, such as a binary model. It is a finding only where it keeps an entry. */
  readonly usual?: boolean;
}

export type Answer = boolean | Unknown;

export const FACT_KEYS = ['assetLabel', 'class', 'exactClass', 'usedBy', 'usedDirectlyBy'] as const;

/** One key of one rule. */
export interface FactQuery {
  readonly key: (typeof FACT_KEYS)[number];
  readonly values: readonly string[];
  readonly ignoreCase: boolean;
}

/** An entry's final group and address. */
export interface GroupAndAddress {
  readonly group: string;
  readonly address: string;
}

/** What a caller may know besides the path. */
export interface MatchContext {
  /** The asset that was at the path earlier, if the question is about that one. */
  readonly earlierAsset?: { readonly guid: string | undefined };
  readonly entry?: GroupAndAddress;
  /** In place of those that the rule is bound to. */
  readonly facts?: Facts;
}

export interface AssetToMatch extends MatchContext {
  readonly path: string;
  readonly folder: boolean;
}

/** A project's answers. Under the time limit they may interrupt the caller, to read files outside it. */
export interface Facts {
  answer(question: FactQuery, subject: AssetToMatch): Answer;
  /** What the answer rests on, as a clause. */
  describe(question: FactQuery, subject: AssetToMatch): string;
  /** Why some references could not be followed, if this question has been asked. */
  unseenReferences(question: FactQuery): Unknown | undefined;
}

export function negated(answer: Answer): Answer {
  if (typeof answer === 'boolean') return !answer;
  return answer.guess === undefined ? answer : { ...answer, guess: !answer.guess };
}

/** `decisive` if any item answers so. Otherwise an unknown stands: first one without a guess, then one that guesses `decisive`. */
function combined<T>(items: readonly T[], ask: (item: T) => Answer, decisive: boolean): Answer {
  let unknown: Unknown | undefined;
  for (const item of items) {
    const answer = ask(item);
    if (answer === decisive) return decisive;
    if (typeof answer === 'boolean' || (unknown && unknown.guess === undefined)) continue;
    if (!unknown || answer.guess !== !decisive) unknown = answer;
  }
  return unknown ?? !decisive;
}

export function allHold<T>(items: readonly T[], ask: (item: T) => Answer): Answer {
  return combined(items, ask, false);
}

export function anyHolds<T>(items: readonly T[], ask: (item: T) => Answer): Answer {
  return combined(items, ask, true);
}
