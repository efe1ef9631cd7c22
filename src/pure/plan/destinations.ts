import { getOrCreate, groupBy } from '../base/collections.js';
import { nfc, ordinal } from '../base/text.js';
import type { Rule } from '../rules/rule.js';
import type { GroupFile } from '../unity/group-file.js';
import { nameFault } from '../unity/names.js';
import type { DesiredEntry } from './claims.js';
import { resultAt } from './entry-labels.js';
import { GroupFactory } from './group-factory.js';
import { GroupNames } from './group-names.js';
import type { Concern, CurrentGroup, NewGroup, SchemaUpdate } from './plan.js';
import { currentGroupOf, predecessorOf, renamedGroupOf } from './renamed-groups.js';
import type { PlanRequest } from './request.js';
import { spelledGroup } from './rule-reach.js';
import { TemplateChooser } from './templates.js';
import { holdingGroups } from './update-groups.js';

export interface Destination {
  readonly group: GroupFile;
  /** Set if the group is yet to be created. */
  readonly created?: NewGroup;
  readonly desiredEntries: readonly DesiredEntry[];
  /** It is an update group, and the rules name another. */
  readonly holds?: true;
}

/** The rule that named the wish's group. */
function groupRule({ outcome, rule }: DesiredEntry): Rule {
  return outcome.groupClaims[0]?.rule ?? rule;
}

function mayCreateGroup({ outcome }: DesiredEntry): boolean {
  return outcome.groupClaims.some((step) => step.list.allowGroupCreation);
}

/** A group file that is adopted may hold the only entry of an asset, and what was set by hand there stays. */
function onTopOf(
  group: GroupFile,
  desiredEntries: readonly DesiredEntry[],
  request: PlanRequest,
): readonly DesiredEntry[] {
  if (group.entries.length === 0) return desiredEntries;
  const entries = new Map(group.entries.map((entry) => [entry.guid, entry]));
  return desiredEntries.map((wish) => {
    const former = wish.existing ? undefined : entries.get(wish.guid);
    const outcome = former && resultAt(request, wish.asset, former);
    return outcome && !('invalid' in outcome)
      ? { ...wish, address: outcome.address, outcome, earlierEntry: former }
      : wish;
  });
}

/** Finds or lays out the group of each wish. A wish that cannot have its group goes to `concerns` instead. */
export function findDestinations(
  request: PlanRequest,
  all: readonly DesiredEntry[],
  concerns: Concern[],
): { destinations: Destination[]; schemaUpdates: SchemaUpdate[] } {
  const { snapshot } = request;
  const names = GroupNames.of(snapshot);
  const templates = new TemplateChooser(request, names);
  const factory = new GroupFactory(snapshot, request.outside);
  const destinations: Destination[] = [];
  const schemaUpdates: SchemaUpdate[] = [];

  const byHolder = groupBy(all, holdingGroups(request, names));
  const desiredEntries = byHolder.get(undefined) ?? [];
  for (const [group, held] of byHolder) if (group) destinations.push({ group, desiredEntries: held, holds: true });

  for (const { asset, outcome } of desiredEntries) templates.note(asset, outcome);
  templates.reportConflicts(concerns);
  // A name that comes from a path may differ from its group's in letter case. In a name that is typed out, that is a typo.
  const spelledNames = new Map<Rule, string | undefined>();
  const nameOf = (wish: DesiredEntry): string => {
    const rule = groupRule(wish);
    const isTypedOut = getOrCreate(spelledNames, rule, () => spelledGroup(rule, names)) === nfc(wish.outcome.group);
    return isTypedOut ? nfc(wish.outcome.group) : names.canonical(wish.outcome.group);
  };
  const byName = [...groupBy(desiredEntries, nameOf)].sort(([a], [b]) => ordinal(a, b));
  const newNames = byName
    .filter(([name, own]) => names.groupsNamed(name).length === 0 && own.some(mayCreateGroup))
    .map(([name]) => name);

  const hold = (held: readonly DesiredEntry[], id: 'broken-group' | 'read-only', group: string): void => {
    for (const wish of held) concerns.push({ id, asset: wish.asset, rule: groupRule(wish), group });
  };

  const reportMissing = (
    held: readonly DesiredEntry[],
    group: string,
    currentGroup: CurrentGroup | undefined,
  ): void => {
    for (const wish of held)
      concerns.push({ id: 'missing-group', asset: wish.asset, rule: groupRule(wish), group, currentGroup });
  };

  const sendToExisting = (name: string, groups: readonly GroupFile[], own: readonly DesiredEntry[]): void => {
    // Of groups that share a name, an asset can only mean the default group or the one that it is in.
    const pick = ({ outcome, existing }: DesiredEntry): GroupFile | undefined =>
      outcome.group === '' && snapshot.defaultGroup
        ? snapshot.defaultGroup
        : groups.find((group) => groups.length === 1 || group === existing?.group);
    for (const [group, members] of groupBy(own, pick)) {
      if (!group) hold(members, 'broken-group', name);
      else if (group.readOnly) hold(members, 'read-only', name);
      else {
        destinations.push({ group, desiredEntries: members });
        schemaUpdates.push(...templates.updatesFor(name, group, concerns));
      }
    }
  };

  const sendToNew = (name: string, own: readonly DesiredEntry[]): void => {
    const twin = names.caseTwin(name, newNames);
    const fault = nameFault(name) ?? (twin && `differs from the group "${twin}" only in letter case`);
    const choice = fault ? undefined : templates.forNewGroup(name);
    if (choice && !choice.template) {
      for (const { asset } of own)
        concerns.push({ id: 'missing-template', asset, rule: choice.rule, group: name, exists: false });
      return;
    }
    const created = fault
      ? { cause: fault }
      : factory.create(name, choice?.template ?? factory.copyOf(predecessorOf(name, own, request, names)));
    if (!('cause' in created))
      return void destinations.push({
        group: created.group,
        created,
        desiredEntries: onTopOf(created.group, own, request),
      });
    for (const wish of own) {
      concerns.push({
        id: 'invalid-group-name',
        asset: wish.asset,
        rule: groupRule(wish),
        value: name,
        cause: created.cause,
      });
    }
  };

  for (const [name, own] of byName) {
    const groups = names.groupsNamed(name);
    if (groups.length > 0) {
      sendToExisting(name, groups, own);
      continue;
    }
    // To create the group again would undo a rename that somebody made in Unity.
    const renamed = renamedGroupOf(name, request, names);
    // Once one list creates the group it exists for all, or a second run would have more to do.
    if (own.some(mayCreateGroup) && (!renamed || request.force)) sendToNew(name, own);
    else reportMissing(own, name, renamed ?? currentGroupOf(own, request));
  }
  return { destinations, schemaUpdates };
}
