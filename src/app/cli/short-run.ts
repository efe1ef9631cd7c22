import { builtin } from '../../pure/base/builtin.js';

/**
 * Tunes V8 for a run that ends within a second, and so does not pay back optimised code or a larger heap. The flags are
 * those of Node 20's V8, and another version would complain of them. The library leaves its host's V8 alone.
 */
export function tuneForShortRun(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  builtin('node:v8').setFlagsFromString(
    '--interrupt-budget=300000 --semi-space-growth-factor=1 --no-incremental-marking',
  );
}
