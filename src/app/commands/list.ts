import { AddrulesError } from '../../pure/base/errors.js';
import { count } from '../../pure/base/text.js';
import type { ListedBundle } from '../../pure/list/bundles.js';
import { type EntryQuery, type ListedEntry, listEntries } from '../../pure/list/entries.js';
import { type ListedGroup, listGroups } from '../../pure/list/groups.js';
import { whyNoEntries, whyNoGroup, whyRuleTakesNothing } from '../../pure/list/nothing-listed.js';
import { listRuleEntries, rulesNamed } from '../../pure/list/rule-entries.js';
import type { Rule } from '../../pure/rules/rule.js';
import type { BlindSpots } from '../engine/analysis.js';
import { type CommandContext, createCommandContext, type ProjectOptions } from '../engine/command-context.js';
import { assetsWithin, resolvePaths } from '../engine/path-arguments.js';
import { openProject, type Project } from '../engine/project.js';

export interface ListOptions extends ProjectOptions {
  /** Only the assets at and beneath these paths. */
  paths?: string[];
  /** A wildcard for the group's name. It also works with `groups` and `bundles`. */
  group?: string;
  /** A wildcard that one of the labels must match. */
  label?: string;
  /** A wildcard for the address. */
  address?: string;
  /** Only the writable entries that no rule matches. */
  unmanaged?: boolean;
  /** List what the rule of this name takes and gives, whether or not that is applied yet. */
  rule?: string;
  /** List the groups, with their settings. */
  groups?: boolean;
  /** List the bundles that a build would make. */
  bundles?: boolean;
  /** With `bundles`: the output of a Unity build, from which the bundles get their built sizes. */
  build?: string;
}

/** What `list --json` prints. It has one of the three keys. */
export interface ListResult {
  entries?: ListedEntry[];
  groups?: ListedGroup[];
  bundles?: ListedBundle[];
}

/** The result, and what only people are told. */
interface ListAnswer {
  readonly result: ListResult;
  /** A function, because working out why a list is empty takes time that a script should not spend. */
  readonly notes: () => string[];
  readonly blindSpots?: BlindSpots;
}

function checkCombination(options: ListOptions): void {
  const { paths = [], label, address, unmanaged, rule, groups, bundles, build } = options;
  if (groups && bundles) throw new AddrulesError('--groups cannot be used with --bundles. Run one after the other.');
  if (build !== undefined && !bundles)
    throw new AddrulesError('--build gives the built sizes of bundles, so it needs --bundles.');
  if (unmanaged && rule !== undefined)
    throw new AddrulesError('--unmanaged cannot be used with --rule, because it lists what no rule matches.');
  const entryFilter = [
    label !== undefined && '--label',
    address !== undefined && '--address',
    unmanaged && '--unmanaged',
    rule !== undefined && '--rule',
    paths.length > 0 && 'a path',
  ].find(Boolean);
  if (entryFilter && (groups || bundles)) {
    throw new AddrulesError(
      `${groups ? '--groups' : '--bundles'} cannot be used with ${entryFilter}, which chooses entries. To choose groups, use --group NAME.`,
    );
  }
}

function entryListing({ snapshot, config: { lists } }: Project, query: EntryQuery): ListAnswer {
  const entries = listEntries(snapshot, lists, query);
  return {
    result: { entries },
    notes: () => (entries.length > 0 ? [] : [whyNoEntries(snapshot, query, listEntries(snapshot, [], {}))]),
  };
}

function ruleListing({ snapshot, config: { lists } }: Project, name: string, query: EntryQuery): ListAnswer {
  const rules = rulesNamed(name, lists);
  const { entries, invalidCount } = listRuleEntries(snapshot, lists, rules, query);
  const notes = (): string[] => {
    if (invalidCount > 0) {
      return [
        `Not listed: ${count(invalidCount, 'asset')} whose group, address or label would not be valid. "addrules check" says why.`,
      ];
    }
    if (entries.length > 0) return [];
    const taken = listRuleEntries(snapshot, lists, rules, {}).entries.length;
    if (taken === 0) return [whyRuleTakesNothing(rules[0] as Rule, lists)];
    return [`The rule "${name}" takes ${count(taken, 'asset')}, but the other conditions leave none. Leave one out.`];
  };
  return { result: { entries }, notes };
}

function groupListing({ snapshot }: Project, wildcard: string | undefined): ListAnswer {
  const groups = listGroups(snapshot, wildcard);
  return {
    result: { groups },
    notes: () => (groups.length > 0 ? [] : [whyNoGroup(snapshot, wildcard) ?? 'The project has no groups.']),
  };
}

export async function runList(context: CommandContext, options: ListOptions): Promise<ListAnswer> {
  checkCombination(options);
  const project = openProject(context);
  const { group, label, address, unmanaged, rule } = options;
  if (options.groups) return groupListing(project, group);
  if (options.bundles) {
    // The model of bundles is loaded only here, so that the other lists start sooner.
    const { bundleListing } = await import('../engine/bundle-listing.js');
    return bundleListing(context, project, options);
  }

  const { assets } = project.snapshot;
  const paths = resolvePaths(project.root, assets, options.paths ?? []);
  const query = { group, label, address, unmanaged, scope: paths && new Set(assetsWithin(assets, paths)) };
  return rule === undefined ? entryListing(project, query) : ruleListing(project, rule, query);
}

/** Lists entries, groups or bundles. It needs no rules, and writes nothing. */
export async function list(options: ListOptions = {}): Promise<ListResult> {
  return (await runList(createCommandContext(options), options)).result;
}
