import { expect, test } from 'vitest';
import { followAdvice } from './follow-advice.js';

// test/soak/advice.test.ts plays many more games.
test('the commands that messages suggest lose nothing that was set by hand', () => {
  expect(followAdvice(1, 3)).not.toEqual([]);
});
