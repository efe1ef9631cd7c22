import type { EventSource } from './event-source.js';

// Without a named backend, @parcel/watcher first looks for Watchman, and uses a shell to do so.
const BACKENDS: Partial<Record<NodeJS.Platform, 'inotify' | 'fs-events' | 'windows'>> = {
  linux: 'inotify',
  darwin: 'fs-events',
  win32: 'windows',
};

/** Returns undefined if the optional dependency, or its binary for this system, is not installed. */
export async function parcelSource(): Promise<EventSource | undefined> {
  const backend = BACKENDS[process.platform];
  const parcel = backend && (await import('@parcel/watcher').catch(() => undefined))?.default;
  if (!parcel) return undefined;
  return async (folder, listener) => {
    const subscription = await parcel.subscribe(
      folder,
      (error, events) => {
        if (error) listener.onError(error);
        for (const { path } of events ?? []) listener.onChange(path);
      },
      { backend },
    );
    return { close: () => subscription.unsubscribe() };
  };
}
