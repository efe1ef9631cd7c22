import type { Outcome } from '../../rules/outcome.js';
import type { Rule } from '../../rules/rule.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Entry } from '../../unity/group.js';
import type { EarlierEntry } from '../request.js';

/** An outcome without its address. Assets in one folder mostly have the same, so they can share one object. */
export type GroupAndLabels = Pick<Outcome, 'group' | 'groupClaims' | 'ruleLabels' | 'labels'>;

/** The entry that the rules want for a claimed asset. A later stage may still block it. */
export interface DesiredEntry {
  /** If its .meta file is yet to be written, it already has the GUID that it will get. */
  readonly asset: Asset;
  readonly guid: string;
  /** The last rule that claims the asset. */
  readonly rule: Rule;
  readonly address: string;
  readonly outcome: GroupAndLabels;
  /** The asset's entry in the snapshot. If it has several, this is the one that stays. */
  readonly existing: Entry | undefined;
  /** An entry that the asset gets back or inherits. The rules were applied on top of it, in place of `existing`. */
  readonly earlierEntry: EarlierEntry | undefined;
}

/** An entry whose address and labels an asset takes over, so that what was set by hand in it is not lost. */
export interface InheritedEntry {
  /** The entry of the GUID that the asset's path had before, or a duplicate entry of the asset that somebody edited. */
  readonly earlierEntry: EarlierEntry;
  /** The entries of the earlier GUID. They are removed only if the new GUID really gets its entry. */
  readonly replaces: readonly Entry[];
}
