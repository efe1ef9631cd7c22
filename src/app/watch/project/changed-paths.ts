import type { DiskAssets } from '../../../io/disk/scanner.js';
import { parentOf } from '../../../pure/base/paths.js';
import type { AssetChanges } from '../../../pure/snapshot/asset.js';
import { whyInvisible } from '../../../pure/unity/asset-paths.js';

/** In a burst, event sources drop events and do not say so. After this many events, we scan the whole project. */
const MOST_EVENTS = 1000;
/** The Packages folder, a package's folder, or a file directly in one of these. */
const NEAR_PACKAGE_ROOT = /^Packages(?:\/[^/]+){0,2}$/;

interface IndexUpdate {
  /** The files that events named. Undefined if the whole project was scanned. */
  readonly namedFiles: ReadonlySet<string> | undefined;
  /** The folders that events named, and their subfolders. Each may be a new folder with an old name. */
  readonly possiblyReplacedFolders: string[];
}

/** The paths that events have named. An event only tells us where to look. We read the disk to learn what happened. */
export class ChangedPaths {
  private files = new Set<string>();
  private folders = new Set<string>();
  private everything = false;

  constructor(private readonly disk: DiskAssets) {}

  addFile(file: string): void {
    if (whyInvisible(parentOf(this.disk.index.pathOf(file)), true)) return;
    if (this.files.size < MOST_EVENTS) this.files.add(file);
    else this.everything = true;
  }

  /** The folder will be listed again, but not its subfolders. */
  addFolder(file: string): void {
    this.folders.add(file);
  }

  addEverything(): void {
    this.everything = true;
  }

  /** Brings the index up to date, and appends the added and removed assets to `changes`. */
  updateIndex(changes?: AssetChanges): IndexUpdate {
    const { disk, files, folders } = this;
    const scanAll =
      this.everything || ([...files].some((file) => NEAR_PACKAGE_ROOT.test(file)) && disk.hasOtherRoots());
    const namedFolders = [...files].filter((file) => disk.index.folderAt(file));
    if (scanAll) {
      disk.scan(changes);
    } else {
      for (const file of files) folders.add(this.nearestKnownFolder(file));
      disk.refresh(folders, namedFolders, changes);
    }
    // We forget the paths last, so that they are read again if reading throws.
    this.files = new Set();
    this.folders = new Set();
    this.everything = false;
    return {
      namedFiles: scanAll ? undefined : files,
      possiblyReplacedFolders: namedFolders.flatMap((folder) => disk.withSubfolders(folder)),
    };
  }

  private nearestKnownFolder(file: string): string {
    let folder = parentOf(file);
    while (folder && !this.disk.index.folderAt(folder)) folder = parentOf(folder);
    return folder;
  }
}
