// An entry for a folder ships everything in the folder that has no entry of its own. If that includes an asset which
// the rules skip or exclude, such as unfinished work, the asset would "leak" into the game.
import { lazy } from '../../base/collections.js';
import type { Claim, RuleList } from '../../rules/rule-list.js';
import { needsFacts } from '../../rules/rule.js';
import { ruleRunner } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { DesiredEntry } from '../claims/desired-entry.js';
import { type Destination, withoutEntries } from '../groups/destination.js';
import type { Concern } from '../plan.js';
import { type RemovalDecisions, removedEntries } from '../removals/decisions.js';
import type { PlanRequest } from '../request.js';

type AssetTest = (asset: Asset) => boolean;

/** The stage that blocks the folder entries which would ship what their list skips or their rule excludes. */
export function blockFolderLeaks(
  { snapshot, lists }: PlanRequest,
  destinations: readonly Destination[],
  removals: RemovalDecisions,
): { readonly destinations: readonly Destination[]; readonly concerns: readonly Concern[] } {
  const listsWithSkip = lists.filter((list) => list.enabled && list.rules.some((rule) => rule.spec.skip));
  const hasExclude = lists.some((list) => list.rules.some((rule) => rule.spec.exclude?.length));
  if (listsWithSkip.length === 0 && !hasExclude) return { destinations, concerns: [] };

  const desiredEntries = destinations.flatMap((destination) => destination.desiredEntries);
  const desiredPaths = lazy(() => new Set(desiredEntries.map(({ asset }) => asset.path)));
  const removed = removedEntries(removals);
  const willHaveEntry: AssetTest = ({ path, guid }) =>
    desiredPaths().has(path) ||
    (guid !== undefined && snapshot.entries.copiesOf(guid).some((entry) => !removed.has(entry)));

  // Inner folders come first. If one of them is blocked, its contents would ship with the folder around it.
  const folders = desiredEntries
    .filter(({ asset }) => asset.folder)
    .sort((a, b) => b.asset.path.length - a.asset.path.length);
  readFactsInAdvance(snapshot, listsWithSkip, folders, willHaveEntry);
  const foldersWithClaims = ruleRunner(snapshot).map(folders, (folder, matcher) => ({
    folder,
    claims: matcher
      .claims(lists, folder.asset)
      .filter(({ list, rule }) => listsWithSkip.includes(list) || rule.spec.exclude?.length),
  }));

  const blocked = new Set<DesiredEntry>();
  const concerns: Concern[] = [];
  for (const { folder, claims } of foldersWithClaims) {
    const leaks = claims.length > 0 ? leaksIn(snapshot, folder.asset, claims, willHaveEntry) : [];
    if (leaks.length === 0) continue;
    blocked.add(folder);
    desiredPaths().delete(folder.asset.path);
    concerns.push({ id: 'folder-leak', asset: folder.asset, rule: folder.rule, leaks });
  }
  return { destinations: withoutEntries(destinations, blocked), concerns };
}

/** This only saves time. Reading the facts folder by folder could start git once for each folder. */
function readFactsInAdvance(
  snapshot: Snapshot,
  lists: readonly RuleList[],
  folders: readonly DesiredEntry[],
  willHaveEntry: AssetTest,
): void {
  const listsWithFacts = lists.filter(({ rules }) => rules.some(needsFacts));
  if (listsWithFacts.length === 0) return;
  const contents = new Set(folders.flatMap(({ asset }) => snapshot.assets.beneath(asset.path)));
  const shipped = [...contents].filter((asset) => !willHaveEntry(asset));
  ruleRunner(snapshot).map(shipped, (asset, matcher) => listsWithFacts.map((list) => matcher.winnerIn(list, asset)));
}

/** The files that the folder's entry would ship, although the rules or lists of these claims leave them out. */
function leaksIn(snapshot: Snapshot, entryFolder: Asset, claims: readonly Claim[], willHaveEntry: AssetTest): Asset[] {
  const leftOutAmong = (assets: readonly Asset[]): boolean[] =>
    ruleRunner(snapshot).map(assets, (asset, matcher) =>
      claims.some(
        ({ list, rule }) => rule.excludes(asset.path, asset.folder) || matcher.winnerIn(list, asset)?.spec.skip,
      ),
    );

  const leaks: Asset[] = [];
  // The loop also visits the sub-folders that it adds.
  const folders = [{ folder: entryFolder, isLeftOut: false }];
  for (const { folder, isLeftOut } of folders) {
    const shipped = snapshot.assets
      .childrenOf(folder.path)
      .filter((child) => !willHaveEntry(child) && !snapshot.whyNotAddressable(child.path));
    // Everything in a folder that is left out is left out too.
    const leftOut = isLeftOut ? shipped.map(() => true) : leftOutAmong(shipped);
    shipped.forEach((child, i) => {
      if (child.folder) folders.push({ folder: child, isLeftOut: !!leftOut[i] });
      else if (leftOut[i] && !snapshot.isBuildScene(child)) leaks.push(child);
    });
  }
  return leaks;
}
