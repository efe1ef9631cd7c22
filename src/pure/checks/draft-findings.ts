// Shapes of finding that several checks share.
import { groupBy } from '../base/collections.js';
import { listSome } from '../base/text.js';
import type { Concern } from '../plan/plan.js';
import type { EntryValues } from '../unity/group.js';
import { describeRule, type Rule } from '../rules/rule.js';
import { safeFileStem } from '../unity/names.js';
import type { CheckContext, DraftFinding } from './check.js';

/** A finding about one asset, which points at the rule that matches it. */
export function ruleFinding({ asset, rule }: Concern, message: string): DraftFinding {
  return { message, paths: [asset.path], ...rule.place };
}

/** One finding for each pair of group and rule, with all the assets that are blocked there. */
export function findingsByGroup<C extends Concern & { group: string }>(
  concerns: readonly C[],
  messageFor: (first: C, assets: string) => string,
): DraftFinding[] {
  return [...groupBy(concerns, ({ group }) => group).values()]
    .flatMap((sameGroup) => [...groupBy(sameGroup, ({ rule }): Rule => rule).values()])
    .map((sameRule) => {
      const first = sameRule[0] as C;
      const paths = sameRule.map(({ asset }) => asset.path);
      return { message: messageFor(first, listSome(paths, 3)), paths, ...first.rule.place };
    });
}

/** A finding about a rule that gives an asset an address, label or group name that cannot be used. */
export function invalidValueFinding(
  concern: Concern & { value: string | undefined; cause: string },
  kind: 'address' | 'label' | 'group name',
  howToFix: string,
): DraftFinding {
  const { asset, rule, value, cause } = concern;
  const message =
    value === undefined
      ? `${asset.path}: ${describeRule(rule)} cannot work out the ${kind}, because ${cause}. So the entry is not added or changed. ${howToFix}`
      : `${asset.path}: ${describeRule(rule)} sets the ${kind} "${value}", which ${cause}. So the entry is not added or changed. ${howToFix}`;
  return ruleFinding(concern, message);
}

/** One finding for each reason why a fact that a rule needs cannot be read. `problemOf` starts the message. */
export function unknownFactFindings(
  concerns: readonly (Concern & { reason: string; howToFix?: string })[],
  problemOf: (assets: string) => string,
): DraftFinding[] {
  return [...groupBy(concerns, ({ reason }) => reason).values()].map((sameReason) => {
    const { rule, reason, howToFix } = sameReason[0] as (typeof sameReason)[number];
    const paths = [...new Set(sameReason.map(({ asset }) => asset.path))];
    const effect = rule.spec.labelsOnly
      ? 'does not add or remove labels for such assets'
      : 'does not add, change or remove entries for such assets';
    const message = `${problemOf(listSome(paths, 3))}, because ${reason}. So ${describeRule(rule)} ${effect}. ${howToFix}`;
    return { message, paths, ...rule.place };
  });
}

/** The message for a group that is on disk but not in the commit. It is undefined for any other group. */
export function uncommittedGroupMessage({ snapshot, untracked }: CheckContext, name: string): string | undefined {
  const found = untracked(`${snapshot.configFolder.file}/AssetGroups/${safeFileStem(name)}.asset`);
  return found && `The group "${name}" is not in the commit. Run "${found.add}".`;
}

/** A finding that points at an entry in its group file. `subject` is the asset's path, or else names the entry. */
export function entryFinding(
  context: CheckContext,
  entry: EntryValues,
  messageFor: (subject: string) => string,
): DraftFinding {
  const path = context.pathOf(entry.guid);
  return {
    message: messageFor(path ?? `The entry "${entry.address}"`),
    paths: path === undefined ? [] : [path],
    parts: [entry.guid],
    ...context.placeOf(entry),
  };
}
