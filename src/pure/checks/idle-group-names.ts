// A name under `groups` that matches no group does nothing. It is a typo, or it is for a group that will come later.
import { nearest } from '../base/suggest.js';
import { listSome, nfc, quote } from '../base/text.js';
import type { GroupItem } from '../group-settings/declared.js';
import type { CheckContext, DraftFinding } from './check.js';

interface IdleName {
  readonly name: string;
  /** The group that it probably means. */
  readonly meant: string | undefined;
}

const withoutNumbers = (name: string): string => name.replace(/\d+/g, '0');

function idleNamesOf({ names, exactNames, wildcards }: GroupItem, groupNames: ReadonlySet<string>): IdleName[] {
  const idle: IdleName[] = [];
  for (const name of exactNames) {
    if (groupNames.has(name)) continue;
    // Beside "Chapter-03", the name "Chapter-04" is the next chapter, and not a typo.
    const candidates = [...groupNames].filter((group) => withoutNumbers(group) !== withoutNumbers(name));
    idle.push({ name, meant: nearest(name, candidates) });
  }
  const writtenWildcards = names.filter((name) => !exactNames.has(nfc(name)));
  const firstMatch = (pattern: RegExp): string | undefined => [...groupNames].find((group) => pattern.test(group));
  wildcards.forEach((wildcard, i) => {
    if (firstMatch(wildcard) !== undefined) return;
    idle.push({ name: writtenWildcards[i] ?? '', meant: firstMatch(new RegExp(wildcard, `${wildcard.flags}i`)) });
  });
  return idle;
}

/** Reports the names that look like a typo. The others are noted as not checked. */
export function idleGroupNameFindings({ groups, plan, reportsIdleRules, coverage }: CheckContext): DraftFinding[] {
  if (groups.length === 0 || !reportsIdleRules || plan.scope) return [];
  const allGroups = [...plan.snapshot.groups, ...plan.newGroups.map(({ group }) => group)];
  const groupNames = new Set(allGroups.map(({ name }) => nfc(name)));
  const findings: DraftFinding[] = [];
  const others: string[] = [];
  for (const item of groups) {
    for (const { name, meant } of idleNamesOf(item, groupNames)) {
      if (meant === undefined) {
        others.push(quote(name));
        continue;
      }
      const message = `No group matches the name ${quote(name)} under "groups", so it gives no group its settings. Did you mean the group ${quote(meant)}?`;
      findings.push({ message, paths: [], parts: [`groups ${name}`], ...item.place });
    }
  }
  if (others.length > 0) coverage.unseen.push(`the settings for ${listSome(others)} (no group matches)`);
  return findings;
}
