import { count, formatNumber, listSome } from '../base/text.js';
import { isReadOnly, keptOfKind, type Plan } from '../plan/plan.js';
import type { EntryValues } from '../unity/group.js';
import type { CheckContext, CheckInfo, CheckSetting, CoverageNotes } from './check.js';
import { activeRules } from './idle-rules.js';
import { levelOf } from './run-checks.js';

/** What a run checked and what it could not check, so that the user knows what a run without findings means. */
export interface Coverage extends CoverageNotes {
  /** Only for a check of the whole project: how many entries there are, and how many of them follow a rule. */
  readonly entries?: { readonly total: number; readonly managed: number };
}

function countManaged(entries: readonly EntryValues[], { claims }: Plan): Coverage['entries'] {
  const claimed = new Set(claims.map(({ asset }) => asset.guid));
  const managed = entries.filter((entry) => claimed.has(entry.guid) && !isReadOnly(entry));
  return { total: entries.length, managed: managed.length };
}

/** Call this after the checks have run, because they add notes to the context. */
export function coverageOf(
  { lists, entries, coverage, command, concerns, plan }: CheckContext,
  checks: readonly CheckInfo[],
  settings: ReadonlyMap<string, CheckSetting>,
): Coverage {
  const ruleCount = lists.flatMap(({ rules }) => rules).length;
  const activeRuleCount = activeRules(lists).length;
  const isOff = (check: CheckInfo): boolean => levelOf(check, settings) === 'off';
  const switchedOff = checks.filter((check) => check.level !== 'off' && isOff(check)).map(({ id }) => id);
  const skipsLoadCalls = command === 'check' && checks.some((check) => check.id === 'unknown-key' && isOff(check));
  const unknownClassCount = new Set(concerns('unknown-class').map(({ asset }) => asset)).size;
  const unknownFieldCount = new Set(concerns('unknown-field').map(({ asset }) => asset)).size;
  const unknownMatchCount = keptOfKind(plan, 'unknown-match', 'assumed-match').length;

  const checked: string[] = [];
  if (ruleCount > 0) checked.push(count(activeRuleCount, 'rule'));
  checked.push(count(entries().length, 'entry', 'entries'), ...coverage.checked);

  const unseen: string[] = [];
  if (ruleCount === 0) unseen.push('which assets should have entries (there are no rules)');
  if (activeRuleCount < ruleCount) unseen.push(count(ruleCount - activeRuleCount, 'disabled rule'));
  if (unknownClassCount > 0) unseen.push(`${count(unknownClassCount, 'asset')} whose class is unknown`);
  if (unknownFieldCount > 0) unseen.push(`${count(unknownFieldCount, 'asset')} with a field that cannot be read`);
  if (unknownMatchCount > 0)
    unseen.push(`${count(unknownMatchCount, 'entry', 'entries')} for which it is unknown whether a rule matches`);
  unseen.push(...coverage.unseen);
  if (switchedOff.length > 0) unseen.push(`${listSome(switchedOff)} (turned off)`);
  if (skipsLoadCalls) unseen.push('load calls in C# code (unknown-key is turned off)');

  const isFullCheck = command === 'check' && !plan.scope;
  return { entries: isFullCheck ? countManaged(entries(), plan) : undefined, checked, unseen };
}

export function coverageText({ checked, unseen, entries }: Coverage): string {
  const sentences = [`Checked ${listSome(checked, Infinity)}.`];
  if (entries)
    sentences.push(`Rules manage ${formatNumber(entries.managed)} of ${count(entries.total, 'entry', 'entries')}.`);
  if (unseen.length > 0) sentences.push(`Not checked: ${unseen.join('; ')}.`);
  return sentences.join(' ');
}
