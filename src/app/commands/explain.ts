import { resolve } from 'node:path';
import { requireRules } from '../../io/config/load-config.js';
import { isFolder } from '../../io/disk/find-root.js';
import { AddrulesError } from '../../pure/base/errors.js';
import type { Finding } from '../../pure/checks/check.js';
import { unusedRule } from '../../pure/checks/findings/unused-rule.js';
import { type EntryState, stateOf } from '../../pure/plan/changes.js';
import { entryToKeep } from '../../pure/plan/claims.js';
import { resultAt } from '../../pure/plan/entry-labels.js';
import { GroupNames } from '../../pure/plan/group-names.js';
import { uncertaintyText } from '../../pure/plan/concerns.js';
import type { Plan } from '../../pure/plan/plan.js';
import { planRules } from '../../pure/plan/planner.js';
import type { RuleList } from '../../pure/rules/rule-list.js';
import { withTimeLimit } from '../../pure/rules/time-limit.js';
import { type ListTrace, traceList } from '../../pure/rules/trace.js';
import { NO_MATCH, type MatchResult, matchRules } from '../../pure/rules/match-rules.js';
import { whyInvisible } from '../../pure/unity/asset-paths.js';
import { judge, requestFor } from '../engine/evaluation.js';
import { type FolderShipment, folderShipment } from '../engine/folder-shipment.js';
import { unityPathOf } from '../engine/path-arguments.js';
import { openProject } from '../engine/project.js';
import { type ProjectOptions, createCommandContext } from '../engine/command-context.js';

export interface ExplainOptions extends ProjectOptions {
  /** It need not exist. A final slash makes it a folder. */
  path: string;
}

export interface Explanation {
  path: string;
  exists: boolean;
  claimed: boolean;
  /** Why no rule claims the path. */
  reason?: string;
  lists: ListTrace[];
  /** The entry today. */
  current: EntryState | null;
  /** What the rules ask for. Findings may hold it up. An unclaimed asset has one only if its labels change. */
  result: EntryState | null;
  /** Why the entry stays in a group that the rules would take it out of. */
  held?: string;
  /** How it ships after `apply`, if it then has no entry of its own and lies inside a folder entry. */
  inFolder?: FolderShipment;
  findings: Finding[];
}

function whyUnclaimed(lists: readonly ListTrace[], { unknown: held, rejected }: MatchResult): string {
  if (held) return uncertaintyText(held);
  if (rejected?.version !== undefined) return `its version ${rejected.version} lies outside ${rejected.list.versions}`;
  if (rejected) return 'it has no version, and "requireVersion" asks for one';
  const skip = lists.find(({ enabled, winner }) => enabled && winner?.skip)?.winner;
  if (skip) return `rule "${skip.name}" skips it`;
  if (lists.some(({ winner }) => winner && !winner.skip)) return 'only a disabled list claims it';
  if (lists.some(({ passedOver }) => passedOver.some(({ because }) => because === 'disabled')))
    return 'only a disabled rule claims it';
  return lists.some(({ passedOver }) => passedOver.length > 0)
    ? 'the rules that come close pass it over'
    : 'no rule matches it';
}

function heldText({ kept: [kept] }: Plan): Pick<Explanation, 'held'> {
  return kept ? { held: `it stays in "${kept.entry.group.name}": ${kept.reason}` } : {};
}

/** Says which rule takes a path and what it gives, or why none does. */
export async function explain(options: ExplainOptions): Promise<Explanation> {
  const project = openProject(createCommandContext(options));
  const { root, snapshot, config } = project;
  requireRules(config);
  if (options.path === undefined) throw new AddrulesError('Give the "path" to explain.');
  const { path, file } = unityPathOf(root, snapshot.assets, options.path);
  const found = snapshot.assets.at(path);
  const folder = found?.folder ?? (/[/\\]$/.test(options.path) || isFolder(resolve(root, file)));
  if (path === '')
    throw new AddrulesError('That is the project itself. Give the path of an asset, such as Assets/UI/coin.png.');
  const refusal = whyInvisible(path, folder) ?? snapshot.whyNotAddressable(path);
  const verdict = refusal ? NO_MATCH : withTimeLimit(() => matchRules(config.lists, path, folder));
  const { claims: steps } = verdict;
  const copies = found?.guid === undefined ? [] : snapshot.entries.copiesOf(found.guid);
  const entry = steps.length > 0 ? entryToKeep(copies, steps, path, requestFor(project)) : copies[0];
  const exists = !!found || snapshot.assets.roots.some((own) => own.path === path);
  const asset = found ?? { path, file, folder, guid: undefined, hasMeta: false };
  // An asset that does not exist yet is judged as it will be once it has a .meta file.
  const plan = planRules(requestFor(project, { scope: refusal && !found ? [] : [asset], createMeta: () => !found }));
  const findings = judge(project, plan, { command: 'apply' })
    .map(({ finding }) => finding)
    .filter(({ id }) => id !== unusedRule.id);

  const names = GroupNames.of(snapshot);
  const outcome = steps.length > 0 ? withTimeLimit(() => resultAt(requestFor(project), asset, entry)) : undefined;
  const given = outcome && !('invalid' in outcome) ? { ...outcome, group: names.canonical(outcome.group) } : undefined;
  const change = plan.entries.find(({ before }) => before === entry);
  const stays = entry && steps.length === 0 && !verdict.unknown && (!change || change.after);
  const placed = given ?? (stays ? stateOf(entry) : undefined);
  const traceOf = (list: RuleList): ListTrace =>
    traceList(
      list,
      path,
      folder,
      list.standalone && !steps.some((step) => step.list === list) ? {} : { entry: placed },
    );
  const lists = refusal ? [] : withTimeLimit(() => config.lists.map(traceOf));
  const inFolder = refusal || (!found && given) ? undefined : folderShipment(project, asset);
  const known = { path, exists, current: entry ? stateOf(entry) : null, ...(inFolder && { inFolder }) };
  if (steps.length === 0) {
    const doomed = change?.after ? undefined : change?.before;
    const fate = doomed ? `, so apply removes its entry from the owned group "${doomed.group.name}"` : '';
    const reason = (refusal ?? whyUnclaimed(lists, verdict)) + fate;
    const result = change?.after ? stateOf(change.after) : null;
    return { ...known, claimed: false, reason, lists, result, ...(!verdict.unknown && heldText(plan)), findings };
  }

  // Where references cannot be seen, the entry keeps more than the rules give it.
  const { address, labels } =
    ((verdict.assumptions[0] || copies.length > 1) && entry ? (change?.after ?? entry) : given) ?? {};
  const result = given && {
    group: plan.kept[0]?.entry.group.name ?? given.group,
    address: address as string,
    labels: [...(labels ?? [])],
  };
  return { ...known, claimed: true, lists, result: result ?? null, ...heldText(plan), findings };
}
