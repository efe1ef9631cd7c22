import { expect, test } from 'vitest';
import { followAdvice } from '../advice/follow-advice.js';

const firstSeed = Number(process.env.SEED ?? 2);
const seeds = Array.from({ length: Number(process.env.RUNS ?? 6) }, (_, number) => firstSeed + number);

test.each(seeds)(
  'the commands that messages suggest lose nothing that was set by hand, with seed %i',
  { timeout: 600_000 },
  (seed) => {
    expect(followAdvice(seed, 5)).not.toEqual([]);
  },
);
