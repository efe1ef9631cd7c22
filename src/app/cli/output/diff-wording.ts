// The sentences that the text and the Markdown of a diff share. `name` sets the project's own text in each.
import { byteSize } from '../../../pure/analyze/byte-size.js';
import type { DownloadCause } from '../../../pure/analyze/bundle-changes.js';
import { count, grouped } from '../../../pure/base/text.js';
import type { BundleDiff, DiffResult } from '../../commands/diff.js';

export type Naming = (text: string) => string;

export const SOURCE_SIZES = 'Sizes are source sizes. Built bundles differ, and are often far smaller.';

const isLive = ({ state }: BundleDiff): boolean => state !== 'removed';

export function headline({ ref, bundles, downloadBytes }: DiffResult, name: Naming): string {
  const fetched = bundles.filter((bundle) => isLive(bundle) && bundle.remote && !bundle.static).length;
  const amount = fetched > 0 ? `${byteSize(downloadBytes)} in ${count(fetched, 'bundle')}` : 'nothing';
  return `Since ${name(ref)}, players download ${amount}`;
}

/** "a, b and 7 more" */
export function someOf(paths: readonly string[], most: number, name: Naming): string {
  const rest = paths.length > most ? ` and ${grouped(paths.length - most)} more` : '';
  return paths.slice(0, most).map(name).join(', ') + rest;
}

export function causeSentence({ paths, bytes, bundles, downloadBytes }: DownloadCause, name: Naming): string {
  const subject = `${someOf(paths, 1, name)}${bytes > 0 ? ` (${byteSize(bytes)})` : ''}`;
  const where = bundles.length === 1 ? name(bundles[0] as string) : count(bundles.length, 'bundle');
  return `${subject} ${paths.length === 1 ? 'makes' : 'make'} players fetch ${byteSize(downloadBytes)}, in ${where}`;
}

export function deliveryOf(bundle: BundleDiff): string {
  return `${bundle.remote ? 'remote' : 'local'}${bundle.static ? ', static' : ''}`;
}

/** The changed bundles that a content update does not bring to players. */
export function undeliveredSentences({ bundles }: DiffResult): string[] {
  const sentence = (own: readonly BundleDiff[], kind: string, fate: string): string | [] => {
    const bytes = own.reduce((sum, bundle) => sum + bundle.bytes, 0);
    return own.length > 0
      ? `Not in that figure: ${count(own.length, `${kind} bundle`)} (${byteSize(bytes)}), ${fate}.`
      : [];
  };
  const live = bundles.filter(isLive);
  const [held, local] = [live.filter((own) => own.static), live.filter((own) => !own.static && !own.remote)];
  return [
    sentence(local, 'local', 'which only a new player ships'),
    sentence(held, 'static', 'which only a full release builds again'),
  ].flat();
}

/** "2 bundles changed, 1 added" */
export function bundleTally({ bundles }: DiffResult): string {
  const amounts = (['changed', 'added', 'removed'] as const)
    .map((state) => ({ state, amount: bundles.filter((bundle) => bundle.state === state).length }))
    .filter(({ amount }) => amount > 0);
  const parts = amounts.map(
    ({ state, amount }, i) => `${i === 0 ? count(amount, 'bundle') : grouped(amount)} ${state}`,
  );
  return parts.join(', ') || 'No bundle has changed';
}
