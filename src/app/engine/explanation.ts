import { listSome, quote } from '../../pure/base/text.js';
import type { Finding } from '../../pure/checks/check.js';
import { unusedRule } from '../../pure/checks/findings/unused-rule.js';
import { type EntryState, stateOf } from '../../pure/plan/result/changes.js';
import { entryToKeep } from '../../pure/plan/claims/duplicate-entries.js';
import { outcomeAt } from '../../pure/plan/shared/label-rules.js';
import { GroupNames } from '../../pure/plan/shared/group-names.js';
import { describeUnknownMatch } from '../../pure/plan/shared/concerns.js';
import type { Plan } from '../../pure/plan/plan.js';
import { planRules } from '../../pure/plan/planner.js';
import { ruleRunner } from '../../pure/rules/runner.js';
import { type ListTrace, traceList } from '../../pure/rules/trace.js';
import { NO_MATCH, type MatchResult } from '../../pure/rules/match-rules.js';
import type { Asset } from '../../pure/snapshot/asset.js';
import type { Entry } from '../../pure/unity/group.js';
import { whyInvisible } from '../../pure/unity/asset-paths.js';
import { checkPlan, requestFor } from './evaluation.js';
import { type FolderShipment, folderShipment } from './folder-shipment.js';
import type { Target } from './find-target.js';
import type { Project } from './project.js';

export interface Explanation {
  path: string;
  exists: boolean;
  claimed: boolean;
  /** Why no rule claims the path. */
  reason?: string;
  lists: ListTrace[];
  /** The entry today. */
  current: EntryState | null;
  /** What the rules ask for. A finding may block it. An unclaimed asset has one only if its labels change. */
  result: EntryState | null;
  /** Why the entry stays in a group that the rules would take it out of. */
  held?: string;
  /** How it ships after `apply`, if it then has no entry of its own and lies inside a folder entry. */
  inFolder?: FolderShipment;
  findings: Finding[];
}

function whyUnclaimed(lists: readonly ListTrace[], match: MatchResult): string {
  if (match.kind === 'unknown') return describeUnknownMatch(match.unknown);
  const { rejected } = match;
  if (rejected?.version !== undefined)
    return `its version ${rejected.version} is outside the range ${rejected.list.versions}`;
  if (rejected) return 'it has no version, and "requireVersion" asks for one';
  const skip = lists.find(({ enabled, winner }) => enabled && winner?.skip)?.winner;
  if (skip) return `rule "${skip.name}" skips it`;
  if (lists.some(({ winner }) => winner && !winner.skip))
    return 'the only rule that matches it is in a disabled rule list';
  if (lists.some(({ passedOver }) => passedOver.some(({ because }) => because === 'disabled')))
    return 'the only rule that matches it is disabled';
  const nearMatches = lists.flatMap(({ passedOver }) => passedOver.map(({ name }) => quote(name)));
  if (nearMatches.length === 0) return 'no rule matches it';
  return `no rule matches it, although ${listSome(nearMatches)} almost ${nearMatches.length === 1 ? 'does' : 'do'}`;
}

function whyEntryStays({ kept: [kept] }: Plan): Pick<Explanation, 'held'> {
  return kept ? { held: `it stays in "${kept.entry.group.name}", because ${kept.reason}` } : {};
}

/** The group, address and labels that the claims give. Undefined if they are invalid. */
function outcomeOf(project: Project, asset: Asset, entry: Entry | undefined): EntryState | undefined {
  const outcome = ruleRunner(project.snapshot).one(asset, (_, matcher) =>
    outcomeAt(matcher, requestFor(project), asset, entry),
  );
  if (!outcome || 'invalid' in outcome) return undefined;
  const group = GroupNames.of(project.snapshot).canonical(outcome.group);
  return { group, address: outcome.address, labels: [...outcome.labels] };
}

/** What each rule list does with the asset. `entry` is the entry that the asset will have. */
function traceLists(
  { config }: Project,
  { path, folder }: Asset,
  { claims }: MatchResult,
  entry: EntryState | undefined,
): ListTrace[] {
  return config.lists.map((list) => {
    // A standalone list does not see the entry that other lists give.
    const seesEntry = !list.standalone || claims.some((claim) => claim.list === list);
    return traceList(list, path, folder, seesEntry ? { entry } : {});
  });
}

/** The findings that `apply` would report for the plan, except the one that is about a rule and not about the asset. */
function findingsOf(project: Project, plan: Plan): Finding[] {
  const { findings } = checkPlan(project, plan, { command: 'apply' });
  return findings.map(({ finding }) => finding).filter(({ id }) => id !== unusedRule.id);
}

/** Says which rule claims an asset and what it gives, or why none does. */
export function explainAsset(project: Project, { asset, isInProject }: Target): Explanation {
  const { snapshot, config } = project;
  const { path, folder } = asset;

  // What the rules say.
  const refusal = whyInvisible(path, folder) ?? snapshot.whyNotAddressable(path);
  const match = refusal
    ? NO_MATCH
    : ruleRunner(snapshot).one(asset, (_, matcher) => matcher.match(config.lists, asset));
  const claimed = match.claims.length > 0;
  const copies = asset.guid === undefined ? [] : snapshot.entries.copiesOf(asset.guid);
  const entry = claimed ? entryToKeep(copies, match.claims, path, requestFor(project)) : copies[0];

  // What `apply` would do. An asset that does not exist yet is planned as it will be once it has a .meta file.
  const scope = refusal && !isInProject ? [] : [asset];
  const plan = planRules(requestFor(project, { scope, createMeta: () => !isInProject }));
  const findings = findingsOf(project, plan);
  const change = plan.entries.find(({ before }) => before === entry);
  const outcome = claimed ? outcomeOf(project, asset, entry) : undefined;

  const isRemoved = change !== undefined && !change.after;
  const staysUnclaimed = entry && !claimed && match.kind !== 'unknown' && !isRemoved;
  const lists = refusal ? [] : traceLists(project, asset, match, staysUnclaimed ? stateOf(entry) : outcome);
  const inFolder = refusal || (!isInProject && outcome) ? undefined : folderShipment(project, asset);
  const exists = isInProject || snapshot.assets.roots.some((assetRoot) => assetRoot.path === path);
  const common = { path, exists, current: entry ? stateOf(entry) : null, ...(inFolder && { inFolder }) };

  if (!claimed) {
    let reason = refusal ?? whyUnclaimed(lists, match);
    if (isRemoved && change.before)
      reason += `. "addrules apply" will remove its entry from "${change.before.group.name}", because "owns" covers that group`;
    const result = change?.after ? stateOf(change.after) : null;
    return {
      ...common,
      claimed,
      reason,
      lists,
      result,
      ...(match.kind !== 'unknown' && whyEntryStays(plan)),
      findings,
    };
  }

  let result: EntryState | null = null;
  if (outcome) {
    // The entry keeps more than the rules give it if a match was assumed, or if its spare copies are merged into it.
    const mayKeepMore = entry && (match.assumptions.length > 0 || copies.length > 1);
    const { address, labels } = mayKeepMore ? (change?.after ?? entry) : outcome;
    result = { group: plan.kept[0]?.entry.group.name ?? outcome.group, address, labels: [...labels] };
  }
  return { ...common, claimed, lists, result, ...whyEntryStays(plan), findings };
}
