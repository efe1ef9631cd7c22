import { getOrCreate } from '../base/collections.js';
import { type RuleSet, claimsFor } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import { mapWithTimeLimit } from '../rules/time-limit.js';
import { labellingOf } from '../rules/match-rules.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { normalizeGroupName } from '../unity/names.js';
import { GroupNames } from './group-names.js';
import { assetsInReach, rulesGiving } from './rule-reach.js';

const asksBeyondAsset = ({ factQueries: questions }: Rule): boolean =>
  questions.some(({ key }) => key !== 'assetLabel');

/**
 * The assets whose entries hang on other files, such as a scene or a script: those that a rule by class or by use takes,
 * and those in such a rule's group that another rule takes now. None of them is one that `owns` could remove.
 */
export function dependentAssets({ lists }: RuleSet, snapshot: Snapshot): Asset[] {
  const names = GroupNames.of(snapshot);
  const owning = lists.some(({ owns }) => owns.length > 0);
  const byGroup = new Map<string, boolean>();
  const isFilledByFacts = (group: string): boolean =>
    getOrCreate(byGroup, group, () => rulesGiving(group, lists, names).some(asksBeyondAsset));

  const assets = assetsInReach(
    lists.flatMap(({ rules }) => rules.filter(asksBeyondAsset)),
    snapshot.assets,
  );
  const entries = assets.map(({ guid }) => (guid === undefined ? undefined : snapshot.entries.find(guid)));
  const depends = mapWithTimeLimit([...assets.entries()], ([i, { path, folder }]) => {
    const steps = snapshot.whyNotAddressable(path) ? [] : claimsFor(lists, path, folder);
    if (steps.some(({ rule }) => asksBeyondAsset(rule))) return true;
    const entry = entries[i];
    if (!entry || (owning && steps.length === 0)) return false;
    const placed = { group: names.canonical(normalizeGroupName(entry.group.name)), address: entry.address };
    return (
      isFilledByFacts(placed.group) ||
      labellingOf(lists, steps, path, folder, { entry: placed }).steps.some(({ rule }) => asksBeyondAsset(rule))
    );
  });
  return assets.filter((_, i) => depends[i]);
}
