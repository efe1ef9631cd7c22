import { sameSet } from '../../base/collections.js';
import { count, nfc, quote } from '../../base/text.js';
import { outcomeAt } from '../../plan/shared/label-rules.js';
import { GroupNames } from '../../plan/shared/group-names.js';
import { describeUnknownMatch } from '../../plan/shared/concerns.js';
import type { InvalidOutcome, Outcome } from '../../rules/outcome.js';
import { describeRule } from '../../rules/rule.js';
import { type AssetPath, ruleRunner } from '../../rules/runner.js';
import { looksLikePath, whyInvisible } from '../../unity/asset-paths.js';
import { normalizeGroupName } from '../../unity/names.js';
import type { Check, CheckContext } from '../check.js';
import type { ExampleSpec } from '../examples.js';

const labelList = (labels: readonly string[]): string => `[${labels.map(quote).join(', ')}]`;

/** Lists where the outcome differs from what the example expects. */
function differences(example: ExampleSpec, outcome: Outcome | InvalidOutcome, names: GroupNames): string[] {
  if ('invalid' in outcome) return [`an invalid ${outcome.invalid.replace('-', ' ')} (${outcome.cause})`];
  const { group, address, labels } = example;
  const givenGroup = names.canonical(outcome.group);
  const found: string[] = [];
  if (group !== undefined && names.canonical(normalizeGroupName(group)) !== givenGroup)
    found.push(`the group "${givenGroup}", not "${group}"`);
  if (address !== undefined && nfc(address) !== nfc(outcome.address))
    found.push(`the address "${outcome.address}", not "${address}"`);
  if (labels && !sameSet(labels.map(nfc), outcome.labels.map(nfc)))
    found.push(`the labels ${labelList(outcome.labels)}, not ${labelList(labels)}`);
  return found;
}

/** Returns undefined if the example is right. If that is unknown, it also adds a note to the coverage. */
function whyExampleFails(example: ExampleSpec, asset: AssetPath, context: CheckContext): string | undefined {
  const { snapshot, lists } = context;
  const { path, folder } = asset;
  // Otherwise a mistyped path with "claimed: false" would pass, whatever the rules are.
  if (!looksLikePath(path)) return 'its path must start with "Assets/" or "Packages/"';
  const refusal = whyInvisible(path, folder) ?? snapshot.whyNotAddressable(path);
  if (refusal) return example.claimed === false ? undefined : refusal;

  const runner = ruleRunner(snapshot);
  const result = runner.one(asset, (_, matcher) => matcher.match(lists, asset));
  if (result.kind === 'unknown') {
    context.coverage.unseen.push(`the example for ${path} (${describeUnknownMatch(result.unknown)})`);
    return undefined;
  }
  if (result.claims.length > 0) {
    const rules = result.claims.map(({ rule }) => describeRule(rule)).join(' with ');
    if (example.claimed === false) return `${rules} matches it, but the example has "claimed: false"`;
    // The asset's entry is left out, because its values would hide that the rules no longer give them.
    const outcome = runner.one(asset, (_, matcher) => outcomeAt(matcher, context, asset)) as Outcome | InvalidOutcome;
    const found = differences(example, outcome, GroupNames.of(snapshot));
    return found.length > 0 ? `${rules} sets ${found.join('; and ')}` : undefined;
  }
  if (example.claimed === false) return undefined;
  if (result.rejected) return `its version is outside the range ${result.rejected.list.versions}`;
  const enabledLists = lists.filter((list) => list.enabled);
  const skipRule = runner.map(enabledLists, (list, matcher) => matcher.winnerIn(list, asset)).find(Boolean);
  return skipRule ? `${describeRule(skipRule)} skips it` : 'no rule matches it';
}

export const failedExample: Check = {
  id: 'failed-example',
  level: 'error',
  description: 'The rules do not produce the result that an item of "examples" expects.',
  run(context) {
    const { examples, snapshot, coverage } = context;
    const earlierNoteCount = coverage.unseen.length;
    const findings = examples.flatMap(({ place, ...example }) => {
      const typed = nfc(example.path).replaceAll('\\', '/').replace(/^\.\//, '');
      const path = typed.replace(/\/$/, '');
      const folder = snapshot.assets.at(path)?.folder ?? typed.endsWith('/');
      const reason = whyExampleFails(example, { path, folder }, context);
      if (reason === undefined) return [];
      const { claimed, group, address, labels } = example;
      return {
        message: `The example for ${path} fails: ${reason}. Correct the rules. If the new result is what you want, update the example instead.`,
        paths: [path],
        parts: [JSON.stringify([path, claimed, group, address, labels])],
        ...place,
      };
    });
    const unknownCount = coverage.unseen.length - earlierNoteCount;
    if (examples.length > 0) coverage.checked.push(count(examples.length - unknownCount, 'example'));
    return findings;
  },
};
