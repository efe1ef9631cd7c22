import { statSync } from 'node:fs';
import { resolve } from 'node:path';

/** A text that changes whenever the file does. It is empty if the file cannot be read. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return '';
  }
}

/** Polls a few files outside the watched folders. A rule file can be anywhere, and may not exist yet. */
export class FileStamps {
  private stamps = new Map<string, string>();
  private changedAtLastPoll = false;

  constructor(private readonly root: string) {}

  /** A newly tracked file counts as changed, because it may have changed after it was read. */
  track(files: Iterable<string>): void {
    this.stamps = new Map([...files].map((file) => [file, this.stamps.get(file) ?? '']));
  }

  /** Whether a file has changed, and `poll` has not reported it yet. */
  get hasUnreportedChange(): boolean {
    return (
      this.changedAtLastPoll ||
      [...this.stamps].some(([file, earlierStamp]) => stampOf(resolve(this.root, file)) !== earlierStamp)
    );
  }

  /** Returns true when a file has changed and then stayed the same for one poll, because a save can take several steps. */
  poll(): boolean {
    let changed = false;
    for (const [file, earlierStamp] of this.stamps) {
      const stamp = stampOf(resolve(this.root, file));
      changed ||= stamp !== earlierStamp;
      this.stamps.set(file, stamp);
    }
    const hasStoppedChanging = this.changedAtLastPoll && !changed;
    this.changedAtLastPoll = changed;
    return hasStoppedChanging;
  }
}
