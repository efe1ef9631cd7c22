// Records how a rule list treats one asset, rule by rule, for `explain`.
import { hasAssumption } from './answer.js';
import type { Condition } from './conditions.js';
import type { MatchContext, AssetToMatch } from './facts.js';
import type { RuleList } from './rule-list.js';
import { hasType } from './rule-pattern.js';
import type { ConditionSpec } from './rule-spec.js';
import { bindRule, buildRule, type Rule, type RuleMatch, seesEntry } from './rule.js';
import { type Matcher, runnerWithoutProject } from './runner.js';

export interface RuleReference {
  name: string;
  file?: string;
  line?: number;
}

/** How one key beyond the rule's pattern treats the asset. */
export interface ConditionTrace {
  key: keyof ConditionSpec;
  value: string;
  /** Null if the files do not decide it. */
  holds: boolean | null;
  /** What is known of the asset. */
  detail?: string;
  /** For `all`, `any` and `not`: the keys of each item. */
  items?: ConditionTrace[][];
}

export interface RuleTrace extends RuleReference {
  conditions?: ConditionTrace[];
}

/** A rule that matches, with its captures, and its text templates filled in but not yet trimmed. */
export interface MatchTrace extends RuleTrace {
  skip: boolean;
  /** It is unknown whether the rule matches. */
  unknown?: true;
  captures: Record<string, string>;
  /** The values of the variables that need more than the path, such as CLASS. */
  values?: Record<string, string>;
  group?: string;
  address?: string;
  labels?: string[];
  version?: string;
}

/** How one list treats one path. */
export interface ListTrace {
  name: string;
  enabled: boolean;
  /** The first rule that matches. */
  winner?: MatchTrace;
  /** Later rules that match too. */
  shadowed: RuleReference[];
  /** The rules that nearly match: those before the winner, and any `labelsOnly` or `versionOnly` rule. */
  passedOver: (RuleTrace & {
    because: keyof ConditionSpec | 'letter-case' | 'disabled' | 'empty-address';
    /** With `because: 'type'`: the kinds of asset that the rule takes. */
    types?: string[];
  })[];
  /** The `labelsOnly` and `versionOnly` rules that match. */
  additions?: MatchTrace[];
}

function referenceTo({ name, place }: Rule): RuleReference {
  return { name, ...place };
}

/** The same rule, ignoring letter case. A few regex constructs cannot do that, and such a rule is returned as it is. */
export function ignoringCase(rule: Rule): Rule {
  try {
    return bindRule(buildRule({ ...rule.spec, ignoreCase: true }, rule.place), rule.facts);
  } catch {
    return rule;
  }
}

function detailOf({ key, query }: Condition, asset: AssetToMatch): string | undefined {
  if (query) return asset.facts?.describe(query, asset);
  if (key === 'inGroup') return `its group is "${asset.entry?.group}"`;
  if (key === 'withAddress') return `its address is "${asset.entry?.address}"`;
  return undefined;
}

/** Unlike matching, this tests every condition, and does not stop at the first that fails. */
function traceConditions(conditions: readonly Condition[], asset: AssetToMatch): ConditionTrace[] {
  return conditions.map((condition) => {
    const { key, text, items } = condition;
    const detail = detailOf(condition, asset);
    const answer = condition.test(asset);
    return {
      key,
      value: text,
      holds: typeof answer === 'boolean' ? answer : null,
      ...(detail && { detail }),
      ...(items && { items: items.map((item) => traceConditions(item, asset)) }),
    };
  });
}

function traceRule(rule: Rule, asset: AssetToMatch): RuleTrace {
  const conditions = traceConditions(rule.conditions, { ...asset, facts: rule.facts });
  return { ...referenceTo(rule), ...(conditions.length > 0 && { conditions }) };
}

function traceMatch(rule: Rule, asset: AssetToMatch, match: RuleMatch): MatchTrace {
  const { path, entry } = asset;
  const captures = Object.fromEntries(rule.captures.map(({ name, number }) => [name, match.group(number) ?? '']));
  const values = match.values && { values: Object.fromEntries(match.values) };
  const trace = { ...traceRule(rule, asset), skip: !!rule.spec.skip, captures, ...values };
  if (match.kind === 'unknown' && !hasAssumption(match.unknown)) return { ...trace, unknown: true };
  if (rule.spec.skip) return trace;
  const { group, address, labels } = rule.output(path, match, entry);
  const version = rule.version?.(path, match, entry);
  return {
    ...trace,
    ...(typeof group === 'string' && { group }),
    ...(typeof address === 'string' && rule.namesAddress && { address }),
    labels: labels.filter((label) => typeof label === 'string'),
    ...(typeof version === 'string' && { version }),
  };
}

/** Why the rule does not match. Undefined if its pattern does not match in any letter case. */
function whyPassedOver(rule: Rule, asset: AssetToMatch): ListTrace['passedOver'][number] | undefined {
  const { path, folder } = asset;
  const reference = referenceTo(rule);
  if (!rule.pattern.match(path, folder))
    return ignoringCase(rule).match(path, folder, asset) ? { ...reference, because: 'letter-case' } : undefined;
  const { type } = rule.spec;
  const types = type && { types: [...type] };
  if (!hasType(rule.spec, path, folder)) return { ...reference, because: 'type', ...types };
  if (rule.excludes(path, folder)) return { ...reference, because: 'exclude' };
  const trace = traceRule(rule, asset);
  const { conditions = [] } = trace;
  const failed = conditions.find(({ holds }) => holds === false) ?? conditions.find(({ holds }) => holds === null);
  return { ...trace, because: failed?.key ?? 'empty-address', ...(failed?.key === 'type' && types) };
}

function traceRules(list: RuleList, asset: AssetToMatch, matcher: Matcher): ListTrace {
  const trace: ListTrace = { name: list.name, enabled: list.enabled, shadowed: [], passedOver: [] };
  for (const rule of list.rules) {
    const isAddition = seesEntry(rule.spec);
    if (isAddition && !asset.entry) continue;
    const match = matcher.matchRule(rule, asset, asset);
    const comesAfterWinner = !isAddition && trace.winner !== undefined;
    if (match && rule.spec.enabled !== false) {
      if (isAddition) trace.additions = [...(trace.additions ?? []), traceMatch(rule, asset, match)];
      else if (comesAfterWinner) trace.shadowed.push(referenceTo(rule));
      else trace.winner = traceMatch(rule, asset, match);
    } else if (!comesAfterWinner) {
      const passedOver = match ? { ...referenceTo(rule), because: 'disabled' as const } : whyPassedOver(rule, asset);
      if (passedOver) trace.passedOver.push(passedOver);
    }
  }
  return trace;
}

/** With `entry`, it also tries the `labelsOnly` and `versionOnly` rules. It traces a path that Unity refuses too. */
export function traceList(list: RuleList, path: string, folder: boolean, { entry }: MatchContext = {}): ListTrace {
  return runnerWithoutProject.one({ path, folder, entry }, (asset, matcher) => traceRules(list, asset, matcher));
}
