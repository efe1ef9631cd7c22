import { AddrulesError } from '../base/errors.js';

const POINTER_START = 'version https://git-lfs';

export class LfsPointerError extends AddrulesError {
  constructor(readonly file: string) {
    super('this is a Git LFS pointer, not the file itself. Run "git lfs pull".', { file });
  }
}

/** Whether these bytes are the small text that stands for a file in Git LFS. */
export function isLfsPointer(bytes: Buffer | undefined): boolean {
  return !!bytes && bytes.length < 1024 && bytes.toString('latin1', 0, POINTER_START.length) === POINTER_START;
}
