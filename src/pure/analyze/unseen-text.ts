import { groupBy } from '../base/collections.js';
import { count, grouped } from '../base/text.js';
import type { UnseenCause } from './references.js';

const CAUSES: Record<UnseenCause, string> = {
  binary: 'binary',
  'lfs-pointer': 'not fetched from Git LFS',
  unreadable: 'unreadable',
};

/** One sentence on the files that the analysis could not see into. */
export function unseenText(unseen: readonly { readonly cause: UnseenCause }[]): string {
  const causes = [...groupBy(unseen, ({ cause }) => cause)].map(([id, own]) => `${grouped(own.length)} ${CAUSES[id]}`);
  return `Could not see into ${count(unseen.length, 'file')} (${causes.join(', ')}), so some references may be missed.`;
}
