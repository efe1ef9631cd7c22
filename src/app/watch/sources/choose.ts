import { chokidarSource } from './chokidar.js';
import type { EventSource, OwnWatches } from './event-source.js';
import { parcelSource } from './parcel.js';

export interface Sources {
  readonly source: EventSource;
  readonly own: OwnWatches;
}

export async function chooseSources(poll: boolean): Promise<Sources> {
  const forced = process.env.ADDRULES_WATCHER;
  const native = poll || forced === 'chokidar' ? undefined : await parcelSource();
  return {
    source: native ?? (await chokidarSource(poll)),
    own: poll || process.platform !== 'linux' ? 'none' : forced ? 'new' : 'assets',
  };
}
