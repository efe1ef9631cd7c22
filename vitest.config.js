import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const limits = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    // Most tests wait for a process or a timer, so even two cores can run several files at once.
    maxWorkers: Math.max(3, availableParallelism()),
    projects: [
      {
        test: {
          name: 'quick',
          include: ['test/**/*.test.ts'],
          exclude: ['test/soak/**'],
          // Loading the source anew for each file would take a minute.
          isolate: false,
          unstubEnvs: true,
          ...limits,
        },
      },
      {
        test: {
          name: 'soak',
          include: ['test/soak/**/*.test.ts', 'test/app/watch/{assets,neighbours,rules,signals}.test.ts'],
          env: { FALLBACK_SOURCES: '1' },
          ...limits,
        },
      },
    ],
  },
});
