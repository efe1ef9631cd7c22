import { AddrulesError, describeLocation, type FileLocation } from '../base/errors.js';
import { stemOf } from '../base/paths.js';
import type { ValuePath } from '../base/shape.js';
import { type Answer, assumptionOf, type Unknown } from './answer.js';
import { AssetValues } from './asset-values.js';
import { compatNameTemplate, compatTemplate, dotNetTrim } from './compat.js';
import { compileConditions, type Condition, conditionsText, factQueriesIn, testAll } from './conditions.js';
import type { RegexGroup, RegexMatch } from './dotnet-regex/index.js';
import type { AssetToMatch, MatchContext, Facts, GroupAndAddress, FactQuery, ValueQuery } from './facts.js';
import { anyGlob, type PathTest, type Pattern } from './patterns.js';
import { compilePattern, forKey, hasType, patternKeyOf } from './rule-pattern.js';
import type { RuleSpec, TextTemplate } from './rule-spec.js';
import { compileTemplate, type FillTemplate, type Filled, type MatchWithValues } from './template.js';

/** A rule's filled templates, before the planner trims or drops anything. */
export interface RuleOutput {
  readonly group: Filled | undefined;
  readonly address: Filled;
  readonly labels: readonly Filled[];
}

/**
 * The pattern's match. It is `unknown` if a condition could not be decided, so that the rule only might match, or if the
 * value of a variable could not be read.
 */
export type RuleMatch = MatchWithValues &
  ({ readonly kind: 'certain' } | { readonly kind: 'unknown'; readonly unknown: Unknown });

export interface Rule {
  readonly spec: RuleSpec;
  readonly name: string;
  readonly place: FileLocation | undefined;
  readonly pattern: Pattern;
  readonly captures: readonly RegexGroup[];
  /** The rule has `address` or `simplified`, so it replaces even an address that was set by hand. */
  readonly namesAddress: boolean;
  readonly excludes: PathTest;
  readonly conditions: readonly Condition[];
  /** The facts that its conditions need. */
  readonly factQueries: readonly FactQuery[];
  /** The facts that its templates need. */
  readonly valueQueries: readonly ValueQuery[];
  /** The project that answers those queries. `boundRule` sets it. */
  readonly facts?: Facts;
  /** The pattern's match, unless another key rejects the asset. A rule that sees the entry needs `context.entry`. */
  match(path: string, folder: boolean, context?: MatchContext): RuleMatch | undefined;
  output(path: string, match: MatchWithValues, entry?: GroupAndAddress): RuleOutput;
  readonly version: FillTemplate | undefined;
}

export function describeRule({ name, place }: Rule): string {
  return `rule "${name}"${place ? ` (${describeLocation(place)})` : ''}`;
}

/** Whether the rule runs after the group and the address are settled, and so claims nothing. */
export function seesEntry({ labelsOnly, versionOnly }: RuleSpec): boolean {
  return !!(labelsOnly || versionOnly);
}

/** Whether the rule takes part in "the first that matches wins". */
export function competes({ spec }: Rule): boolean {
  return spec.enabled !== false && !seesEntry(spec);
}

export function needsFacts({ factQueries, valueQueries }: Rule): boolean {
  return factQueries.length > 0 || valueQueries.length > 0;
}

/** The rule, with a project to answer its fact queries. A later binding overrides an earlier one. */
export function bindRule(rule: Rule, facts: Facts | undefined): Rule {
  if (!needsFacts(rule) || !facts) return rule;
  const factsOnly = { facts };
  return {
    ...rule,
    facts,
    match: (path, folder, context) =>
      rule.match(path, folder, context ? { ...context, facts: context.facts ?? facts } : factsOnly),
  };
}

function isGiven(template: TextTemplate | undefined): template is TextTemplate {
  return typeof template === 'string' ? dotNetTrim(template) !== '' : template !== undefined;
}

function assetToMatch(path: string, folder: boolean, context: MatchContext | undefined): AssetToMatch {
  return {
    path,
    folder,
    earlierAsset: context?.earlierAsset,
    entry: context?.entry,
    facts: context?.facts,
    earlierValues: context?.earlierValues,
  };
}

function ruleMatchOf(match: RegexMatch, answer: Exclude<Answer, false>): RuleMatch {
  const { index } = match;
  const group = (number: number): string | undefined => match.group(number);
  return answer === true ? { kind: 'certain', index, group } : { kind: 'unknown', index, group, unknown: answer };
}

/** A value that cannot be read makes the match unknown, if the rule would otherwise count as matching. */
function withValues(match: RuleMatch, assetValues: AssetValues, asset: AssetToMatch): RuleMatch {
  const { values, unknown } = assetValues.read(asset);
  const countsAsMatching = match.kind === 'certain' || assumptionOf(match.unknown);
  return unknown && countsAsMatching ? { ...match, values, kind: 'unknown', unknown } : { ...match, values };
}

/** Compiles a rule. Throws a ShapeError whose path starts at the rule. */
export function buildRule(spec: RuleSpec, place?: FileLocation): Rule {
  const { pattern, regex } = compilePattern(spec);
  const captures = regex?.groups ?? [];
  const excludes = forKey(['exclude'], () => anyGlob(spec.exclude ?? [], spec.ignoreCase));
  const needsEntry = seesEntry(spec);
  const conditions = compileConditions(spec, needsEntry);
  const assetValues = new AssetValues(spec);
  // A template that has no effect is checked like any other, but no file is read for it.
  const valuesFor = ([key]: ValuePath): AssetValues | undefined => {
    if (spec.compat) return undefined;
    return spec.skip || (key === 'address' && spec.simplified) ? new AssetValues(spec) : assetValues;
  };

  const compile = (template: TextTemplate, at: ValuePath, asImporter?: (text: string) => FillTemplate): FillTemplate =>
    forKey(at, () => {
      if (!spec.compat || !asImporter) return compileTemplate(template, captures, needsEntry, valuesFor(at));
      if (typeof template === 'string') return asImporter(template);
      throw new AddrulesError(
        '"replace" does not work with "compat", because the importer does not have it. Write a plain text template, or remove "compat".',
      );
    });
  const nameTemplate = (template: TextTemplate, ...at: ValuePath): FillTemplate =>
    compile(template, at, (text) => compatNameTemplate(text, regex));
  const group = isGiven(spec.group) ? nameTemplate(spec.group, 'group') : undefined;
  const labels = [
    ...(spec.staticLabels ?? []).map(
      (label): FillTemplate =>
        () =>
          label,
    ),
    ...(spec.labels ?? []).map((template, i) => nameTemplate(template, 'labels', i)),
  ];
  const assetPath: FillTemplate = (path) => path;
  let address = assetPath;
  if (isGiven(spec.address))
    address = compile(spec.address, ['address'], (text) => (regex ? compatTemplate(text, regex) : assetPath));
  if (spec.simplified) address = stemOf;
  // If a search and replace leaves no address, the rule does not match, and a later rule gets its turn.
  const needsAddress = typeof spec.address === 'object';
  const version = isGiven(spec.version) ? compile(spec.version, ['version']) : undefined;
  const usesValues = assetValues.areUsed;

  const key = patternKeyOf(spec);
  return {
    spec,
    name: spec.name || (key ? (spec[key] as string) : conditionsText(conditions) || 'every entry'),
    place,
    pattern,
    captures,
    namesAddress: spec.simplified === true || isGiven(spec.address),
    excludes,
    conditions,
    factQueries: factQueriesIn(conditions),
    valueQueries: assetValues.queries,
    match(path, folder, context) {
      const match = pattern.match(path, folder);
      if (!match || !hasType(spec, path, folder) || excludes(path, folder)) return undefined;
      if ((needsEntry && !context?.entry) || (needsAddress && address(path, match) === '')) return undefined;
      const answer = conditions.length === 0 || testAll(conditions, assetToMatch(path, folder, context));
      if (answer === false) return undefined;
      const ruleMatch = ruleMatchOf(match, answer);
      if (!usesValues) return ruleMatch;
      // The values are read last, so only for an asset that passes the conditions. The address may depend on them.
      const complete = withValues(ruleMatch, assetValues, assetToMatch(path, folder, context));
      return needsAddress && address(path, complete) === '' ? undefined : complete;
    },
    output: (path, match, entry) => ({
      group: group?.(path, match),
      address: address(path, match),
      labels: labels.map((fill) => fill(path, match, entry)),
    }),
    version,
  };
}
