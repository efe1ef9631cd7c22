import type { Progress } from '../../engine/command-context.js';

const WIDTH = 24;
const SHOW_AFTER_MS = 400;
const REDRAW_MS = 80;
const CLEAR_LINE = '\r\x1b[K';

export interface ProgressStream {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** Runs `work` with a bar that appears only in a terminal, and only once the work has taken a while. */
export async function withProgressBar<T>(
  work: (progress: Progress | undefined) => Promise<T>,
  stream: ProgressStream = process.stderr,
  now: () => number = Date.now,
): Promise<T> {
  if (!stream.isTTY || process.env.TERM === 'dumb') return work(undefined);
  let nextDraw = now() + SHOW_AFTER_MS;
  let drawn = false;
  try {
    return await work((phase, done, total) => {
      if (now() < nextDraw) return;
      nextDraw = now() + REDRAW_MS;
      drawn = true;
      const filled = Math.round((WIDTH * done) / total);
      stream.write(
        `${CLEAR_LINE}${phase} [${'#'.repeat(filled)}${'-'.repeat(WIDTH - filled)}] ${Math.round((100 * done) / total)}%`,
      );
    });
  } finally {
    if (drawn) stream.write(CLEAR_LINE);
  }
}
