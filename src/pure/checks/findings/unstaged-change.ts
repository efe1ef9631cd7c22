import { listSome } from '../../base/text.js';
import type { Check, Issue } from '../check.js';

/** An entry that the staged files alone would remove, and that the working folder still needs. */
export interface NeededEntry {
  readonly guid: string;
  readonly path: string;
  /** The files in which the working folder differs from git's index, as far as they concern the entry. */
  readonly files: readonly string[];
  /** Git lists none of these files as unstaged, as when it ignores them. */
  readonly ignored: boolean;
}

export interface NeededEntries {
  readonly entries: readonly NeededEntry[];
  /** The command that stages these files. */
  addCommand(files: readonly string[]): string;
}

function issueFor(entries: readonly NeededEntry[], advice: (files: string[]) => string): Issue[] {
  if (entries.length === 0) return [];
  const paths = entries.map(({ path }) => path);
  const files = [...new Set(entries.flatMap((entry) => entry.files))];
  const effect =
    entries.length === 1
      ? 'the entry, but the working folder still needs it, so it stays'
      : 'the entries, but the working folder still needs them, so they stay';
  return [
    {
      message: `${listSome(paths, 3)}: the staged files alone would remove ${effect}. ${advice(files)}`,
      paths,
      file: files[0],
    },
  ];
}

export const unstagedChange: Check<NeededEntries> = {
  id: 'unstaged-change',
  level: 'warning',
  description: 'The staged files alone would remove an entry that the working folder still needs.',
  run: ({ entries, addCommand }) => [
    ...issueFor(
      entries.filter(({ ignored }) => !ignored),
      (files) => `The commit lacks your changes to ${listSome(files, 3)}. Run "${addCommand(files)}".`,
    ),
    ...issueFor(
      entries.filter(({ ignored }) => ignored),
      (files) => `Check whether git ignores ${files.length > 0 ? listSome(files, 3) : 'a file that the commit needs'}.`,
    ),
  ],
};
