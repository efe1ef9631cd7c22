import { lazy } from '../base/collections.js';
import { learnFacts, claimsFor, winnerIn } from '../rules/rule-list.js';
import { mapWithTimeLimit } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { DesiredEntry } from './claims.js';
import type { Concern, EntryChange } from './plan.js';
import type { PlanRequest } from './request.js';

/**
 * A folder entry ships everything inside it that has no entry of its own. Gives the folders whose entry would ship
 * what their list skips or their rule excludes.
 */
export function findFolderLeaks(
  { snapshot, lists }: PlanRequest,
  placedWishes: () => readonly DesiredEntry[],
  removals: readonly EntryChange[],
  concerns: Concern[],
): Set<DesiredEntry> {
  const skipping = new Set(lists.filter((list) => list.enabled && list.rules.some((rule) => rule.spec.skip)));
  const leaking = new Set<DesiredEntry>();
  if (skipping.size === 0 && !lists.some((list) => list.rules.some((rule) => rule.spec.exclude?.length)))
    return leaking;

  const desiredEntries = placedWishes();
  const wished = lazy(() => new Set(desiredEntries.map((wish) => wish.asset.path)));
  const removed = new Set(removals.map((change) => change.before));
  const hasEntry = ({ path, guid }: Asset): boolean =>
    wished().has(path) || (guid !== undefined && snapshot.entries.copiesOf(guid).some((entry) => !removed.has(entry)));

  // Inner folders go first, since one that gets no entry leaves its contents to the outer one.
  const folders = desiredEntries
    .filter((wish) => wish.asset.folder)
    .sort((a, b) => b.asset.path.length - a.asset.path.length);
  // Asking folder by folder would start git for each one.
  const askingRules = [...skipping].flatMap(({ rules }) =>
    rules.filter(({ factQueries: questions }) => questions.length > 0),
  );
  if (askingRules.length > 0) {
    const contents = new Set(folders.flatMap(({ asset }) => snapshot.assets.beneath(asset.path)));
    learnFacts(
      askingRules,
      [...contents].filter((asset) => !hasEntry(asset)),
    );
  }
  for (const wish of folders) {
    const strict = claimsFor(lists, wish.asset.path, true).filter(
      ({ list, rule }) => skipping.has(list) || rule.spec.exclude?.length,
    );
    const isKeptOut = ({ path, folder }: Asset): boolean =>
      strict.some(({ list, rule }) => rule.excludes(path, folder) || winnerIn(list, path, folder)?.spec.skip);

    const leaks: Asset[] = [];
    const pending = strict.length > 0 ? [{ folder: wish.asset, keptOut: false }] : [];
    for (const { folder, keptOut } of pending) {
      const shipped = snapshot.assets
        .childrenOf(folder.path)
        .filter((child) => !hasEntry(child) && !snapshot.whyNotAddressable(child.path));
      if (shipped.length === 0) continue;
      const verdicts = keptOut ? [] : mapWithTimeLimit(shipped, isKeptOut);
      shipped.forEach((child, i) => {
        if (child.folder) pending.push({ folder: child, keptOut: keptOut || !!verdicts[i] });
        else if ((keptOut || verdicts[i]) && !snapshot.isBuildScene(child)) leaks.push(child);
      });
    }
    if (leaks.length === 0) continue;
    leaking.add(wish);
    wished().delete(wish.asset.path);
    concerns.push({ id: 'folder-leak', asset: wish.asset, rule: wish.rule, leaks });
  }
  return leaking;
}
