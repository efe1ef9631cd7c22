// In "*.{png, jpg}" the space belongs to the second choice. The first still matches, so nothing else shows the slip.
import { assetsInReach } from '../plan/rule-reach.js';
import { type RuleList, winnerIn } from '../rules/rule-list.js';
import { type Rule, seesEntry } from '../rules/rule.js';
import { forEachWithTimeLimit } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { CheckContext } from '../checks/check.js';
import { type Clause, wouldTell } from '../checks/clauses.js';
import { matcherOf, type Respelling, withTidyChoices } from './respellings.js';

/** Whether the spaces are meant, as when "icon{, 2}.png" matches "icon 2.png". */
export function needsSpaces(rule: Rule, { written, reader }: Clause, tidy: Respelling, context: CheckContext): boolean {
  const asWritten = matcherOf(written, reader);
  let needed = false;
  forEachWithTimeLimit(assetsInReach([rule], context.snapshot.assets), ({ path, folder }) => {
    needed ||= asWritten(path, folder) && !tidy.matches(path, folder);
  });
  return needed;
}

/** The assets that a clause which lets through would take too, if its choices were tidy. */
export function passedOverBy(
  list: RuleList,
  rule: Rule,
  clause: Clause,
  context: CheckContext,
): { reading: Respelling; assets: Asset[] } | undefined {
  const { plan, snapshot, resulting } = context;
  const tidy = withTidyChoices(clause.written, clause.reader);
  if (!tidy) return undefined;
  const isInReach = ({ path, folder, guid }: Asset): boolean => {
    if (seesEntry(rule.spec)) return !!resulting.find(guid);
    const winner = winnerIn(list, path, folder);
    return !winner || list.rules.indexOf(winner) >= list.rules.indexOf(rule);
  };
  const assets: Asset[] = [];
  forEachWithTimeLimit(plan.scope ?? assetsInReach([rule], snapshot.assets), (asset) => {
    const { path, folder } = asset;
    if (
      tidy.matches(path, folder) &&
      !snapshot.whyNotAddressable(path) &&
      wouldTell(rule, clause, asset) &&
      isInReach(asset)
    )
      assets.push(asset);
  });
  return assets.length > 0 && !needsSpaces(rule, clause, tidy, context) ? { reading: tidy, assets } : undefined;
}
