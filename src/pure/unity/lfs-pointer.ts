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

const POINTER_WITH_SIZE = /^version https:\/\/git-lfs[^]*?^size (\d+)\r?$/m;

/** The size of the file that a Git LFS pointer stands for. Undefined for any other text. */
export function lfsPointerSize(head: string): number | undefined {
  const size = head.startsWith(POINTER_START) ? POINTER_WITH_SIZE.exec(head)?.[1] : undefined;
  return size === undefined ? undefined : Number(size);
}

/** The SHA-256 of the file that a Git LFS pointer stands for. Undefined for any other text. */
export function lfsPointerId(head: string): string | undefined {
  return lfsPointerSize(head) === undefined ? undefined : /^oid sha256:(\w+)/m.exec(head)?.[1]?.toLowerCase();
}
