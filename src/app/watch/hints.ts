import type { DiskAssets } from '../../io/disk/scanner.js';
import { parentOf } from '../../pure/base/paths.js';
import type { AssetChanges } from '../../pure/snapshot/asset-index.js';
import { whyInvisible } from '../../pure/unity/asset-paths.js';

/** Sources drop events in a burst without a word, so after this many we trust none of them. */
const BURST = 1000;

/** The places that events named. They say where to look; only the disk says what happened. */
export class Hints {
  private files = new Set<string>();
  private folders = new Set<string>();
  private everything = false;

  constructor(private readonly disk: DiskAssets) {}

  add(file: string): void {
    if (whyInvisible(parentOf(this.disk.index.pathOf(file)), true)) return;
    if (this.files.size < BURST) this.files.add(file);
    else this.everything = true;
  }

  /** A folder to list again, without what lies deeper. */
  addFolder(file: string): void {
    this.folders.add(file);
  }

  addEverything(): void {
    this.everything = true;
  }

  /** Brings the index up to date. Gives the files that were named, or undefined if it looked at everything. */
  settle(changes?: AssetChanges): { named: ReadonlySet<string> | undefined; replaced: string[] } {
    const { disk, files, folders } = this;
    const everything =
      this.everything || ([...files].some((file) => /^Packages(?:\/[^/]+){0,2}$/.test(file)) && disk.hasOtherRoots());
    // A folder that an event names may be another one under the same name.
    const deep = [...files].filter((file) => disk.index.folderAt(file));
    if (everything) disk.scan(changes);
    else {
      for (const file of files) {
        let folder = parentOf(file);
        while (folder && !disk.index.folderAt(folder)) folder = parentOf(folder);
        folders.add(folder);
      }
      disk.refresh(folders, deep, changes);
    }
    // Only now, since a look that fails has to be taken again.
    [this.files, this.folders, this.everything] = [new Set(), new Set(), false];
    return { named: everything ? undefined : files, replaced: deep.flatMap((file) => disk.withSubfolders(file)) };
  }
}
