import { groupBy } from '../base/collections.js';
import { count, formatNumber, listSome, quote } from '../base/text.js';
import type { SkippedGroup } from './bundles.js';
import type { UnseenCause } from './references.js';

const CAUSES: Record<UnseenCause, string> = {
  binary: 'binary',
  'lfs-pointer': 'not fetched from Git LFS',
  unreadable: 'unreadable',
};

/** One sentence about the files that could not be searched for references. */
export function unseenText(unseen: readonly { readonly cause: UnseenCause }[]): string {
  const causes = [...groupBy(unseen, ({ cause }) => cause)].map(
    ([cause, files]) => `${formatNumber(files.length)} ${CAUSES[cause]}`,
  );
  return `Could not read the references in ${count(unseen.length, 'file')} (${causes.join(', ')}), so some references may be missed.`;
}

const SKIPS: Record<SkippedGroup['cause'], string> = {
  'content-directory': 'a content directory, which makes no bundles',
  'no-bundle-schema': 'it has no bundle schema, or the schema is disabled',
};

/** A sentence for each reason to leave groups out. */
export function skippedText(skipped: readonly SkippedGroup[]): string[] {
  return [...groupBy(skipped, ({ cause }) => cause)].map(([cause, groups]) => {
    const names = listSome(groups.map(({ group }) => quote(group)));
    return `${groups.length === 1 ? `The group ${names} was` : `The groups ${names} were`} not analyzed (${SKIPS[cause]}).`;
  });
}
