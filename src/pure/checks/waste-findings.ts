// The findings about wasted bytes, `duplicate-dependency` and `shipped-twice`, carry more data than other findings.
import type { Waste } from '../analyze/analysis.js';
import type { Finding } from './check.js';

export interface WasteFinding extends Finding {
  bundles?: string[];
  chain?: string[];
  wastedBytes?: number;
}

/** Every key of a finding is public JSON, so what only the summary needs is stored beside the finding. */
const obstacles = new WeakMap<Finding, string>();
const keptByAnother = new WeakSet<Finding>();

/** Returns the finding with the bundles, chain and size of its waste. */
export function withWaste(
  finding: Finding,
  waste: Waste & { readonly obstacle?: string; readonly alsoFrom?: string },
): WasteFinding {
  const { bundles, chain, wastedBytes, obstacle } = waste;
  const detailed = { ...finding, bundles: bundles.map(({ name }) => name), chain: [...chain], wastedBytes };
  if (obstacle !== undefined) obstacles.set(detailed, obstacle);
  if (waste.alsoFrom !== undefined) keptByAnother.add(detailed);
  return detailed;
}

/** Why `analyze --fix` cannot fix this duplicate. Pass the very object that `withWaste` returned, and not a copy. */
export function obstacleOf(finding: WasteFinding): string | undefined {
  return obstacles.get(finding);
}

/** Whether a second Resources folder or build scene keeps the asset in the player. Pass the very object here too. */
export function isKeptByAnother(finding: WasteFinding): boolean {
  return keptByAnother.has(finding);
}

export function totalWaste(findings: readonly WasteFinding[]): number {
  return findings.reduce((sum, { wastedBytes = 0 }) => sum + wastedBytes, 0);
}
