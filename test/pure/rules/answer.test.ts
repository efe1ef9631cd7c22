import { expect, test } from 'vitest';
import { evaluateNesting } from '../../../src/pure/rules/answer.js';

const UNDECIDED = { kind: 'undecided', reason: 'the rule has a hold' };
const ASSUMED_FALSE = { kind: 'references', reason: 'a model is binary', assumption: false, isExpected: true };
const ASSUMED_TRUE = { kind: 'references', reason: 'a scene has a conflict', assumption: true, isExpected: false };

test.each([
  ['all', [true, true], true],
  ['all', [UNDECIDED, false], false],
  ['all', [true, ASSUMED_TRUE, ASSUMED_FALSE], ASSUMED_FALSE],
  ['all', [ASSUMED_FALSE, ASSUMED_TRUE], ASSUMED_FALSE],
  ['all', [ASSUMED_FALSE, UNDECIDED], UNDECIDED],
  ['any', [false, false], false],
  ['any', [UNDECIDED, true], true],
  ['any', [ASSUMED_FALSE, ASSUMED_TRUE], ASSUMED_TRUE],
  ['any', [UNDECIDED, ASSUMED_TRUE], UNDECIDED],
  ['not', [false, true], false],
  ['not', [false, UNDECIDED], UNDECIDED],
  ['not', [ASSUMED_FALSE], { ...ASSUMED_FALSE, assumption: true }],
])('%s of %j', (key, answers, expected) => {
  expect(evaluateNesting(key, answers, (answer) => answer)).toEqual(expected);
});
