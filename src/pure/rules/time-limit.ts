import { createContext, Script } from 'node:vm';
import { lazy } from '../base/collections.js';
import { AddrulesError, errorCode, type FileLocation } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';

/** Whatever has a pattern that a user wrote. */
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
  constructor(readonly chore: () => void) {}
}

let limited = false;

export function isUnderTimeLimit(): boolean {
  return limited;
}

/**
 * For slow work that is no pattern's fault, such as reading files. Under the limit, the caller is interrupted, and is
 * run again once the chore is done. So the chore must keep its result, and the caller must change nothing before it.
 */
export function outsideTimeLimit(chore: () => void): void {
  if (limited) throw new Interruption(chore);
  chore();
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
      error.chore();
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
    const [chores, waiting] = [new Set<() => void>(), [] as number[]];
    forEachWithTimeLimit(due, (i) => {
      try {
        results[i] = compute(items[i] as T);
      } catch (error) {
        if (!(error instanceof Interruption)) throw error;
        chores.add(error.chore);
        waiting.push(i);
      }
    });
    for (const chore of chores) chore();
    due = waiting;
  }
  return results;
}
