import { sameSet } from '../../base/collections.js';
import { count, nfc, quote } from '../../base/text.js';
import { resultAt } from '../../plan/entry-labels.js';
import { GroupNames } from '../../plan/group-names.js';
import { uncertaintyText } from '../../plan/concerns.js';
import type { InvalidOutcome, Outcome } from '../../rules/outcome.js';
import { winnerIn } from '../../rules/rule-list.js';
import { describeRule } from '../../rules/rule.js';
import { withTimeLimit } from '../../rules/time-limit.js';
import { NO_MATCH, matchRules } from '../../rules/match-rules.js';
import { looksLikePath, whyInvisible } from '../../unity/asset-paths.js';
import { normalizeGroupName } from '../../unity/names.js';
import type { Check, CheckContext } from '../check.js';
import type { ExampleSpec } from '../examples.js';

const labelList = (labels: readonly string[]): string => `[${labels.map(quote).join(', ')}]`;

/** The rules are run from nothing: an entry that is there already would hide that they no longer give its values. */
function differences(example: ExampleSpec, outcome: Outcome | InvalidOutcome, names: GroupNames): string[] {
  if ('invalid' in outcome) return [`an invalid ${outcome.invalid.replace('-', ' ')} (${outcome.cause})`];
  const { group, address, labels } = example;
  const given = names.canonical(outcome.group);
  return [
    group !== undefined &&
      names.canonical(normalizeGroupName(group)) !== given &&
      `the group "${given}", not "${group}"`,
    address !== undefined &&
      nfc(address) !== nfc(outcome.address) &&
      `the address "${outcome.address}", not "${address}"`,
    labels &&
      !sameSet(labels.map(nfc), outcome.labels.map(nfc)) &&
      `the labels ${labelList(outcome.labels)}, not ${labelList(labels)}`,
  ].filter((text) => typeof text === 'string');
}

function faultOf(example: ExampleSpec, path: string, folder: boolean, context: CheckContext): string | undefined {
  const { snapshot, lists } = context;
  // With "claimed: false", such a path would hold whatever the rules are.
  if (!looksLikePath(path)) return 'its path must start with "Assets/" or "Packages/"';
  const refusal = whyInvisible(path, folder) ?? snapshot.whyNotAddressable(path);
  const {
    claims: steps,
    unknown: held,
    rejected,
  } = refusal ? NO_MATCH : withTimeLimit(() => matchRules(lists, path, folder));
  if (held) return void context.coverage.unseen.push(`the example for ${path} (${uncertaintyText(held)})`);
  const rules = steps.map(({ rule }) => describeRule(rule)).join(' with ');
  if (example.claimed === false) return steps.length > 0 ? `${rules} claims it` : undefined;
  if (steps.length > 0) {
    const outcome = withTimeLimit(() => resultAt(context, { path, folder })) as Outcome | InvalidOutcome;
    const found = differences(example, outcome, GroupNames.of(snapshot));
    return found.length > 0 ? `${rules} gives ${found.join('; and ')}` : undefined;
  }
  if (rejected) return `its version is not within ${rejected.list.versions}`;
  const skip = withTimeLimit(() => lists.map((list) => list.enabled && winnerIn(list, path, folder)).find(Boolean));
  return refusal ?? (skip ? `${describeRule(skip)} skips it` : 'no rule claims it');
}

export const failedExample: Check = {
  id: 'failed-example',
  level: 'error',
  description: 'An item of "examples" does not hold.',
  run(context) {
    const { examples, snapshot, coverage } = context;
    const noted = coverage.unseen.length;
    const issues = examples.flatMap(({ place, ...example }) => {
      const typed = nfc(example.path).replaceAll('\\', '/').replace(/^\.\//, '');
      const path = typed.replace(/\/$/, '');
      const fault = faultOf(example, path, snapshot.assets.at(path)?.folder ?? path !== typed, context);
      if (fault === undefined) return [];
      const { claimed, group, address, labels } = example;
      return {
        message: `The example for ${path} does not hold: ${fault}. Correct the rules, or the example if the change is meant.`,
        paths: [path],
        parts: [JSON.stringify([path, claimed, group, address, labels])],
        ...place,
      };
    });
    if (examples.length > 0)
      coverage.checked.push(count(examples.length - (coverage.unseen.length - noted), 'example'));
    return issues;
  },
};
