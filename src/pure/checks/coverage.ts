import { count, grouped, listSome } from '../base/text.js';
import { isReadOnly, type EntryValues, type Plan } from '../plan/plan.js';
import type { CheckContext, CheckInfo, CheckSetting } from './check.js';
import { activeRules } from './losing-rules.js';
import { levelOf } from './run-checks.js';

/** What a run looked at and what it could not see, so that silence means checked. Each item is a phrase. */
export interface Coverage {
  readonly checked: string[];
  readonly unseen: string[];
  /** Only for a check of the whole project: how many entries there are, and how many of them follow a rule. */
  readonly entries?: { readonly total: number; readonly managed: number };
}

function countManaged(entries: readonly EntryValues[], { claims }: Plan): Coverage['entries'] {
  const claimed = new Set(claims.map(({ asset }) => asset.guid));
  const managed = entries.filter((entry) => claimed.has(entry.guid) && !isReadOnly(entry));
  return { total: entries.length, managed: managed.length };
}

/** Call it once the checks have added their own notes. */
export function coverageOf(
  { lists, entries, coverage, command, concerns, plan }: CheckContext,
  checks: readonly CheckInfo[],
  settings: ReadonlyMap<string, CheckSetting>,
): Coverage {
  const all = lists.flatMap(({ rules }) => rules).length;
  const active = activeRules(lists).length;
  const isOff = (check: CheckInfo): boolean => levelOf(check, settings) === 'off';
  const switchedOff = checks.filter((check) => check.level !== 'off' && isOff(check)).map(({ id }) => id);
  const ignoresCode = command === 'check' && checks.some((check) => check.id === 'unknown-key' && isOff(check));
  const classless = new Set(concerns('unknown-class').map(({ asset }) => asset)).size;
  const held = plan.kept.filter(({ cause }) => cause === 'unknown').length;
  return {
    entries: command === 'check' && !plan.scope ? countManaged(entries(), plan) : undefined,
    checked: [
      ...(all > 0 ? [count(active, 'rule')] : []),
      count(entries().length, 'entry', 'entries'),
      ...coverage.checked,
    ],
    unseen: [
      ...(all === 0 ? ['which assets should have entries (there are no rules)'] : []),
      ...(active < all ? [count(all - active, 'disabled rule')] : []),
      ...(classless > 0 ? [`${count(classless, 'asset')} whose class is unknown`] : []),
      ...(held > 0 ? [`${count(held, 'entry', 'entries')} that a rule may or may not match`] : []),
      ...coverage.unseen,
      ...(switchedOff.length > 0 ? [`${listSome(switchedOff)} (off)`] : []),
      ...(ignoresCode ? ['load calls (unknown-key is off)'] : []),
    ],
  };
}

export function coverageText({ checked, unseen, entries }: Coverage): string {
  const sentences = [`Checked ${listSome(checked, Infinity)}.`];
  if (entries) {
    const verb = entries.total === 1 ? 'follows' : 'follow';
    sentences.push(`${grouped(entries.managed)} of ${count(entries.total, 'entry', 'entries')} ${verb} a rule.`);
  }
  if (unseen.length > 0) sentences.push(`Not checked: ${unseen.join('; ')}.`);
  return sentences.join(' ');
}
