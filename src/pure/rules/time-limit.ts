// Stops a user's pattern that runs for too long. Use it through the runner (runner.ts).
import { createContext, Script } from 'node:vm';
import { lazy } from '../base/collections.js';
import { AddrulesError, errorCode, type FileLocation } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { count } from '../base/text.js';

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

/** In seconds. */
interface TimeLimits {
  /** For one call of `runLimited`. */
  readonly atOnce: number;
  /** For all calls together. */
  readonly inAll: number;
}

let limits: TimeLimits = { atOnce: LIMITS.patternSeconds, inAll: Infinity };
let secondsUsed = 0;

/** For a caller that a person is waiting for. The time that is spent reading facts does not count. */
export function withTimeLimits<T>(shorter: TimeLimits, task: () => T): T {
  const usual = limits;
  limits = shorter;
  secondsUsed = 0;
  try {
    return task();
  } finally {
    limits = usual;
  }
}

/** Runs the task once. An Interruption passes through to the caller. */
export function runLimited<T>(task: () => T): T {
  const { script, context } = sandbox();
  context.task = task;
  limited = true;
  const secondsLeft = limits.inAll - secondsUsed;
  const timeout = Math.max(1, Math.ceil(Math.min(limits.atOnce, secondsLeft) * 1000));
  const start = Date.now();
  try {
    return script.runInContext(context, { timeout }) as T;
  } catch (error) {
    if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    const seconds = Math.round(secondsLeft < limits.atOnce ? limits.inAll : limits.atOnce);
    throw new TimeLimitError(
      `rule "${currentPattern?.name}" was stopped after ${count(seconds, 'second')}, at ${currentText}. ` +
        'Its pattern takes too long. Look for a repeat inside a repeat, such as (a+)+, and simplify it.',
      currentPattern?.place,
    );
  } finally {
    secondsUsed += (Date.now() - start) / 1000;
    context.task = undefined;
    limited = false;
  }
}
