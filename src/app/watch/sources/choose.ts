import { chokidarSource } from './chokidar.js';
import type { EventSource, NodeWatches } from './event-source.js';
import { parcelSource } from './parcel.js';

export interface WatchBackend {
  readonly source: EventSource;
  readonly nodeWatches: NodeWatches;
}

export async function chooseSources(poll: boolean): Promise<WatchBackend> {
  const forced = process.env.ADDRULES_WATCHER;
  const native = poll || forced === 'chokidar' ? undefined : await parcelSource();
  const source = native ?? (await chokidarSource(poll));
  if (poll || process.platform !== 'linux') return { source, nodeWatches: 'none' };
  // A source that the user has asked for by name watches Assets too.
  return { source, nodeWatches: forced ? 'new' : 'assets' };
}
