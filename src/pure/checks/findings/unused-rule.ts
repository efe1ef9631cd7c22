import { describeRule } from '../../rules/rule.js';
import { caseless } from '../../rules/trace.js';
import type { Check } from '../check.js';
import { firstMatches, losingRules, ruleIdentity } from '../losing-rules.js';

export const unusedRule: Check = {
  id: 'unused-rule',
  level: 'warning',
  description: 'A rule matches nothing.',
  run(context) {
    const { snapshot } = context;
    // The twin keeps the original's literal text, which narrows the search.
    const unused = losingRules(context).flatMap(({ rule, lost }) =>
      lost ? [] : { rule, twin: { ...caseless(rule), pattern: rule.pattern } },
    );
    if (unused.length === 0) return [];
    const near = firstMatches(
      unused.map(({ twin }) => twin),
      snapshot.assets.all(),
      (text) => text.toLowerCase(),
    );
    return unused.map(({ rule, twin }) => {
      const path = near.get(twin)?.path;
      const refusal = path && snapshot.refusal(path);
      const hint = !path
        ? 'Check its pattern, or remove it.'
        : refusal
          ? `It comes nearest with ${path}, but ${refusal}.`
          : `It would match ${path} but for the letter case. Correct the case, or add "ignoreCase: true".`;
      return {
        message: `No asset matches ${describeRule(rule)}. ${hint}`,
        paths: [],
        parts: [ruleIdentity(rule)],
        ...rule.place,
      };
    });
  },
};
