import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const limits = { testTimeout: 120_000, hookTimeout: 120_000 };

/** These start many programs or wait a lot. They run with the soak tests, so that `npm test` stays under five minutes. */
const SLOW_TESTS = ['test/app/watch/{neighbours,rules,signals}.test.ts', 'test/io/git/{lfs,hook-managers}.test.ts'];

export default defineConfig({
  test: {
    // Most tests wait for a process or a timer, so even two cores can run several files at once.
    maxWorkers: Math.max(3, availableParallelism()),
    projects: [
      {
        test: {
          name: 'quick',
          include: ['test/**/*.test.ts'],
          exclude: ['test/soak/**', ...SLOW_TESTS],
          // Loading the source anew for each file would take a minute.
          isolate: false,
          unstubEnvs: true,
          ...limits,
        },
      },
      {
        test: {
          name: 'soak',
          // Here the tests of watch also run with each of the other sources of file events.
          include: ['test/soak/**/*.test.ts', 'test/app/watch/assets.test.ts', ...SLOW_TESTS],
          env: { FALLBACK_SOURCES: '1' },
          unstubEnvs: true,
          ...limits,
        },
      },
    ],
  },
});
