import { lazy } from '../base/collections.js';
import { foldCase } from '../base/text.js';
import { hasType } from '../rules/rule-pattern.js';
import type { Rule } from '../rules/rule.js';
import { ruleRunner } from '../rules/runner.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { adviceOn, inAnyCase, compileSpelling, respellingsOf, quickPathTest, spellingOf } from './respellings.js';

/** Returns a function that looks for a typo in the pattern, type or excludes of a rule that matches nothing. */
export function patternHintFinder(snapshot: Snapshot): (rule: Rule) => string | undefined {
  const runner = ruleRunner(snapshot);
  const allAssets = lazy(() => snapshot.assets.all());
  const lowerCasePaths = lazy(() => allAssets().map(({ path }) => foldCase(path)));
  return (rule) => {
    const written = spellingOf(rule);
    if (!written) return undefined;
    const mayMatch = quickPathTest(written, rule);
    const paths = lowerCasePaths();
    const candidates = allAssets().filter(
      ({ path }, i) => mayMatch(paths[i] as string) && !snapshot.whyNotAddressable(path),
    );
    const ofType = candidates.filter(({ path, folder }) => hasType(rule.spec, path, folder));
    const notExcluded = ofType.filter(({ path, folder }) => !rule.excludes(path, folder));

    const asWritten = compileSpelling(written, rule);
    // If the pattern, the type and the excludes accept an asset, the cause is another key of the rule.
    if (runner.find(notExcluded, asWritten)) return undefined;
    const excluded = runner.find(ofType, asWritten);
    if (excluded) return `Its "exclude" rejects every asset that its pattern matches, such as ${excluded.path}.`;

    // A skip rule is meant for files: if it skipped only a folder, the files in it would still be claimed.
    const targets = rule.spec.skip && !rule.spec.type ? notExcluded.filter(({ folder }) => !folder) : notExcluded;
    const respellings = targets.length > 0 ? respellingsOf(written, rule).slice(1) : [];
    for (const ignoreCase of [false, true]) {
      for (const exact of respellings) {
        const respelling = ignoreCase ? inAnyCase(exact, rule) : exact;
        const match = runner.find(targets, respelling.matches);
        if (match) return `${adviceOn(respelling, rule, [match])} That matches ${match.path}.`;
      }
    }
    const ofOtherType = runner.find(candidates, asWritten);
    return ofOtherType && `Its pattern matches ${ofOtherType.path}, but its "type" rejects that asset.`;
  };
}
