// Stops a user's pattern that runs for too long. Use it through the runner (runner.ts).
import { createContext, Script } from 'node:vm';
import { lazy } from '../base/collections.js';
import { AddrulesError, errorCode, type FileLocation } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';

/** A rule, or another setting that has a pattern which a user wrote. */
export interface RunningPattern {
  readonly name: string;
  readonly place: FileLocation | undefined;
}

export class TimeLimitError extends AddrulesError {}

/** Matching code notes here what it is about to try, so that a timeout can name it. */
export const running: { suspect?: RunningPattern; path?: string } = {};

/** A batch ends after about this long. Each one starts a thread, so they should be few. */
const BATCH_MS = 100;
const CLOCK_EVERY = 64;

// A script's timeout is the only way to stop a RegExp in mid-match. The script is this one line, never a user's text.
const sandbox = lazy(() => ({ script: new Script('task()'), context: createContext({}) }));

/** Thrown to leave the time limit. It is not an Error, because a stack trace for every asset would be slow. */
export class Interruption {
  constructor(readonly deferredRead: () => void) {}
}

let limited = false;

export function isUnderTimeLimit(): boolean {
  return limited;
}

/**
 * For slow work that is not a pattern's fault, such as reading files. Under the time limit, this interrupts the caller.
 * The runner then does the read and calls its callback again, so `deferredRead` must store its result.
 */
export function outsideTimeLimit(deferredRead: () => void): void {
  if (limited) throw new Interruption(deferredRead);
  deferredRead();
}

export function runLimited<T>(task: () => T): T {
  const { script, context } = sandbox();
  context.task = task;
  limited = true;
  try {
    return script.runInContext(context, { timeout: LIMITS.patternSeconds * 1000 }) as T;
  } catch (error) {
    if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new TimeLimitError(
      `rule "${running.suspect?.name}" was stopped after ${LIMITS.patternSeconds} seconds, at ${running.path}. ` +
        'Its pattern takes too long: look for a repeat inside a repeat, such as (a+)+, and make it more exact.',
      running.suspect?.place,
    );
  } finally {
    context.task = undefined;
    limited = false;
  }
}

export function withTimeLimit<T>(task: () => T): T {
  if (limited) return task();
  for (;;) {
    try {
      return runLimited(task);
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      error.deferredRead();
    }
  }
}

/** Visits the items in batches, each under the time limit, so that a large project alone never trips it. */
export function forEachWithTimeLimit<T>(items: readonly T[], visit: (item: T) => void): void {
  let done = 0;
  const batch = (): void => {
    const end = Date.now() + BATCH_MS;
    do visit(items[done] as T);
    while (++done < items.length && (done % CLOCK_EVERY !== 0 || Date.now() < end));
  };
  while (done < items.length) withTimeLimit(batch);
}

/** The same, for results. The items that are interrupted wait for each other, so that their files are read in one go. */
export function mapWithTimeLimit<T, R>(items: readonly T[], compute: (item: T) => R): R[] {
  if (limited) return items.map((item) => compute(item));
  const results = new Array<R>(items.length);
  for (let due = [...items.keys()]; due.length > 0;) {
    const [deferredReads, waiting] = [new Set<() => void>(), [] as number[]];
    forEachWithTimeLimit(due, (i) => {
      try {
        results[i] = compute(items[i] as T);
      } catch (error) {
        if (!(error instanceof Interruption)) throw error;
        deferredReads.add(error.deferredRead);
        waiting.push(i);
      }
    });
    for (const deferredRead of deferredReads) deferredRead();
    due = waiting;
  }
  return results;
}
