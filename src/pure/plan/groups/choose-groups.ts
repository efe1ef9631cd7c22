// The stage that finds or creates the group of each desired entry. An entry that cannot have its group becomes a concern.
import { getOrCreate, groupBy } from '../../base/collections.js';
import { nfc, ordinal } from '../../base/text.js';
import type { Rule } from '../../rules/rule.js';
import { ruleRunner } from '../../rules/runner.js';
import type { GroupFile } from '../../unity/group.js';
import { whyInvalidName } from '../../unity/names.js';
import type { GroupTemplate } from '../../unity/schema.js';
import type { DesiredEntry } from '../claims/desired-entry.js';
import { outcomeAt } from '../shared/label-rules.js';
import { GroupFactory } from './group-factory.js';
import { GroupNames } from '../shared/group-names.js';
import type { Concern } from '../plan.js';
import type { PlanRequest } from '../request.js';
import { literalGroupName } from '../shared/rule-reach.js';
import { updateGroupTest } from '../shared/update-groups.js';
import type { Destination } from './destination.js';
import { GroupTemplateChooser } from './group-templates.js';
import { currentGroupOf, predecessorOf, renamedGroupOf } from './renamed-groups.js';

export interface ChosenGroups {
  readonly destinations: readonly Destination[];
  /** The group templates that existing groups must follow, because of `templateMode: always`. */
  readonly templates: ReadonlyMap<GroupFile, GroupTemplate>;
  readonly concerns: readonly Concern[];
}

export function chooseGroups(request: PlanRequest, desiredEntries: readonly DesiredEntry[]): ChosenGroups {
  const byUpdateGroup = groupBy(desiredEntries, updateGroupFinder(request));
  const chooser = new GroupChooser(request, byUpdateGroup.get(undefined) ?? []);
  for (const [group, staying] of byUpdateGroup)
    if (group) chooser.destinations.push({ kind: 'content-update', group, desiredEntries: staying });
  chooser.chooseAll();
  return chooser;
}

/**
 * Returns a function that gives the update group in which an entry has to stay, if there is one. The group that the
 * rules name cannot be updated, so if the entry went back there, players would get the asset from the old bundle.
 */
function updateGroupFinder(request: PlanRequest): (desired: DesiredEntry) => GroupFile | undefined {
  const names = GroupNames.of(request.snapshot);
  const isUpdateGroup = updateGroupTest(request);
  const updateGroups = request.snapshot.groups.filter(({ name, readOnly }) => !readOnly && isUpdateGroup(name));
  if (request.fullRelease || updateGroups.length === 0) return () => undefined;
  return ({ earlierEntry, existing, outcome }) => {
    const group = updateGroups.find(({ id }) => id === (earlierEntry ?? existing)?.group.id);
    return group && !isUpdateGroup(names.canonical(outcome.group)) ? group : undefined;
  };
}

/** The rule that named the entry's group. */
function groupRule({ outcome, rule }: DesiredEntry): Rule {
  return outcome.groupClaims[0]?.rule ?? rule;
}

function mayCreateGroup({ outcome }: DesiredEntry): boolean {
  return outcome.groupClaims.some(({ list }) => list.allowGroupCreation);
}

/**
 * The entries by the name of their group, sorted by name. A name that comes from a path may differ from an existing
 * group's in letter case, and then means that group. In a name that is written out in a rule, that is a typo to report.
 */
function byGroupName(desiredEntries: readonly DesiredEntry[], names: GroupNames): [string, DesiredEntry[]][] {
  const literalNames = new Map<Rule, string | undefined>();
  const nameOf = (desired: DesiredEntry): string => {
    const rule = groupRule(desired);
    const name = nfc(desired.outcome.group);
    const isWrittenOut = getOrCreate(literalNames, rule, () => literalGroupName(rule, names)) === name;
    return isWrittenOut ? name : names.canonical(desired.outcome.group);
  };
  return [...groupBy(desiredEntries, nameOf)].sort(([a], [b]) => ordinal(a, b));
}

/**
 * An interrupted run may have left the new group's file, and an asset's only entry may be in it. The rules are then
 * applied on top of that entry, so that what was set by hand stays.
 */
function onTopOfEntriesIn(
  group: GroupFile,
  desiredEntries: readonly DesiredEntry[],
  request: PlanRequest,
): readonly DesiredEntry[] {
  if (group.entries.length === 0) return desiredEntries;
  const entriesByGuid = new Map(group.entries.map((entry) => [entry.guid, entry]));
  return ruleRunner(request.snapshot).map(desiredEntries, (desired, matcher) => {
    const earlierEntry = desired.existing ? undefined : entriesByGuid.get(desired.guid);
    const outcome = earlierEntry && outcomeAt(matcher, request, desired.asset, earlierEntry);
    if (!outcome || 'invalid' in outcome) return desired;
    return { ...desired, address: outcome.address, outcome, earlierEntry };
  });
}

class GroupChooser implements ChosenGroups {
  readonly destinations: Destination[] = [];
  readonly templates = new Map<GroupFile, GroupTemplate>();
  readonly concerns: Concern[];

  private readonly names: GroupNames;
  private readonly templateChooser: GroupTemplateChooser;
  private readonly factory: GroupFactory;
  private readonly entriesByName: [string, DesiredEntry[]][];
  /** The names of the groups that this plan may create. */
  private readonly newNames: string[];

  constructor(
    private readonly request: PlanRequest,
    desiredEntries: readonly DesiredEntry[],
  ) {
    this.names = GroupNames.of(request.snapshot);
    this.templateChooser = new GroupTemplateChooser(request, desiredEntries);
    this.factory = new GroupFactory(request.snapshot, request.outside, request);
    this.concerns = this.templateChooser.conflicts();
    this.entriesByName = byGroupName(desiredEntries, this.names);
    this.newNames = this.entriesByName
      .filter(([name, entries]) => this.names.groupsNamed(name).length === 0 && entries.some(mayCreateGroup))
      .map(([name]) => name);
  }

  chooseAll(): void {
    for (const [name, entries] of this.entriesByName) {
      const groups = this.names.groupsNamed(name);
      if (groups.length > 0) this.useExistingGroup(name, groups, entries);
      else this.handleMissingGroup(name, entries);
    }
  }

  private useExistingGroup(name: string, groups: readonly GroupFile[], entries: readonly DesiredEntry[]): void {
    const { defaultGroup } = this.request.snapshot;
    const groupOf = ({ outcome, existing }: DesiredEntry): GroupFile | undefined => {
      if (outcome.group === '' && defaultGroup) return defaultGroup;
      if (groups.length === 1) return groups[0];
      // Several groups have this name, so we can only leave an entry in the one that it is already in.
      return groups.find((group) => group === existing?.group);
    };
    for (const [group, members] of groupBy(entries, groupOf)) {
      if (!group || group.readOnly) {
        const id = group ? 'read-only' : 'broken-group';
        this.block(members, (about) => ({ id, ...about, group: name }));
        continue;
      }
      this.destinations.push({ kind: 'existing', group, desiredEntries: members });
      this.concerns.push(...this.templateChooser.missingTemplateConcerns(name));
      const template = this.templateChooser.forExistingGroup(name, group);
      if (template) this.templates.set(group, template);
    }
  }

  private handleMissingGroup(name: string, entries: readonly DesiredEntry[]): void {
    const { request } = this;
    // If somebody renamed the group in Unity, creating it again would undo that.
    const renamed = renamedGroupOf(name, request, this.names);
    // If one list may create the group, the entries of all lists go into it. Otherwise a second run would add them.
    if (entries.some(mayCreateGroup) && (!renamed || request.force)) {
      this.createGroup(name, entries);
      return;
    }
    const currentGroup = renamed ?? currentGroupOf(entries, request);
    this.block(entries, (about) => ({ id: 'missing-group', ...about, group: name, currentGroup }));
  }

  private createGroup(name: string, entries: readonly DesiredEntry[]): void {
    const { request, names, factory } = this;
    const similarName = names.nameInOtherCase(name, this.newNames);
    const fault =
      whyInvalidName(name) ?? (similarName && `differs from the group "${similarName}" only in letter case`);
    if (fault) {
      this.blockInvalidName(entries, name, fault);
      return;
    }
    const choice = this.templateChooser.forNewGroup(name);
    if (choice && !choice.template) {
      this.block(entries, ({ asset }) => ({
        id: 'missing-template',
        asset,
        rule: choice.rule,
        group: name,
        exists: false,
      }));
      return;
    }
    const model = choice?.template ?? factory.copyOf(predecessorOf(name, entries, request, names));
    const newGroup = factory.create(name, model);
    if ('cause' in newGroup) {
      this.blockInvalidName(entries, name, newGroup.cause);
      return;
    }
    const { group } = newGroup;
    this.destinations.push({ kind: 'new', group, newGroup, desiredEntries: onTopOfEntriesIn(group, entries, request) });
  }

  private blockInvalidName(entries: readonly DesiredEntry[], name: string, cause: string): void {
    this.block(entries, (about) => ({ id: 'invalid-group-name', ...about, value: name, cause }));
  }

  /** Records a concern for each of these entries, which get no destination. */
  private block(
    entries: readonly DesiredEntry[],
    concernFor: (about: Pick<Concern, 'asset' | 'rule'>) => Concern,
  ): void {
    for (const desired of entries) this.concerns.push(concernFor({ asset: desired.asset, rule: groupRule(desired) }));
  }
}
