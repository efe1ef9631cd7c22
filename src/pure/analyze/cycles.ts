import { pushTo } from '../base/collections.js';
import type { Build } from './build.js';
import type { Bundle } from './bundles.js';
import { stepsToNeeded, wholeChainOf } from './chains.js';
import type { ReferenceStep } from './graph.js';

/** Bundles of which each needs all the others, directly or not. */
interface BundleCycle {
  /** In the order of the layout. */
  readonly bundles: readonly Bundle[];
  /** The shortest way from the first bundle back to itself. Each needs the next, and the last needs the first. */
  readonly round: readonly Bundle[];
}

/** The bundles in the order in which a depth-first walk leaves them. A recursive walk could overflow the stack. */
function finishingOrder({ layout, needsOf }: Build): Bundle[] {
  const finished: Bundle[] = [];
  const seen = new Set<Bundle>();
  const stack: { bundle?: Bundle; waiting: Bundle[] }[] = [{ waiting: [...layout.bundles] }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.waiting.pop();
    if (!next) {
      if (top.bundle) finished.push(top.bundle);
      stack.pop();
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ bundle: next, waiting: [...needsOf(next)] });
    }
  }
  return finished;
}

/** Gives the same leader to the bundles that need each other. This is Kosaraju's algorithm. */
function leadersOf(build: Build): Map<Bundle, Bundle> {
  const neededBy = new Map<Bundle, Bundle[]>();
  for (const bundle of build.layout.bundles)
    for (const needed of build.needsOf(bundle)) pushTo(neededBy, needed, bundle);
  const leaders = new Map<Bundle, Bundle>();
  for (const leader of finishingOrder(build).reverse()) {
    const queue = [leader];
    // The loop also visits the bundles that it appends.
    for (const bundle of queue) {
      if (leaders.has(bundle)) continue;
      leaders.set(bundle, leader);
      for (const user of neededBy.get(bundle) ?? []) queue.push(user);
    }
  }
  return leaders;
}

function shortestRound({ needsOf }: Build, bundles: readonly Bundle[]): Bundle[] {
  const first = bundles[0] as Bundle;
  const members = new Set(bundles);
  const cameFrom = new Map<Bundle, Bundle>();
  const queue = [first];
  for (const bundle of queue) {
    for (const needed of needsOf(bundle)) {
      if (!members.has(needed) || cameFrom.has(needed)) continue;
      cameFrom.set(needed, bundle);
      queue.push(needed);
    }
  }
  const backwards: Bundle[] = [];
  for (let at = cameFrom.get(first); at && at !== first; at = cameFrom.get(at)) backwards.push(at);
  return [first, ...backwards.reverse()];
}

function bundleCycles(build: Build): BundleCycle[] {
  const leaders = leadersOf(build);
  const byLeader = new Map<Bundle | undefined, Bundle[]>();
  for (const bundle of build.layout.bundles) pushTo(byLeader, leaders.get(bundle), bundle);
  return [...byLeader.values()]
    .filter((bundles) => bundles.length > 1)
    .map((bundles) => ({ bundles, round: shortestRound(build, bundles) }));
}

/** Why one bundle needs another: `chain` has the paths from an asset of `from` to an asset of `to`. */
interface CycleLink {
  readonly from: Bundle;
  readonly to: Bundle;
  readonly step: ReferenceStep;
  readonly chain: readonly string[];
}

export interface LinkedCycle extends BundleCycle {
  readonly links: readonly CycleLink[];
}

/** The cycles of bundles, each with the references that close it. */
export function findCycles(build: Build): LinkedCycle[] {
  return bundleCycles(build).map(({ bundles, round }) => {
    const links = round.flatMap((from, i) => {
      const to = round[(i + 1) % round.length] as Bundle;
      const step = stepsToNeeded(build, from).get(to);
      return step ? { from, to, step, chain: wholeChainOf(step) } : [];
    });
    return { bundles, round, links };
  });
}
