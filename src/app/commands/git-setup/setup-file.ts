import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { unwritable } from '../../../io/write/failures.js';
import { replaceFile } from '../../../io/write/replace-file.js';

export const EXECUTABLE = 0o755;

/** A file that `install` writes: a hook, the script that starts addrules, or git's attributes. */
export interface SetupFile {
  readonly path: string;
  readonly text: string;
  /** The permissions of a new file. An existing file keeps its permissions. */
  readonly mode: number;
  /** Where the existing file is moved before this one is written. */
  readonly moveExistingTo?: string;
  /** The existing file gets `mode` too. It has lost its execute bit, without which git skips a hook. */
  readonly restoresMode?: boolean;
}

export function needsWriting({ path, text, restoresMode }: SetupFile): boolean {
  return restoresMode || !existsSync(path) || readFileSync(path, 'utf8') !== text;
}

export function writeSetupFile({ path, text, mode, moveExistingTo, restoresMode }: SetupFile): void {
  try {
    if (moveExistingTo) renameSync(path, moveExistingTo);
    const exists = existsSync(path);
    mkdirSync(dirname(path), { recursive: true });
    // A hook may be a link to a shared script, and must stay a link.
    const target = exists ? realpathSync(path) : path;
    replaceFile(target, Buffer.from(text), exists && !restoresMode ? statSync(path).mode : mode);
  } catch (error) {
    throw unwritable([path], error);
  }
}
