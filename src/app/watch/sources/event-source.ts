import { AddrulesError, errorCode, errorMessage } from '../../../pure/base/errors.js';

export interface SourceListener {
  /** Something may have happened at this absolute path. */
  onChange(path: string): void;
  /** Events may have been lost. */
  onError(error: unknown): void;
}

export interface Subscription {
  close(): Promise<void>;
}

/** Watches a folder, given by its real path, and all its subfolders. It resolves when it is ready to report changes. */
export type EventSource = (folder: string, listener: SourceListener) => Promise<Subscription>;

/**
 * Which folders get one `fs.watch` each. Only Linux needs them.
 * - `new`: the folders that appear while we run, because an event source can miss their subfolders.
 * - `assets`: those, and every folder in Assets. Starting an event source there takes as long as our whole scan.
 */
export type NodeWatches = 'none' | 'new' | 'assets';

/** If `error` means that the system has run out of watches, returns an error that says how to fix that. */
export function watchLimitError(error: unknown): AddrulesError | undefined {
  // The errors of @parcel/watcher have no code. They have only the C library's text for it.
  const text = `${errorCode(error)} ${errorMessage(error)}`;
  if (!/ENOSPC|No space left|EMFILE|Too many open files/i.test(text)) return undefined;
  const setting = /ENOSPC|No space/i.test(text) ? 'max_user_watches=524288' : 'max_user_instances=1024';
  const raise = process.platform === 'linux' ? `"sudo sysctl fs.inotify.${setting}"` : '"ulimit -n 65536"';
  return new AddrulesError(
    `Watch may miss changes, because the system's limit on watched folders was reached. Raise the limit with ${raise}, or use --poll.`,
  );
}
