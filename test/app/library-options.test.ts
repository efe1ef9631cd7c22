import { expect, test } from 'vitest';
import { apply, check } from '../../src/index.js';

test.each([
  [apply, 'projectFolder', 'project'],
  [apply, 'forse', undefined],
  [check, 'onlyStagedFiles', 'staged'],
])('an unknown option gets the nearest three, and none that removes things (%#)', async (run, typed, nearest) => {
  const message = await run({ [typed]: true }).then(String, (error: Error) => error.message);
  const suggested = /The nearest options are "(\w+)", "(\w+)" and "(\w+)"\.$/.exec(message)?.slice(1);
  expect(suggested).toHaveLength(3);
  expect(suggested).not.toContain('force');
  if (nearest) expect(suggested?.[0]).toBe(nearest);
});
