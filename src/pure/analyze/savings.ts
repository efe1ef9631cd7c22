import { ordinal } from '../base/text.js';
import type { Analysis, Waste } from './analysis.js';
import { playerSavings } from './savings/player-sources.js';
import type { Saving } from './savings/saving.js';
import { sharedAssetSavings } from './savings/shared-assets.js';

export type { Saving };

/**
 * The actions that make the build smaller, the largest saving first. With `findings`, it leaves out what they do not
 * report, such as an ignored duplicate.
 */
export function savingsOf(
  analysis: Analysis,
  findings?: readonly { readonly id: string; readonly paths: readonly string[] }[],
): Saving[] {
  const reportedAs = (id: string): ((waste: Waste) => boolean) => {
    const paths = new Set(findings?.flatMap((finding) => (finding.id === id ? finding.paths : [])));
    return ({ asset }) => !findings || paths.has(asset.path);
  };
  const shipsTwice = reportedAs('shipped-twice');
  return [
    ...sharedAssetSavings(analysis, analysis.duplicates().filter(reportedAs('duplicate-dependency'))),
    ...playerSavings(analysis).filter(({ freed }) => freed.some(shipsTwice)),
  ]
    .filter(({ savedBytes }) => savedBytes > 0)
    .sort((a, b) => b.savedBytes - a.savedBytes || ordinal(a.action, b.action));
}
