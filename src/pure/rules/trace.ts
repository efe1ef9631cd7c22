import type { RegexMatch } from './dotnet-regex/index.js';
import { type RuleList, tryRule } from './rule-list.js';
import { buildRule, hasType, type Rule } from './rule.js';

export interface RuleReference {
  name: string;
  file?: string;
  line?: number;
}

/** How one list treats one path. */
export interface ListTrace {
  name: string;
  enabled: boolean;
  /** The first rule that matches, with its captures and its bare substitutions. */
  winner?: RuleReference & {
    skip: boolean;
    captures: Record<string, string>;
    group?: string;
    address?: string;
    labels?: string[];
  };
  /** Later rules that match too. */
  shadowed: RuleReference[];
  /** Earlier rules that came close. */
  passedOver: (RuleReference & { because: 'type' | 'exclude' | 'letter-case' })[];
}

function referenceTo({ name, place }: Rule): RuleReference {
  return { name, ...place };
}

/** The same rule in any letter case. A few regex constructs cannot be translated then, and the rule stays as it is. */
export function caseless(rule: Rule): Rule {
  try {
    return buildRule({ ...rule.spec, ignoreCase: true }, rule.place);
  } catch {
    return rule;
  }
}

function describeWinner(rule: Rule, path: string, match: RegexMatch): ListTrace['winner'] {
  const captures = Object.fromEntries(rule.captures.map(({ name, number }) => [name, match.group(number) ?? '']));
  if (rule.spec.skip) return { ...referenceTo(rule), skip: true, captures };
  const { group, address, labels } = rule.output(path, match);
  return {
    ...referenceTo(rule),
    skip: false,
    captures,
    ...(typeof group === 'string' && { group }),
    ...(typeof address === 'string' && rule.namesAddress && { address }),
    labels: labels.filter((label) => typeof label === 'string'),
  };
}

export function traceList({ name, enabled, rules }: RuleList, path: string, folder: boolean): ListTrace {
  const trace: ListTrace = { name, enabled, shadowed: [], passedOver: [] };
  for (const rule of rules) {
    const match = tryRule(rule, path, folder);
    if (match && trace.winner) trace.shadowed.push(referenceTo(rule));
    else if (match) trace.winner = describeWinner(rule, path, match);
    else if (trace.winner) continue;
    else if (rule.pattern.match(path, folder)) {
      trace.passedOver.push({ ...referenceTo(rule), because: hasType(rule.spec, path, folder) ? 'exclude' : 'type' });
    } else if (caseless(rule).match(path, folder))
      trace.passedOver.push({ ...referenceTo(rule), because: 'letter-case' });
  }
  return trace;
}
