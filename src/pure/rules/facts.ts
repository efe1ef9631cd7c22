// How a rule asks about an asset, when the path is not enough. pure/facts gives the answers.
import type { Answer, Unknown, UnseenReferences } from './answer.js';
import type { ConditionSpec, FactKey, FactVariable } from './rule-spec.js';

/** One condition of one rule, such as `class: Texture2D`. */
export interface FactQuery<Key extends FactKey = FactKey> {
  readonly key: Key;
  readonly value: NonNullable<ConditionSpec[Key]>;
  readonly ignoreCase: boolean;
}

/** One variable of one rule, such as ${FIELD[id]}. */
export interface ValueQuery {
  readonly key: FactVariable;
  /** The variable as the rule writes it, without its filters. */
  readonly name: string;
  /** For FIELD: the field's name, with a dot before each nested name. */
  readonly field?: string;
}

export type Value = string | Unknown;

/** An entry's final group and address. */
export interface GroupAndAddress {
  readonly group: string;
  readonly address: string;
}

/** What a caller may know besides the path. */
export interface MatchContext {
  /** Set to ask about the asset that was at the path earlier, and not about the one that is there now. */
  readonly earlierAsset?: { readonly guid: string | undefined };
  readonly entry?: GroupAndAddress;
  /** Used in place of the facts that the rule is bound to. */
  readonly facts?: Facts;
  /**
   * Set to get the values that the variables had before the change, as far as they are known. They come from these
   * facts or, without them, from what `watch` remembers.
   */
  readonly earlierValues?: { readonly facts: Facts | undefined };
}

export interface AssetToMatch extends MatchContext {
  readonly path: string;
  readonly folder: boolean;
}

/** A project's answers. Under the time limit, a method may interrupt its caller in order to read files. */
export interface Facts {
  answer(query: FactQuery, asset: AssetToMatch): Answer;
  value(query: ValueQuery, asset: AssetToMatch): Value;
  /** What the answer rests on, as a clause such as "it has no Inspector label". */
  describe(query: FactQuery, asset: AssetToMatch): string;
  /** Why some references could not be followed. Undefined unless this query has been answered for some asset. */
  unseenReferences(query: FactQuery): UnseenReferences | undefined;
}
