import { lazy } from '../../base/collections.js';
import { count } from '../../base/text.js';
import { looksLikePath } from '../../unity/asset-paths.js';
import { isGuid } from '../../unity/entry-list.js';
import type { Check } from '../check.js';
import { entryIssue } from '../wording.js';

export const danglingEntry: Check = {
  id: 'dangling-entry',
  level: 'warning',
  description: 'No asset is found for an entry.',
  run(context) {
    const orphans = lazy(() => new Map(context.snapshot.assets.orphans().map((orphan) => [orphan.guid, orphan])));
    // Built In Data has entries whose m_GUID is a word.
    const dangling = context.lostEntries().filter(({ guid }) => isGuid(guid) && !context.outside.has(guid));
    return dangling.flatMap((entry) => {
      const { unsearched } = context.outside;
      const inPackage = /^Packages\/([^/]+)\//.exec(entry.address)?.[1];
      // On a fresh clone no registry package is on disk, and a manifest names only some of them.
      const isEmbedded = context.snapshot.assets.roots.some(({ path }) => path === `Packages/${inPackage}`);
      if (inPackage && !isEmbedded && unsearched.length > 0) return [];
      const orphan = orphans().get(entry.guid);
      const hint = orphan
        ? `Only ${orphan.file}.meta is here, so the asset may be git-ignored or an empty folder. `
        : unsearched.length > 0
          ? `It may be git-ignored, or in ${count(unsearched.length, 'package')} not on disk. `
          : '';
      const issue = entryIssue(
        context,
        entry,
        (subject) =>
          `${subject} in "${entry.group.name}" has no asset (GUID ${entry.guid}). ${hint}If it is gone, run "addrules clean --dangling".`,
      );
      // The address is the only clue to the path, and lets "ignore" exempt a git-ignored folder.
      const path = orphan?.path ?? (looksLikePath(entry.address) ? entry.address : undefined);
      return path === undefined ? issue : { ...issue, paths: [path] };
    });
  },
};
