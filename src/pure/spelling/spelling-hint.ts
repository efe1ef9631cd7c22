import { lazy } from '../base/collections.js';
import { foldCase } from '../base/text.js';
import { hasType } from '../rules/rule-pattern.js';
import type { Rule } from '../rules/rule.js';
import { forEachWithTimeLimit, withTimeLimit } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { adviceOn, inAnyCase, matcherOf, type Respelling, respellingsOf, sieveFor, spellingOf } from './respellings.js';

function firstOf(assets: readonly Asset[], test: (asset: Asset) => boolean): Asset | undefined {
  let found: Asset | undefined;
  forEachWithTimeLimit(assets, (asset) => (found ??= test(asset) ? asset : undefined));
  return found;
}

/** Gives, for a rule that matches nothing, the slip in its pattern, type or excludes, if one can be found. */
export function spellingHints({ assets, whyNotAddressable: refusal }: Snapshot): (rule: Rule) => string | undefined {
  const all = lazy(() => assets.all());
  const folded = lazy(() => all().map(({ path }) => foldCase(path)));
  return (rule) => {
    const written = spellingOf(rule);
    if (!written) return undefined;
    const [passes, paths] = [sieveFor(written, rule), folded()];
    const near = all().filter(({ path }, i) => passes(paths[i] as string) && !refusal(path));
    const typed = near.filter(({ path, folder }) => hasType(rule.spec, path, folder));
    const wanted = typed.filter(({ path, folder }) => !rule.excludes(path, folder));

    const matches = matcherOf(written, rule);
    const firstMatch = (some: readonly Asset[], test = matches): Asset | undefined =>
      firstOf(some, ({ path, folder }) => test(path, folder));
    // Then another of its keys is the cause.
    if (firstMatch(wanted)) return undefined;
    const excluded = firstMatch(typed);
    if (excluded) return `Its "exclude" takes all that its pattern matches, such as ${excluded.path}.`;

    // To skip a folder alone would leave its files claimed.
    const targets = rule.spec.skip && !rule.spec.type ? wanted.filter(({ folder }) => !folder) : wanted;
    const readings = targets.length > 0 ? respellingsOf(written, rule).slice(1) : [];
    for (const read of [(own: Respelling) => own, (own: Respelling) => inAnyCase(own, rule)]) {
      for (const reading of readings.map(read)) {
        const meant = firstMatch(targets, reading.matches);
        if (meant) return `${withTimeLimit(() => adviceOn(reading, rule, [meant]))} That matches ${meant.path}.`;
      }
    }
    const other = firstMatch(near);
    return other && `Its pattern matches ${other.path}, but that is not of its "type".`;
  };
}
