import { AddrulesError, errorCode, errorMessage } from '../../../pure/base/errors.js';

export interface Listener {
  /** Something may have happened at this absolute path. */
  hint(path: string): void;
  /** Events may have been lost. */
  trouble(error: unknown): void;
}

export interface Subscription {
  close(): Promise<void>;
}

/** Watches a real folder and all beneath it. It resolves once changes are being seen. */
export type EventSource = (folder: string, listener: Listener) => Promise<Subscription>;

/**
 * The folders that get a watch each from Node, as Linux needs. A source can miss the subfolders of a `new` one, and it
 * takes as long to start on `assets` as our whole scan does.
 */
export type OwnWatches = 'none' | 'new' | 'assets';

/** The remedy, if the system has run out of watches. */
export function limitError(error: unknown): AddrulesError | undefined {
  const text = `${errorCode(error)} ${errorMessage(error)}`;
  if (!/ENOSPC|No space left|EMFILE|Too many open files/i.test(text)) return undefined;
  const setting = /ENOSPC|No space/i.test(text) ? 'max_user_watches=524288' : 'max_user_instances=1024';
  const raise = process.platform === 'linux' ? `"sudo sysctl fs.inotify.${setting}"` : '"ulimit -n 65536"';
  return new AddrulesError(
    `The system's limit on watched folders is reached, so changes may go unseen. Raise it with ${raise}, or use --poll.`,
  );
}
