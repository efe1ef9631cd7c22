import { groupBy } from '../../base/collections.js';
import { listSome } from '../../base/text.js';
import type { Check } from '../check.js';

/** An entry that the staged files alone would remove, and that the working folder still needs. */
export interface NeededEntry {
  readonly guid: string;
  readonly path: string;
  /** The files in which the working folder differs from git's index, as far as they concern the entry. */
  readonly files: readonly string[];
  /** The command that stages them. Undefined if git lists none of them as unstaged, as when it ignores them. */
  readonly add: string | undefined;
}

export const unstagedChange: Check<readonly NeededEntry[]> = {
  id: 'unstaged-change',
  level: 'warning',
  description: 'The staged files alone would remove an entry that the working folder still needs.',
  run: (needed) =>
    [...groupBy(needed, ({ add }) => add).values()].map((entries) => {
      const { files, add } = entries[0] as NeededEntry;
      const paths = entries.map(({ path }) => path);
      const cause =
        add === undefined
          ? `Check whether git ignores a file that the commit needs${files.length > 0 ? `, such as ${listSome(files, 3)}` : ''}.`
          : `The commit lacks your changes to ${listSome(files, 3)}. Run "${add}".`;
      const message = `${listSome(paths, 3)}: the staged files alone would remove the entry, but the working folder still needs it, so it stays. ${cause}`;
      return { message, paths, file: files[0] };
    }),
};
