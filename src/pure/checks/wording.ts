import { groupBy } from '../base/collections.js';
import { listSome } from '../base/text.js';
import type { Concern, EntryValues } from '../plan/plan.js';
import { describeRule, type Rule } from '../rules/rule.js';
import { safeFileStem } from '../unity/names.js';
import type { CheckContext, Issue } from './check.js';

/** An issue about one asset, to be mended in the rule. */
export function ruleIssue({ asset, rule }: Concern, message: string): Issue {
  return { message, paths: [asset.path], ...rule.place };
}

/** One issue for each group and rule, with all the assets that they hold up. */
export function issuesByGroup<C extends Concern & { group: string }>(
  concerns: readonly C[],
  word: (first: C, assets: string) => string,
): Issue[] {
  return [...groupBy(concerns, ({ group }) => group).values()].flatMap((ofGroup) =>
    [...groupBy(ofGroup, ({ rule }): Rule => rule).values()].map((own) => {
      const paths = own.map(({ asset }) => asset.path);
      return { message: word(own[0] as C, listSome(paths, 3)), paths, ...own[0]?.rule.place };
    }),
  );
}

export function invalidValueIssue(
  concern: Concern & { value: string | undefined; cause: string },
  what: string,
  howToFix: string,
): Issue {
  const { asset, rule, value, cause } = concern;
  const fault = value === undefined ? `no ${what}: ${cause}` : `the ${what} "${value}", which ${cause}`;
  return ruleIssue(
    concern,
    `${asset.path}: ${describeRule(rule)} gives ${fault}. Nothing is written for this asset. ${howToFix}`,
  );
}

/** What to say if the group that a rule needs is on disk, and only left out of the commit. */
export function forgottenGroup({ snapshot, untracked }: CheckContext, name: string): string | undefined {
  const found = untracked(`${snapshot.configFolder.file}/AssetGroups/${safeFileStem(name)}.asset`);
  return found && `The group "${name}" is not in the commit. Run "${found.add}".`;
}

/** An issue about an entry, to be mended in its group. */
export function entryIssue(context: CheckContext, entry: EntryValues, word: (subject: string) => string): Issue {
  const path = context.pathOf(entry.guid);
  return {
    message: word(path ?? `The entry "${entry.address}"`),
    paths: path === undefined ? [] : [path],
    parts: [entry.guid],
    ...context.placeOf(entry),
  };
}
