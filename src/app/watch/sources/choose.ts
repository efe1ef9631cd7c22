import { chokidarSource } from './chokidar.js';
import type { EventSource } from './event-source.js';
import { parcelSource } from './parcel.js';

export async function chooseSource(poll: boolean): Promise<EventSource> {
  const native = poll || process.env.ADDRULES_WATCHER === 'chokidar' ? undefined : await parcelSource();
  return native ?? chokidarSource(poll);
}
