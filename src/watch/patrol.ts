import { statSync } from 'node:fs';

const AFTER_EVENT_MS = 2000;
const IDLE_MS = 60_000;
/** Some disks round their times to this. */
const SLACK_MS = 2000;

/**
 * Finds changes that no event told of, by their times. @parcel/watcher drops, without a word, the events that come
 * while it hands over others. So a round follows each event, and now and then one goes out unasked.
 */
export class Patrol {
  private lastRound = Date.now();
  private nextRound = this.lastRound + IDLE_MS;

  constructor(private readonly root: string) {}

  get isDue(): boolean {
    return Date.now() >= this.nextRound;
  }

  noteEvent(): void {
    this.nextRound = Math.min(this.nextRound, Date.now() + AFTER_EVENT_MS);
  }

  /** Starts a round. Gives a test of whether a file, or the names in a folder, may have changed since the last one. */
  round(): (file: string) => boolean {
    const since = this.lastRound - SLACK_MS;
    this.lastRound = Date.now();
    this.nextRound = this.lastRound + IDLE_MS;
    return (file) => {
      try {
        const { mtimeMs, ctimeMs } = statSync(`${this.root}/${file}`);
        return Math.max(mtimeMs, ctimeMs) >= since;
      } catch {
        // What is gone has changed its parent.
        return false;
      }
    };
  }
}
