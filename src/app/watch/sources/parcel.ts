import type { EventSource } from './event-source.js';

// Left to itself, it would look for Watchman first, through a shell.
const BACKENDS: Partial<Record<NodeJS.Platform, 'inotify' | 'fs-events' | 'windows'>> = {
  linux: 'inotify',
  darwin: 'fs-events',
  win32: 'windows',
};

/** Undefined where the optional dependency, or its binary for this system, is absent. */
export async function parcelSource(): Promise<EventSource | undefined> {
  const backend = BACKENDS[process.platform];
  const parcel = backend && (await import('@parcel/watcher').catch(() => undefined))?.default;
  if (!parcel) return undefined;
  return async (folder, listener) => {
    const subscription = await parcel.subscribe(
      folder,
      (error, events) => {
        if (error) listener.trouble(error);
        for (const { path } of events ?? []) listener.hint(path);
      },
      { backend },
    );
    return { close: () => subscription.unsubscribe() };
  };
}
