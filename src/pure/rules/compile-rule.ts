import { AddrulesError } from '../base/errors.js';
import { ShapeError } from '../base/shape.js';
import { nfc } from '../base/text.js';
import { type RuleDefinition, ruleShape } from './rule-spec.js';
import { buildRule, competes, describeRule, type Rule } from './rule.js';
import type { Filled } from './template.js';
import { runnerWithoutProject } from './runner.js';

export interface RuleResult {
  group?: string;
  address: string;
  labels: string[];
}

/**
 * Turns one rule into a function from a path to the rule's filled templates, or to undefined where the rule does not
 * claim the path. A path that ends in "/" is a folder. Throws an AddrulesError on a bad rule.
 */
export function compileRule(definition: RuleDefinition): (path: string) => RuleResult | undefined {
  let rule: Rule;
  try {
    rule = buildRule(ruleShape.read(definition, []));
  } catch (error) {
    throw error instanceof ShapeError ? new AddrulesError(`Bad rule: ${error.message}`) : error;
  }

  return (given) => {
    const folder = given.endsWith('/');
    const path = nfc(folder ? given.slice(0, -1) : given);
    const output = runnerWithoutProject.one({ path, folder }, (asset, matcher) => {
      if (!competes(rule)) return undefined;
      const match = matcher.matchRule(rule, asset);
      return match?.kind === 'certain' && !rule.spec.skip ? rule.output(path, match) : undefined;
    });
    if (!output) return undefined;

    const textOf = (value: Filled): string => {
      if (typeof value === 'string') return value;
      throw new AddrulesError(`${path}: ${value.cause}, in ${describeRule(rule)}.`);
    };
    return {
      ...(output.group !== undefined && { group: textOf(output.group) }),
      address: textOf(output.address),
      // The importer's recorded results spell a lone empty label as no labels. The planner drops it either way.
      labels:
        rule.spec.compat && output.labels.length === 1 && output.labels[0] === '' ? [] : output.labels.map(textOf),
    };
  };
}
