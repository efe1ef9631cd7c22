import { AddrulesError, errorCode, errorMessage } from '../../pure/base/errors.js';
import { listSome } from '../../pure/base/text.js';

const MAX_LISTED_FILES = 30;

const CAUSE_AND_FIX: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space',
  EDQUOT: 'the disk quota is used up. Free some space',
  EFBIG: 'the file would exceed the size limit of this process or disk. Raise the limit',
  EROFS: 'the disk is read-only. Work on a writable copy',
  EACCES: 'access is denied. Check the permissions, and close any program that is using the file',
  EPERM: 'access is denied. Check the permissions, and close any program that is using the file',
  EBUSY: 'another program is using the file. Close that program',
};

/** A file cannot be written now. Watch mode tries again. */
export class UnwritableError extends AddrulesError {}

/** `undone` says whether every file has its earlier content again. */
export function unwritable(files: readonly string[], error: unknown, undone = true): AddrulesError {
  const cause = CAUSE_AND_FIX[errorCode(error) ?? ''] ?? `${errorMessage(error)}. Fix the problem`;
  const state = undone
    ? 'Nothing was changed.'
    : 'Some files were already written and could not be restored. The next run will write the rest.';
  return new UnwritableError(`Cannot write ${listSome(files, MAX_LISTED_FILES)}: ${cause}, then try again. ${state}`);
}

export class ReadOnlyError extends UnwritableError {
  constructor(
    readonly paths: readonly string[],
    causeAndFix: string,
  ) {
    super(`Cannot write ${listSome(paths, MAX_LISTED_FILES)}: ${causeAndFix}, then try again. Nothing was changed.`);
  }
}

export function notCheckedOut(files: readonly string[]): AddrulesError {
  return new ReadOnlyError(
    files,
    `${files.length === 1 ? 'the file is' : 'the files are'} read-only. In Perforce, add --checkout "p4 edit" to let addrules check files out. Otherwise, check ${files.length === 1 ? 'it' : 'them'} out yourself or clear the read-only flag`,
  );
}

/** The fields that an error adds to the JSON output, besides its message. */
export function readOnlyPaths(error: unknown): { paths?: string[] } {
  return error instanceof ReadOnlyError ? { paths: [...error.paths] } : {};
}
