// The entries of assets that moved from a path that a rule claims to a path that no rule claims.
import { lazy } from '../../base/collections.js';
import { describeRule, type Rule } from '../../rules/rule.js';
import type { Matcher } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Entry } from '../../unity/group.js';
import { earlierAssetContext } from '../shared/set-by-hand.js';
import type { EntryChange, KeptEntry, MoveOut } from '../plan.js';
import { removableEntries, removal, type RemovalDecisions } from './decisions.js';
import type { MovedOrDeletedAsset, PlanRequest } from '../request.js';
import { ownedGroups } from './owned-groups.js';
import { whyProtected } from './protection.js';

export interface MovedOutEntry {
  readonly entry: Entry;
  readonly move: MoveOut;
  /** The `skip` rule that matches the new path. */
  readonly skipRule: Rule | undefined;
  /** Why the entry must stay, whatever the rule file says about moves. */
  readonly protection: string | undefined;
}

/** Empty unless the asset moved out of the rules. `unedited` are those of its entries that nobody has edited. */
export function movedOutEntries(
  matcher: Matcher,
  request: PlanRequest,
  asset: Asset,
  history: MovedOrDeletedAsset,
  unedited: readonly Entry[],
): MovedOutEntry[] {
  if (asset.path === history.asset.path || !isSurelyUnclaimed(matcher, request, asset)) return [];
  const entries = removableEntries(request.snapshot, asset.guid as string);
  const move = entries.length > 0 ? moveOutOf(matcher, request, asset, history) : undefined;
  if (!move) return [];
  const skipRule = skipRuleFor(matcher, request, move);
  const protection = whyProtected(matcher, request, asset);
  return entries.map((entry) => {
    const edited = unedited.includes(entry) ? undefined : 'the entry was edited by hand';
    return { entry, move, skipRule, protection: protection ?? edited };
  });
}

function isSurelyUnclaimed(matcher: Matcher, { lists, force }: PlanRequest, asset: Asset): boolean {
  const { kind, assumptions } = matcher.match(lists, asset);
  return kind === 'unclaimed' && (assumptions.length === 0 || !!force);
}

/** Undefined if no rule claims any of the asset's earlier paths either. */
function moveOutOf(
  matcher: Matcher,
  request: PlanRequest,
  asset: Asset,
  history: MovedOrDeletedAsset,
): MoveOut | undefined {
  for (const earlierAsset of [history.asset, ...(history.intermediatePaths ?? [])]) {
    const claim = matcher.claims(request.lists, earlierAsset, earlierAssetContext(earlierAsset, request)).at(-1);
    if (claim) return { asset, from: earlierAsset.path, rule: claim.rule };
  }
  return undefined;
}

/** A `skip` rule in another list may have matched the earlier path too. The asset has not moved into that one. */
function skipRuleFor(matcher: Matcher, request: PlanRequest, { asset, from }: MoveOut): Rule | undefined {
  const earlierAsset = { ...asset, path: from };
  const before = matcher.match(request.lists, earlierAsset, earlierAssetContext(earlierAsset, request));
  const now = matcher.includingRefused.match(request.lists, asset);
  return now.otherMatchedRules.find((rule) => rule.spec.skip && !before.otherMatchedRules.includes(rule));
}

/**
 * With `skip` or `owns`, the rule file asks for the removal. Any other move may only be somebody tidying up folders, and
 * the game may still load the asset. So that entry is removed only if a search of the project finds no use of it.
 */
export function removeMovedOut(request: PlanRequest, movedOut: readonly MovedOutEntry[]): RemovalDecisions {
  const { onMoveOut, force, findUses } = request;
  const owned = lazy(() => ownedGroups(request));
  const changes: EntryChange[] = [];
  const kept: KeptEntry[] = [];
  const keep = ({ entry, move }: MovedOutEntry, reason: string): void => {
    kept.push({ kind: 'moved-out', entry, move, reason });
  };
  const remove = ({ entry, move }: MovedOutEntry, detail = ''): void => {
    changes.push(removal(entry, move.asset.path, `the asset moved out of ${describeRule(move.rule)}${detail}`));
  };

  const toSearch: MovedOutEntry[] = [];
  for (const item of movedOut) {
    if (item.protection !== undefined) keep(item, item.protection);
    else if (item.skipRule) remove(item, `, and ${describeRule(item.skipRule)} skips its new path`);
    else if (owned().has(item.entry.group)) remove(item, ', and its group is listed in "owns"');
    else if (onMoveOut === 'keep') keep(item, 'the rule file has "onMoveOut: keep"');
    else if (force) remove(item);
    else toSearch.push(item);
  }

  // The search reads many files, so it runs once, and only if a removal depends on it.
  const uses = toSearch.length > 0 ? findUses?.(toSearch.map(({ entry }) => entry)) : undefined;
  for (const item of toSearch) {
    const use = uses ? uses.get(item.entry) : 'the project may still use it';
    if (use === undefined) remove(item);
    else keep(item, use);
  }
  return { changes, kept };
}
