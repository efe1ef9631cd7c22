import { ruleRunner } from '../../rules/runner.js';
import type { EntryChange, Leftover } from '../plan.js';
import { removableEntries, removal, type RemovalDecisions, removedEntries } from './decisions.js';
import type { PlanRequest } from '../request.js';
import { OwnsGuard } from './owns-guard.js';
import { whyProtected } from './protection.js';

/**
 * The stage that, with `prune`, removes the entries which only the earlier rules gave. `remaining` are the leftovers
 * that are still to be reported, or to have their label taken off.
 */
export function removeLeftovers(
  request: PlanRequest,
  leftovers: readonly Leftover[],
  earlierStages: RemovalDecisions,
): RemovalDecisions & { readonly remaining: readonly Leftover[] } {
  const { snapshot, prune } = request;
  if (leftovers.length === 0) return { changes: [], kept: [], remaining: [] };

  // If an earlier stage removed an entry, or had a reason to keep it, that decision stands.
  const decided = new Set([...removedEntries(earlierStages), ...earlierStages.kept.map(({ entry }) => entry)]);
  const undecided = ruleRunner(snapshot)
    .map(leftovers, (leftover, matcher) => {
      if (decided.has(leftover.entry)) return [];
      const isProtected = leftover.kind === 'entry' && whyProtected(matcher, request, leftover.asset) !== undefined;
      return isProtected ? [] : [leftover];
    })
    .flat();

  const guard = new OwnsGuard(request);
  const changes = prune ? undecided.flatMap((leftover) => pruneEntry(request, leftover)) : [];
  const pruned = removedEntries({ changes, kept: [] });
  const remaining = undecided
    .filter(({ entry }) => !pruned.has(entry))
    .map((leftover) =>
      leftover.kind === 'entry'
        ? { ...leftover, unmatchedRule: guard.unmatchedRules(leftover.entry.group)[0] }
        : leftover,
    );
  return { changes, kept: [], remaining };
}

function pruneEntry({ snapshot }: PlanRequest, leftover: Leftover): EntryChange[] {
  if (leftover.kind !== 'entry' || leftover.byHand) return [];
  const reason = `the rule "${leftover.rule.name}" matched the asset before the rule file changed, and no rule does now`;
  return removableEntries(snapshot, leftover.entry.guid).map((entry) => removal(entry, leftover.asset.path, reason));
}
