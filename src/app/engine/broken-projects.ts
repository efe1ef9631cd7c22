import { GitError } from '../../io/git/repository.js';
import { AddrulesError } from '../../pure/base/errors.js';

/** Whether the error is about the project's files, and not a failure of git or a bug of ours. */
export function isProjectError(error: unknown): error is AddrulesError {
  return error instanceof AddrulesError && !(error instanceof GitError);
}

/** Returns undefined if the files are broken. Use it where the user need not fix them now, as in an earlier commit. */
export function unlessBroken<T>(load: () => T): T | undefined {
  try {
    return load();
  } catch (error) {
    if (isProjectError(error)) return undefined;
    throw error;
  }
}
