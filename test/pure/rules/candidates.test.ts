import fc from 'fast-check';
import { expect, test } from 'vitest';
import { candidateRules } from '../../../src/pure/rules/candidates.js';
import { buildRule } from '../../../src/pure/rules/rule.js';

const joined = (...parts) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 5 }).map((list) => list.join(''));
const spec = fc.oneof(
  joined('a', 'b', '/', 'a/', '*', '?').map((text) => ({ wildcard: `Assets/${text}` })),
  joined('a', 'b', '/', '*').map((text) => ({ wildcard: `*${text}`, compat: true })),
  joined('a', 'b', '/', '*', '**/', '/**', '{a,b/a}').map((text) => ({ glob: `Assets/${text}`, skip: true })),
  joined('a', 'b', '/', 'a/', '.*', '(a|b/)', 'b?', '$').chain((text) =>
    fc.constantFrom({ regex: text }, { regex: `^Assets/${text}` }),
  ),
);
const path = fc
  .array(fc.constantFrom('a', 'b', 'ab', 'ba'), { minLength: 1, maxLength: 4 })
  .map((names) => `Assets/${names.join('/')}`);

test('narrowing by folder never drops a rule that matches', () => {
  const property = fc.property(
    fc.array(spec, { maxLength: 12 }),
    fc.array(fc.tuple(path, fc.boolean())),
    (specs, assets) => {
      const rules = specs.map((ruleSpec) => buildRule(ruleSpec));
      const candidates = candidateRules(rules);
      for (const [assetPath, folder] of assets) {
        const matching = (list) => list.filter((rule) => rule.match(assetPath, folder)).map((rule) => rule.spec);
        expect(matching(candidates(assetPath))).toEqual(matching(rules));
      }
    },
  );
  fc.assert(property, { seed: 11, numRuns: 400 });
});
