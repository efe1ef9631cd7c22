import { statSync } from 'node:fs';
import { resolve } from 'node:path';

export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return '';
  }
}

/** Polls the few files that lie outside the watched trees: rule files may be anywhere, and may not exist yet. */
export class FileStamps {
  private stamps = new Map<string, string>();
  private unsettled = false;

  constructor(private readonly root: string) {}

  /** A file that is new here counts as changed, since it may have since it was read. */
  track(files: Iterable<string>): void {
    this.stamps = new Map([...files].map((file) => [file, this.stamps.get(file) ?? '']));
  }

  /** Whether a file has changed, and `poll` is yet to say so. */
  get isBehind(): boolean {
    return this.unsettled || [...this.stamps].some(([file, old]) => stampOf(resolve(this.root, file)) !== old);
  }

  /** True once something has changed and then held still for one poll, so that a save in steps is seen whole. */
  poll(): boolean {
    let changed = false;
    for (const [file, old] of this.stamps) {
      const stamp = stampOf(resolve(this.root, file));
      changed ||= stamp !== old;
      this.stamps.set(file, stamp);
    }
    const settled = this.unsettled && !changed;
    this.unsettled = changed;
    return settled;
  }
}
