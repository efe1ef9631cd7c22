// The one way to run rules over assets.
//
// A user's pattern can take forever, so matching runs under a time limit. Reading a fact from a file is slow too, but
// that is not the pattern's fault. So a callback that needs a fact which has not been read is interrupted. The runner
// goes on with the other items, reads the facts for all of them at once, and then calls the interrupted callbacks again.
import { Matcher, NO_REFUSALS, type PathRefusals } from './matcher.js';
import { Interruption, isUnderTimeLimit, runLimited } from './time-limit.js';

export type { AssetPath, Matcher } from './matcher.js';

/** It may be called more than once for an item, and out of order. So it should return its result and change nothing. */
type ItemCallback<T, R> = (item: T, matcher: Matcher) => R;

export interface RuleRunner {
  /** The callback's result for each item, in the order of the items. */
  map<T, R>(items: readonly T[], compute: ItemCallback<T, R>): R[];
  /** The first item that passes the test. It stops there, and reads few facts about later items. */
  find<T>(items: readonly T[], test: ItemCallback<T, unknown>): T | undefined;
  /** `map` for a single item. Each call starts a thread, so use `map` in place of a loop. */
  one<T, R>(item: T, compute: ItemCallback<T, R>): R;
}

/** The time limit starts again after about this long, so that a large project alone never exceeds it. */
const BATCH_MS = 100;
const ITEMS_PER_CLOCK_CHECK = 64;

/** How many items `find` lets wait for facts at first, and how fast that number grows while nothing is found. */
const FIRST_READ_AHEAD = 16;
const READ_AHEAD_GROWTH = 4;

/** Calls `step` under the time limit until it returns false. */
function repeatUnderTimeLimit(step: () => boolean): void {
  let hasMore = true;
  const runBatch = (): void => {
    const end = Date.now() + BATCH_MS;
    for (let count = 1; hasMore; count++) {
      hasMore = step();
      if (count % ITEMS_PER_CLOCK_CHECK === 0 && Date.now() >= end) return;
    }
  };
  while (hasMore) {
    // A runner inside another runner's callback shares that callback's time limit.
    if (isUnderTimeLimit()) runBatch();
    else runLimited(runBatch);
  }
}

function readFacts(deferredReads: ReadonlySet<() => void>): void {
  const readAll = (): void => deferredReads.forEach((read) => read());
  // Only the outermost runner can leave the time limit, so an inner one passes its reads on.
  if (isUnderTimeLimit()) throw new Interruption(readAll);
  readAll();
}

/**
 * Completes `visit` for each index below `count`. Once a visit returns true, higher indexes are no longer visited.
 * Facts are read whenever `readAhead` visits are waiting for them.
 */
function visitIndexes(count: number, readAhead: number, visit: (index: number) => boolean): void {
  let end = count;
  let nextNew = 0;
  let retries: number[] = [];
  for (let maxWaiting = readAhead; nextNew < end || retries.length > 0; maxWaiting *= READ_AHEAD_GROWTH) {
    const waiting: number[] = [];
    const deferredReads = new Set<() => void>();
    let nextRetry = 0;
    repeatUnderTimeLimit(() => {
      const index = retries[nextRetry++] ?? nextNew++;
      if (index >= end) return false;
      try {
        if (visit(index)) end = index;
      } catch (error) {
        if (!(error instanceof Interruption)) throw error;
        deferredReads.add(error.deferredRead);
        waiting.push(index);
      }
      return waiting.length < maxWaiting;
    });
    if (waiting.length > 0) readFacts(deferredReads);
    retries = waiting;
  }
}

/** Pass the snapshot, so that no rule matches a path which Unity refuses to make addressable. */
export function ruleRunner(refusals: PathRefusals): RuleRunner {
  const matcher = new Matcher(refusals);

  function map<T, R>(items: readonly T[], compute: ItemCallback<T, R>): R[] {
    const results = new Array<R>(items.length);
    visitIndexes(items.length, Infinity, (index) => {
      results[index] = compute(items[index] as T, matcher);
      return false;
    });
    return results;
  }

  function find<T>(items: readonly T[], test: ItemCallback<T, unknown>): T | undefined {
    let found: T | undefined;
    visitIndexes(items.length, FIRST_READ_AHEAD, (index) => {
      const item = items[index] as T;
      if (!test(item, matcher)) return false;
      // An earlier item that was waiting for a fact may still replace this one.
      found = item;
      return true;
    });
    return found;
  }

  return { map, find, one: (item, compute) => map([item], compute)[0] as ReturnType<typeof compute> };
}

/** For patterns that are tried outside any project, or on text that is not an asset's path. */
export const runnerWithoutProject: RuleRunner = ruleRunner(NO_REFUSALS);
