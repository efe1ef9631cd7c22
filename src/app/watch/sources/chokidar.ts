import type { EventSource } from './event-source.js';

const POLL_MS = 500;

export async function chokidarSource(poll: boolean): Promise<EventSource> {
  const { watch } = await import('chokidar');
  return (folder, listener) =>
    new Promise((resolve) => {
      // On Windows and macOS, "auto" takes one handle for the whole tree, and so blocks no folder's rename.
      const watcher = watch(folder, {
        backend: poll ? 'polling' : 'auto',
        pollingInterval: POLL_MS,
        pollingBinaryInterval: POLL_MS,
        ignoreInitial: true,
        followSymlinks: false,
        atomic: false,
      });
      watcher.on('all', (_, path) => listener.hint(path));
      watcher.on('error', (error) => listener.trouble(error));
      watcher.on('ready', () => resolve({ close: () => watcher.close() }));
    });
}
