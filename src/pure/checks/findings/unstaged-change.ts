import { listSome } from '../../base/text.js';
import type { Check, DraftFinding } from '../check.js';

/** An entry that the staged files alone would remove, and that the working folder still needs. */
export interface NeededEntry {
  readonly guid: string;
  readonly path: string;
  /** The files in which the working folder differs from git's index, and which affect the entry. */
  readonly files: readonly string[];
  /** True if git lists none of these files as unstaged, for example because it ignores them. */
  readonly ignored: boolean;
}

export interface NeededEntries {
  readonly entries: readonly NeededEntry[];
  /** The command that stages these files. */
  addCommand(files: readonly string[]): string;
}

function findingsFor(entries: readonly NeededEntry[], advice: (files: string[]) => string): DraftFinding[] {
  if (entries.length === 0) return [];
  const paths = entries.map(({ path }) => path);
  const files = [...new Set(entries.flatMap((entry) => entry.files))];
  const message =
    entries.length === 1
      ? `${listSome(paths, 3)}: only a part of your change is staged. That part alone would remove the entry, but your files on disk still need it, so it is kept. ${advice(files)}`
      : `${listSome(paths, 3)}: only a part of your change is staged. That part alone would remove the entries, but your files on disk still need them, so they are kept. ${advice(files)}`;
  return [{ message, paths, file: files[0] }];
}

export const unstagedChange: Check<NeededEntries> = {
  id: 'unstaged-change',
  level: 'warning',
  description: 'Only a part of a change is staged, and that part alone would remove an entry that is still needed.',
  run: ({ entries, addCommand }) => [
    ...findingsFor(
      entries.filter(({ ignored }) => !ignored),
      (files) => `The commit does not include your changes to ${listSome(files, 3)}. Run "${addCommand(files)}".`,
    ),
    ...findingsFor(
      entries.filter(({ ignored }) => ignored),
      (files) => `Check whether git ignores ${files.length > 0 ? listSome(files, 3) : 'a file that the commit needs'}.`,
    ),
  ],
};
