// The pre-commit tool runs the same "check --staged" for a commit, for --all-files and for --from-ref.
import { Repository } from '../../io/git/repository.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { printable } from '../../pure/base/text.js';
import type { CheckOptions } from '../commands/check.js';
import { printNotice } from './output/terminal.js';

/** We can check only what is checked out. That may be a later commit than `to`, such as the merge commit of a pull request. */
function requireCheckedOut(repository: Repository, to: string): void {
  if (repository.ask('merge-base', '--is-ancestor', '--', to, 'HEAD') !== undefined) return;
  throw new AddrulesError(
    `pre-commit asks for the changes up to "${to}", but the current branch does not have that commit. Check it out, and run pre-commit again.`,
  );
}

/** The paths are relative to the top of the work tree, like those that pre-commit passes. */
function stagedFiles(repository: Repository): Set<string> {
  const names = repository.run(['diff-index', '--cached', '--name-only', '-z', repository.head(), '--']);
  return new Set(names.toString().split('\0').filter(Boolean));
}

/** The options that make `check --staged` cover what pre-commit was asked to check. */
export function preCommitScope(root: string, passedFiles: readonly string[]): Pick<CheckOptions, 'staged' | 'since'> {
  const { PRE_COMMIT_FROM_REF: from, PRE_COMMIT_TO_REF: to = 'HEAD', GIT_INDEX_FILE } = process.env;
  if (from) {
    requireCheckedOut(Repository.around(root), to);
    printNotice(printable(`Checking the changes since ${from}.`));
    return { since: from };
  }
  // Git sets this for the hooks of every commit, so an empty commit is not blocked by old problems.
  if (GIT_INDEX_FILE) return {};

  const staged = stagedFiles(Repository.around(root));
  if (staged.size > 0 && passedFiles.every((file) => staged.has(file))) return {};
  printNotice('Checking the whole project.');
  return { staged: false };
}
