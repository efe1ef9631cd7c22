// Works out what the author of a pattern that matches nothing may have meant. A "spelling" is a pattern with its key,
// and a "respelling" is that pattern with some typos fixed. Each respelling is tried with the real matcher.
import { foldCase } from '../base/text.js';
import { anyGlob } from '../rules/patterns.js';
import { patternKeyOf } from '../rules/rule-pattern.js';
import type { RuleSpec } from '../rules/rule-spec.js';
import { buildRule, type Rule } from '../rules/rule.js';
import { type AssetPath, type Matcher, runnerWithoutProject } from '../rules/runner.js';
import { CHOICES_CAUSE, SEVERAL_PATTERNS, TYPOS, type Spelling, fixChoices } from './typos.js';

/** Whether a spelling matches a path. It does not matter here whether Unity would refuse the path. */
export type SpellingTest = (asset: AssetPath, matcher: Matcher) => boolean;

export interface Respelling extends Spelling {
  /** The reasons why the pattern does not work as it is written. Each becomes a sentence. */
  readonly causes: readonly string[];
  readonly matches: SpellingTest;
}

/** The rule's pattern, or undefined if it has only conditions. */
export function spellingOf({ spec }: Rule): Spelling | undefined {
  const key = patternKeyOf(spec);
  return key && { key, text: spec[key] as string };
}

/** Compiles a spelling with the rule's options, but without its other keys. An invalid spelling matches nothing. */
export function compileSpelling({ key, text, ignoreCase }: Spelling, { spec, name, place }: Rule): SpellingTest {
  try {
    if (key === 'exclude') {
      const excludes = anyGlob([text], ignoreCase ?? spec.ignoreCase);
      return ({ path, folder }) => excludes(path, folder);
    }
    const patternOnly: RuleSpec = {
      [key]: text,
      name,
      skip: spec.skip,
      compat: spec.compat,
      ignoreCase: ignoreCase ?? spec.ignoreCase,
    };
    const patternRule = buildRule(patternOnly, place);
    return (asset, matcher) => !!matcher.includingRefused.matchRule(patternRule, asset);
  } catch {
    return () => false;
  }
}

/** The words that a path must contain to match any respelling. */
function requiredWords({ key, text }: Spelling, rule: Rule): string[] {
  const literal = key === 'regex' ? rule.pattern.required : text;
  if (key !== 'regex' && SEVERAL_PATTERNS.test(literal)) return [];
  const plain = literal
    .replace(/^[^*]*?[/\\](?=(?:Assets|Packages)\b)/i, '')
    .replace(/\{.*\}|\[.*\]|\(.*\)|\\[dws]\b/g, '*');
  // A word keeps its leading slash, because "old" alone would be found in every "folder".
  return plain.match(key === 'regex' ? /[\p{L}\p{N}\p{M}_-]{2,}/gu : /\/?[\p{L}\p{N}\p{M}_-]+/gu) ?? [];
}

/** Returns a quick test for a path in lower case. No respelling matches a path that fails it, and nearly all paths do. */
export function quickPathTest(spelling: Spelling, rule: Rule): (lowerCasePath: string) => boolean {
  // The last word is usually the rarest, so it is tested first.
  const words = requiredWords(spelling, rule).map(foldCase).reverse();
  return (lowerCasePath) => words.every((word) => lowerCasePath.includes(word));
}

/** Gives the words of a pattern the letter case that they have in a path. */
function inCaseOf(path: string, text: string): string {
  const lowerCasePath = path.toLowerCase();
  let from = 0;
  return text.replace(/[\p{L}\p{N}]+/gu, (word) => {
    const at = lowerCasePath.indexOf(word.toLowerCase(), from);
    if (at === -1) return word;
    from = at + word.length;
    return path.slice(at, from);
  });
}

/** Every respelling of a pattern, sorted by the number of typos that it fixes. The first is the pattern as written. */
export function respellingsOf(written: Spelling, rule: Rule): Respelling[] {
  const respellings = new Map([[`${written.key} ${written.text}`, { ...written, causes: [] as string[] }]]);
  for (const { keys, cause, fix } of TYPOS) {
    for (const { key, text, causes } of [...respellings.values()]) {
      const fixed = keys.includes(key) ? fix(text, key) : text;
      const next = typeof fixed === 'string' ? { key, text: fixed } : fixed;
      const name = `${next.key} ${next.text}`;
      const fewestTyposSoFar = respellings.get(name)?.causes.length ?? Infinity;
      if (causes.length + 1 < fewestTyposSoFar) respellings.set(name, { ...next, causes: [...causes, cause] });
    }
  }
  return [...respellings.values()]
    .sort((a, b) => a.causes.length - b.causes.length)
    .map((respelling) => ({ ...respelling, matches: compileSpelling(respelling, rule) }));
}

/** The respelling that only fixes a glob's choices, as in "{png, jpg}". It is undefined if they need no fix. */
export function withFixedChoices({ key, text }: Spelling, rule: Rule): Respelling | undefined {
  const fixed = { key, text: key === 'glob' || key === 'exclude' ? fixChoices(text) : text };
  return fixed.text === text ? undefined : { ...fixed, causes: [CHOICES_CAUSE], matches: compileSpelling(fixed, rule) };
}

/** The same respelling, but it ignores letter case. */
export function inAnyCase(respelling: Respelling, rule: Rule): Respelling {
  const spelling = { ...respelling, ignoreCase: true };
  return {
    ...spelling,
    causes: [...respelling.causes, 'the letter case differs'],
    matches: compileSpelling(spelling, rule),
  };
}

/** Says why the pattern fails, and what to write so that it matches these assets. */
export function adviceOn(respelling: Respelling, rule: Rule, matched: readonly AssetPath[]): string {
  const { key, causes, ignoreCase } = respelling;
  const recased = ignoreCase && key !== 'regex' ? inCaseOf(matched[0]?.path ?? '', respelling.text) : respelling.text;
  const matches = compileSpelling({ key, text: recased }, rule);
  const worksWithoutIgnoreCase =
    !ignoreCase || !runnerWithoutProject.find(matched, (asset, matcher) => !matches(asset, matcher));
  const why = [...new Set(causes)].map((cause) => cause.charAt(0).toUpperCase() + cause.slice(1)).join('. ');
  if (worksWithoutIgnoreCase) return `${why}. Write ${key}: ${singleQuoted(recased)}.`;
  return `${why}. Write ${key}: ${singleQuoted(respelling.text)}, and add "ignoreCase: true".`;
}

function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
