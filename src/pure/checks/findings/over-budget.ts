import { byteSize } from '../../analyze/byte-size.js';
import { listSome, quote } from '../../base/text.js';
import type { BudgetedSize, OversizedBundle, OversizedDownload } from '../../built-sizes/budgets.js';
import type { Check, DraftFinding } from '../check.js';

export interface BudgetContext {
  readonly oversizedBundles?: readonly OversizedBundle[];
  readonly oversizedDownload?: OversizedDownload | undefined;
}

/** The size and the budget. If rounding would make them look equal, both are given in bytes. */
function amounts({ bytes, estimated }: BudgetedSize, maxBytes: number): [size: string, budget: string] {
  const format = byteSize(bytes) === byteSize(maxBytes) ? (amount: number) => `${amount} B` : byteSize;
  return [`${estimated ? 'about ' : ''}${format(bytes)}`, format(maxBytes)];
}

function whichSizes({ buildFile, estimated }: BudgetedSize): string {
  if (buildFile === undefined)
    return 'This is the size of the source files. To use built sizes, name a build with --build.';
  return estimated
    ? `This is an estimate from the built sizes in ${buildFile}.`
    : `This is the built size in ${buildFile}.`;
}

function bundleFinding(oversized: OversizedBundle): DraftFinding {
  const { bundle, maxSize } = oversized;
  const [size, budget] = amounts(oversized, maxSize.value);
  return {
    message:
      `The bundle ${quote(bundle.name)} is ${size}, and its group's "maxSize" is ${budget}. ${whichSizes(oversized)} ` +
      `${bundle.assets.length > 1 ? 'Split the bundle' : 'Make its assets smaller'}, or raise "maxSize".`,
    paths: bundle.assets.map(({ path }) => path),
    // A bundle that the baseline accepts stays accepted when its assets change.
    parts: [`bundle ${bundle.name}`],
    ...maxSize.place,
  };
}

function downloadFinding(oversized: OversizedDownload): DraftFinding {
  const [size, budget] = amounts(oversized, oversized.maxBytes);
  const largest = listSome(oversized.bundles.map(({ name, bytes }) => `${quote(name)} (${byteSize(bytes)})`));
  return {
    message:
      `Players must download ${size}, and --max-download is ${budget}. ${whichSizes(oversized)} ` +
      `The download is ${largest}. Move what changed to a smaller bundle, or raise --max-download.`,
    paths: [],
    parts: ['download'],
  };
}

export const overBudget: Check<BudgetContext> = {
  id: 'over-budget',
  level: 'error',
  description: 'A bundle is larger than the "maxSize" of its group, or an update is larger than --max-download.',
  run: ({ oversizedBundles = [], oversizedDownload }) => [
    ...oversizedBundles.map(bundleFinding),
    ...(oversizedDownload ? [downloadFinding(oversizedDownload)] : []),
  ],
};
