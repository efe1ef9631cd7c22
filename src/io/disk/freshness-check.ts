import { type Stats, statSync } from 'node:fs';

/**
 * The job of finding out, for each folder in the GUID folder cache, whether it or one of its .meta files has changed.
 * Several threads share the job, and each takes one folder at a time.
 */
export interface FreshnessCheck {
  /** The path to put before each file of the project. See `prefixOf`. */
  readonly prefix: string;
  /** The folders are compared with this time, in milliseconds. */
  readonly since: number;
  /** The one device whose times can be relied on. */
  readonly device: number;
  /** For each folder: its identity if it has subfolders, its file and the names of its .meta files, joined by NUL. */
  readonly texts: Uint8Array;
  readonly textEnds: readonly number[];
  /**
   * Shared memory. The first number is the next folder to take. Then comes each folder's state, as an index into
   * STATES.
   */
  readonly memory: Int32Array;
}

/** Index 0 means that no thread has checked the folder yet. */
const STATES = [undefined, 'same', 'changed', 'replaced'] as const;
type FolderState = NonNullable<(typeof STATES)[number]>;

/** Identifies a file or folder on disk. The value changes when another one is moved to the same path. */
export function identityOf({ dev, ino }: { dev: number; ino: number }): string {
  return `${dev}:${ino}`;
}

/**
 * Uses the change time (ctime), because a copy, a checkout or an unpacked archive can set only the modification time
 * back.
 */
function readFolderState({ prefix, since, device, texts, textEnds }: FreshnessCheck, index: number): FolderState {
  const text = Buffer.from(texts.buffer, texts.byteOffset).toString('utf8', textEnds[index - 1] ?? 0, textEnds[index]);
  const [identity, file, ...metas] = text.split('\0');
  const folder = `${prefix}${file}/`;
  try {
    const stats = statSync(folder);
    if (identity !== '' && identity !== identityOf(stats)) return 'replaced';
    const isUnchanged = ({ dev, ctimeMs }: Stats): boolean => dev === device && ctimeMs < since;
    return isUnchanged(stats) && metas.every((meta) => isUnchanged(statSync(folder + meta))) ? 'same' : 'changed';
  } catch {
    return 'changed';
  }
}

/** Takes folders and checks them, until every folder has been taken by some thread. */
export function checkFolders(check: FreshnessCheck): void {
  const { memory, textEnds } = check;
  for (;;) {
    const index = Atomics.add(memory, 0, 1);
    if (index >= textEnds.length) return;
    Atomics.store(memory, 1 + index, STATES.indexOf(readFolderState(check, index)));
  }
}

/**
 * The state of each folder. A folder that another thread has not finished is checked again here, so a thread that fails
 * costs only time.
 */
export function finishFreshnessCheck(check: FreshnessCheck): FolderState[] {
  checkFolders(check);
  return check.textEnds.map(
    (_, index) => STATES[Atomics.load(check.memory, 1 + index)] ?? readFolderState(check, index),
  );
}
