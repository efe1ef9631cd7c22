// The sentences that the text and the Markdown of a diff share. `formatName` escapes names from the project.
import { byteSize } from '../../../pure/analyze/byte-size.js';
import type { DownloadCause } from '../../../pure/analyze/bundle-changes.js';
import { count, formatNumber } from '../../../pure/base/text.js';
import type { BundleDiff, DiffResult } from '../../commands/diff.js';

export type NameFormatter = (text: string) => string;

export function whichSizes({ build }: DiffResult, formatName: NameFormatter): string {
  return build === undefined
    ? 'These are the sizes of source files. Built bundles are often much smaller.'
    : `These are built sizes, from ${formatName(build)}. A size with "about" or "~" is an estimate.`;
}

const shownBytes = ({ bytes, builtBytes }: BundleDiff): number => builtBytes ?? bytes;
const isEstimated = ({ builtExact }: BundleDiff): boolean => builtExact === false;

/** For a table: "~1.2 MiB" */
export function sizeCell(bundle: BundleDiff): string {
  return `${isEstimated(bundle) ? '~' : ''}${byteSize(shownBytes(bundle))}`;
}

/** For a sentence: "about 1.2 MiB" */
function totalSize(bundles: readonly BundleDiff[]): string {
  const bytes = bundles.reduce((sum, bundle) => sum + shownBytes(bundle), 0);
  return `${bundles.some(isEstimated) ? 'about ' : ''}${byteSize(bytes)}`;
}

const stillExists = ({ state }: BundleDiff): boolean => state !== 'removed';

export function headline({ ref, to, bundles }: DiffResult, formatName: NameFormatter): string {
  const fetched = bundles.filter((bundle) => stillExists(bundle) && bundle.remote && !bundle.static);
  const amount = fetched.length > 0 ? `${totalSize(fetched)} in ${count(fetched.length, 'bundle')}` : 'nothing';
  const range = to ? `From ${formatName(ref)} to ${formatName(to.ref)}` : `Since ${formatName(ref)}`;
  return `${range}, players download ${amount}`;
}

/** "a, b and 7 more" */
export function someOf(paths: readonly string[], most: number, formatName: NameFormatter): string {
  const rest = paths.length > most ? ` and ${formatNumber(paths.length - most)} more` : '';
  return paths.slice(0, most).map(formatName).join(', ') + rest;
}

export function causeSentence(
  { paths, bytes, bundles, downloadBytes, downloadBuiltBytes }: DownloadCause,
  formatName: NameFormatter,
): string {
  // Only the source size of an asset is known, and it would mislead beside a built size.
  const hasSize = bytes > 0 && downloadBuiltBytes === undefined;
  const download = downloadBuiltBytes === undefined ? byteSize(downloadBytes) : `about ${byteSize(downloadBuiltBytes)}`;
  const subject = `${someOf(paths, 1, formatName)}${hasSize ? ` (${byteSize(bytes)})` : ''}`;
  const where = bundles.length === 1 ? formatName(bundles[0] as string) : count(bundles.length, 'bundle');
  return `${subject} ${paths.length === 1 ? 'makes' : 'make'} players download ${download}, in ${where}`;
}

export function deliveryOf(bundle: BundleDiff): string {
  return `${bundle.remote ? 'remote' : 'local'}${bundle.static ? ', static' : ''}`;
}

/** The changed bundles that a content update does not bring to players. */
export function undeliveredSentences({ bundles }: DiffResult): string[] {
  const sentence = (ofKind: readonly BundleDiff[], kind: string, explanation: string): string | [] => {
    return ofKind.length > 0
      ? `Not included in that size: ${count(ofKind.length, `${kind} bundle`)} (${totalSize(ofKind)}), ${explanation}.`
      : [];
  };
  const existing = bundles.filter(stillExists);
  const staticBundles = existing.filter((bundle) => bundle.static);
  const localBundles = existing.filter((bundle) => !bundle.static && !bundle.remote);
  return [
    sentence(localBundles, 'local', 'which players get only with a new player build'),
    sentence(staticBundles, 'static', 'which players get only with a full release'),
  ].flat();
}

/** "2 bundles changed, 1 added" */
export function bundleTally({ bundles }: DiffResult): string {
  const amounts = (['changed', 'added', 'removed'] as const)
    .map((state) => ({ state, amount: bundles.filter((bundle) => bundle.state === state).length }))
    .filter(({ amount }) => amount > 0);
  const parts = amounts.map(
    ({ state, amount }, i) => `${i === 0 ? count(amount, 'bundle') : formatNumber(amount)} ${state}`,
  );
  return parts.join(', ') || 'No bundle has changed';
}
