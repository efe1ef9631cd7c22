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

/** What is being matched, so that a timeout can name it. */
let currentPattern: RunningPattern | undefined;
let currentText: string | undefined;

export function recordAttempt(pattern: RunningPattern, text: string): void {
  currentPattern = pattern;
  currentText = text;
}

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

/** Runs the task once. An Interruption passes through to the caller. */
export function runLimited<T>(task: () => T): T {
  const { script, context } = sandbox();
  context.task = task;
  limited = true;
  try {
    return script.runInContext(context, { timeout: LIMITS.patternSeconds * 1000 }) as T;
  } catch (error) {
    if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new TimeLimitError(
      `rule "${currentPattern?.name}" was stopped after ${LIMITS.patternSeconds} seconds, at ${currentText}. ` +
        'Its pattern takes too long. Look for a repeat inside a repeat, such as (a+)+, and simplify it.',
      currentPattern?.place,
    );
  } finally {
    context.task = undefined;
    limited = false;
  }
}
