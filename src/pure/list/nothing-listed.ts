// Says why a list is empty, and what to try.
import { didYouMean } from '../base/suggest.js';
import type { RuleList } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { EntryQuery, ListedEntry } from './entries.js';
import { wildcardTest } from './filters.js';

/** A sentence about a wildcard that matches none of the values. Undefined if it matches one, or was not given. */
function whyNoMatch(kind: string, wildcard: string | undefined, values: readonly string[]): string | undefined {
  if (wildcard === undefined || values.some(wildcardTest(wildcard))) return undefined;
  const wider = `*${wildcard}*`;
  const partHint = values.some(wildcardTest(wider)) ? ` To match a part of it, use --${kind} "${wider}".` : '';
  return `No ${kind} matches "${wildcard}".${didYouMean(wildcard, new Set(values)) || partHint}`;
}

export function whyNoGroup({ groups }: Snapshot, wildcard: string | undefined): string | undefined {
  const names = groups.map(({ name }) => name);
  const reason = whyNoMatch('group', wildcard, names);
  return reason && `${reason} "addrules list --groups" shows all groups.`;
}

/** `unfiltered` is the list without the query. */
export function whyNoEntries(snapshot: Snapshot, query: EntryQuery, unfiltered: readonly ListedEntry[]): string {
  const { group, label, address, scope, unmanaged } = query;
  const isGroup = wildcardTest(group);
  const labels = unfiltered.flatMap((entry) => entry.labels);
  const addresses = unfiltered.map((entry) => entry.address);
  if (!unfiltered.some((entry) => isGroup(entry.group))) {
    if (group === undefined) return 'The project has no entries. "addrules apply" adds those that the rules ask for.';
    return whyNoGroup(snapshot, group) ?? `There are no such entries in the groups that match "${group}".`;
  }
  const reason = whyNoMatch('label', label, labels) ?? whyNoMatch('address', address, addresses);
  if (reason) return reason;
  const conditionCount = [group, label, address, scope, unmanaged || undefined].filter((c) => c !== undefined).length;
  if (conditionCount > 1) return 'No entry matches all of these conditions together. Leave one of them out.';
  if (unmanaged) return 'Every writable entry follows a rule.';
  return 'There is no entry at that path. "addrules why PATH" shows whether an asset ships as a dependency.';
}

export function whyRuleTakesNothing(rule: Rule, lists: readonly RuleList[]): string {
  const subject = `The rule "${rule.name}"`;
  if (rule.spec.enabled === false) return `${subject} is disabled, so it takes no assets.`;
  if (lists.some(({ enabled, rules }) => !enabled && rules.includes(rule)))
    return `${subject} is in a disabled rule list, so it takes no assets.`;
  const advice = '"addrules explain PATH" shows what the rules do with one asset.';
  if (rule.spec.skip) return `${subject} has "skip", so it gives no entries. ${advice}`;
  return `${subject} takes no assets. ${advice}`;
}

export function whyNoBundles(snapshot: Snapshot, wildcard: string | undefined): string {
  return (
    whyNoGroup(snapshot, wildcard) ??
    'There are no bundles to list. A group makes bundles only if it has entries and is included in the build.'
  );
}
