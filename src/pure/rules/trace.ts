import type { Condition } from './conditions.js';
import { type Answer, assumptionOf } from './answer.js';
import type { MatchContext, AssetToMatch } from './facts.js';
import type { RuleList } from './rule-list.js';
import { hasType } from './rule-pattern.js';
import type { ConditionSpec } from './rule-spec.js';
import { boundRule, buildRule, type Rule, type RuleMatch, seesEntry } from './rule.js';
import { attempt } from './match-rules.js';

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

/** A rule that matches, with its captures and its bare substitutions. */
export interface MatchTrace extends RuleTrace {
  skip: boolean;
  /** It only might match. */
  unknown?: true;
  captures: Record<string, string>;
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
  /** Earlier rules that came close, and the `labelsOnly` and `versionOnly` rules that did. */
  passedOver: (RuleTrace & { because: keyof ConditionSpec | 'letter-case' | 'disabled' | 'empty-address' })[];
  /** The `labelsOnly` and `versionOnly` rules that match. */
  additions?: MatchTrace[];
}

function referenceTo({ name, place }: Rule): RuleReference {
  return { name, ...place };
}

/** The same rule in any letter case. A few regex constructs cannot be translated then, and the rule stays as it is. */
export function caseless(rule: Rule): Rule {
  try {
    return boundRule(buildRule({ ...rule.spec, ignoreCase: true }, rule.place), rule.facts);
  } catch {
    return rule;
  }
}

const holdsOf = (answer: Answer): boolean | null => (typeof answer === 'boolean' ? answer : null);

function traceConditions(conditions: readonly Condition[], subject: AssetToMatch): ConditionTrace[] {
  return conditions.map(({ key, text, items, query, test }) => {
    const detail = query
      ? subject.facts?.describe(query, subject)
      : key === 'inGroup'
        ? `its group is "${subject.entry?.group}"`
        : key === 'withAddress' && `its address is "${subject.entry?.address}"`;
    return {
      key,
      value: text,
      holds: holdsOf(test(subject)),
      ...(detail && { detail }),
      ...(items && { items: items.map((item) => traceConditions(item, subject)) }),
    };
  });
}

function traceRule(rule: Rule, subject: AssetToMatch): RuleTrace {
  const conditions = traceConditions(rule.conditions, { ...subject, facts: rule.facts });
  return { ...referenceTo(rule), ...(conditions.length > 0 && { conditions }) };
}

function traceMatch(rule: Rule, subject: AssetToMatch, match: RuleMatch): MatchTrace {
  const { path, entry: placed } = subject;
  const captures = Object.fromEntries(rule.captures.map(({ name, number }) => [name, match.group(number) ?? '']));
  const trace = { ...traceRule(rule, subject), skip: !!rule.spec.skip, captures };
  if (match.unknown && assumptionOf(match.unknown) === undefined) return { ...trace, unknown: true };
  if (rule.spec.skip) return trace;
  const { group, address, labels } = rule.output(path, match, placed);
  const version = rule.version?.(path, match, placed);
  return {
    ...trace,
    ...(typeof group === 'string' && { group }),
    ...(typeof address === 'string' && rule.namesAddress && { address }),
    labels: labels.filter((label) => typeof label === 'string'),
    ...(typeof version === 'string' && { version }),
  };
}

/** Undefined if the rule does not come close. */
function whyPassedOver(rule: Rule, subject: AssetToMatch): ListTrace['passedOver'][number] | undefined {
  const { path, folder } = subject;
  const reference = referenceTo(rule);
  if (!rule.pattern.match(path, folder))
    return caseless(rule).match(path, folder, subject) && { ...reference, because: 'letter-case' };
  if (!hasType(rule.spec, path, folder)) return { ...reference, because: 'type' };
  if (rule.excludes(path, folder)) return { ...reference, because: 'exclude' };
  const trace = traceRule(rule, subject);
  const failed = [false, null].flatMap((answer) => trace.conditions?.find(({ holds }) => holds === answer) ?? []);
  return { ...trace, because: failed[0]?.key ?? 'empty-address' };
}

/** With `placed`, it also tries the rules that see the entry. */
export function traceList(
  list: RuleList,
  path: string,
  folder: boolean,
  { entry: placed }: MatchContext = {},
): ListTrace {
  const trace: ListTrace = { name: list.name, enabled: list.enabled, shadowed: [], passedOver: [] };
  const subject = { path, folder, entry: placed };
  for (const rule of list.rules) {
    const adds = seesEntry(rule.spec);
    if (adds && !placed) continue;
    const found = attempt(rule, path, folder, subject);
    const match = assumptionOf(found?.unknown) === false ? undefined : found;
    const isDecided = !adds && !!trace.winner;
    if (!match || rule.spec.enabled === false) {
      if (isDecided) continue;
      const near = match ? { ...referenceTo(rule), because: 'disabled' as const } : whyPassedOver(rule, subject);
      if (near) trace.passedOver.push(near);
    } else if (adds) (trace.additions ??= []).push(traceMatch(rule, subject, match));
    else if (isDecided) trace.shadowed.push(referenceTo(rule));
    else trace.winner = traceMatch(rule, subject, match);
  }
  return trace;
}
