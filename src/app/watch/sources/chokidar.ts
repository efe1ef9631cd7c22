import type { EventSource } from './event-source.js';

const POLL_MS = 500;

export async function chokidarSource(poll: boolean): Promise<EventSource> {
  const { watch } = await import('chokidar');
  return (folder, listener) =>
    new Promise((resolve) => {
      // On Windows and macOS, "auto" uses one handle for the whole tree, so folders can still be renamed.
      const watcher = watch(folder, {
        backend: poll ? 'polling' : 'auto',
        pollingInterval: POLL_MS,
        pollingBinaryInterval: POLL_MS,
        ignoreInitial: true,
        followSymlinks: false,
        atomic: false,
      });
      watcher.on('all', (_, path) => listener.onChange(path));
      watcher.on('error', (error) => listener.onError(error));
      watcher.on('ready', () => resolve({ close: () => watcher.close() }));
    });
}
