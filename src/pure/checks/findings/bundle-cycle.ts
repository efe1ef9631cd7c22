import type { Analysis } from '../../analyze/analysis.js';
import type { LinkedCycle } from '../../analyze/cycles.js';
import { listSome, quote } from '../../base/text.js';
import type { Check, DraftFinding } from '../check.js';

const MOST_REASONS = 6;

function findingOf({ bundles, round, links }: LinkedCycle): DraftFinding {
  const reasons = links.map(
    ({ from, to, chain }) => `${quote(from.name)} needs ${quote(to.name)} (${chain.join(' > ')})`,
  );
  const hasOtherCycles = bundles.length > round.length;
  return {
    message:
      `The bundles ${listSome(bundles.map(({ name }) => quote(name)))} depend on each other, so none of them can unload alone. ` +
      `${hasOtherCycles ? 'This is one of their cycles: ' : ''}${listSome(reasons, MOST_REASONS)}. ` +
      'Load one of these assets through an AssetReference, or move the assets that refer to each other into one bundle.',
    paths: [...new Set(links.flatMap(({ step }) => [step.start.path, step.asset.path]))],
    // A cycle that is in the baseline is reported again when another bundle joins it.
    parts: bundles.map(({ name }) => name),
    file: links[0]?.step.start.file,
  };
}

export const bundleCycle: Check<Analysis> = {
  id: 'bundle-cycle',
  level: 'off',
  description: 'Bundles depend on each other, so none of them can unload alone.',
  run: (analysis) => analysis.cycles().map(findingOf),
};
