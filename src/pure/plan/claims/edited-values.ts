// An edit to a field changes what the rules give an asset, as a move does. So the entry loses the labels of the earlier
// value, as it loses those of an earlier path.
import { sameList } from '../../base/collections.js';
import type { MatchContext } from '../../rules/facts.js';
import type { Rule } from '../../rules/rule.js';
import { ruleRunner } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import type { MovedOrDeletedAsset, PlanRequest } from '../request.js';

/** The rules whose labels may come from a value that an edit can change. */
function rulesWithEditableLabels({ lists }: PlanRequest): Rule[] {
  return lists
    .flatMap(({ rules }) => rules)
    .filter(({ spec, valueQueries }) => spec.labels?.length && valueQueries.some(({ key }) => key !== 'GUID'));
}

/** For each of these assets that has an entry, and whose values are known to have changed: the asset before the edit. */
export function findEditedValues(request: PlanRequest, assets: readonly Asset[]): Map<Asset, MovedOrDeletedAsset> {
  const { snapshot, earlierFacts } = request;
  const rules = rulesWithEditableLabels(request);
  if (rules.length === 0) return new Map();

  const withEntries = assets.flatMap((asset) => {
    const entry = asset.guid === undefined ? undefined : snapshot.entries.find(asset.guid);
    return entry ? { asset, entry: { group: entry.group.name, address: entry.address } } : [];
  });
  const edited = ruleRunner(snapshot).map(withEntries, ({ asset, entry }, matcher) => {
    const valuesOf = (rule: Rule, context: MatchContext): string[] => [
      ...(matcher.matchRule(rule, asset, context)?.values?.values() ?? []),
    ];
    const before = { entry, earlierAsset: asset, earlierValues: { facts: earlierFacts } };
    return rules.some((rule) => !sameList(valuesOf(rule, { entry }), valuesOf(rule, before))) ? [asset] : [];
  });
  return new Map(edited.flat().map((asset) => [asset, { asset, entry: undefined }]));
}
