// What the reader of one kind of fact is given, and what it must provide. The readers are in kinds/.
import type { Answer } from '../rules/answer.js';
import type { AssetToMatch, FactQuery, Value, ValueQuery } from '../rules/facts.js';
import type { ClassHints } from '../rules/rule-list.js';
import type { FactKey } from '../rules/rule-spec.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Surroundings } from './surroundings.js';

export interface FactSources {
  readonly snapshot: Snapshot;
  readonly surroundings: Surroundings;
  /** The top-level `classes` of the rule file. */
  readonly classHints: ClassHints | undefined;
  /** Everything that the rules ask, of every kind. */
  readonly queries: readonly FactQuery[];
  readonly valueQueries: readonly ValueQuery[];
}

/**
 * Reads one kind of fact from one snapshot. It is called under the time limit, so it must read files through `inBulk`
 * and `parseFiles` (reading.ts). `watch` also learns from those reads which files to look at.
 *
 * The members are properties and not methods, because the compiler checks the parameters of methods only loosely.
 */
export interface FactReader<Key extends FactKey> {
  /** The asset may be a folder, or a file that does not exist yet. A file that cannot be read gives an unknown. */
  readonly answer: (query: FactQuery<Key>, asset: Asset) => Answer;
  /** What the answer rests on, as a clause such as "it has no Inspector label". `explain` shows it. */
  readonly describe: (query: FactQuery<Key>, asset: Asset) => string;
  /** A shortcut for where the path alone decides. It gives undefined if files must be read. */
  readonly answerFromPath?: (query: FactQuery<Key>, asset: AssetToMatch) => Answer | undefined;
}

/** Gives a variable its value. What is said of a FactReader holds here too. */
export interface ValueReader {
  readonly value: (asset: Asset, query: ValueQuery) => Value;
  /** The value, if it is known even when the asset is gone. */
  readonly valueWithoutFiles?: (asset: AssetToMatch) => string | undefined;
}

/** The assets that a change touched. */
export interface TouchedAssets {
  /** Added or edited. */
  readonly present: readonly Asset[];
  /** They have left their paths, or lost their GUIDs. */
  readonly gone: readonly Asset[];
}

export interface ReadsOtherAssets {
  /** Whether the change can alter an answer about an asset that it did not touch. */
  readonly isAffectedBy: (touched: TouchedAssets) => boolean;
}
