import { AddrulesError, errorCode, errorMessage } from '../../pure/base/errors.js';
import { listSome } from '../../pure/base/text.js';

const MAX_LISTED_FILES = 30;

const CAUSE_AND_FIX: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space',
  EDQUOT: 'the disk quota is used up. Free some space',
  EFBIG: 'the file would exceed the size limit of this process or disk. Raise the limit',
  EROFS: 'the disk is read-only. Work on a writable copy',
  EACCES: 'access is denied. Check the permissions, and close any program that holds the file',
  EPERM: 'access is denied. Check the permissions, and close any program that holds the file',
  EBUSY: 'another program holds the file. Close it',
};

/** A file cannot be written now. Watch mode tries again. */
export class UnwritableError extends AddrulesError {}

/** `undone` says whether every file has its earlier content again. */
export function unwritable(files: readonly string[], error: unknown, undone = true): AddrulesError {
  const cause = CAUSE_AND_FIX[errorCode(error) ?? ''] ?? `${errorMessage(error)}. Mend that`;
  const state = undone
    ? 'Nothing was changed.'
    : 'Some files were already written and could not be put back; the next run finishes the job.';
  return new UnwritableError(`Cannot write ${listSome(files, MAX_LISTED_FILES)}: ${cause}, then run again. ${state}`);
}

export class ReadOnlyError extends UnwritableError {
  constructor(
    readonly paths: readonly string[],
    causeAndFix: string,
  ) {
    super(`Cannot write ${listSome(paths, MAX_LISTED_FILES)}: ${causeAndFix}, then run again. Nothing was changed.`);
  }
}

export function notCheckedOut(files: readonly string[]): AddrulesError {
  return new ReadOnlyError(
    files,
    `read-only. Check ${files.length === 1 ? 'it' : 'them'} out, have addrules do so (in Perforce, add --checkout "p4 edit") or clear the read-only flag`,
  );
}

/** The fields that an error adds to the JSON output, besides its message. */
export function readOnlyPaths(error: unknown): { paths?: string[] } {
  return error instanceof ReadOnlyError ? { paths: [...error.paths] } : {};
}
