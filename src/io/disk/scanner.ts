import { AssetIndex, withReachedRoots } from '../../pure/snapshot/asset-index.js';
import type { AssetChanges, Location } from '../../pure/snapshot/asset.js';
import type { Listing } from '../../pure/snapshot/folder-items.js';
import { assetRoots } from '../../pure/snapshot/packages.js';
import { isPluginFolder } from '../../pure/unity/asset-paths.js';
import { diskSource } from './disk-source.js';
import { listFolder, type Walk, walkFolders, type WalkOptions } from './list-folders.js';

export function diskRoots(root: string): Location[] {
  return assetRoots(listFolder(root, 'Packages')?.folders ?? [], diskSource(root));
}

export interface ScanOptions extends Pick<WalkOptions, 'onProgress'> {
  readonly onWalked?: (walk: Walk) => void;
}

/** The assets on disk, kept current by looking at folders again. */
export class DiskAssets {
  index = new AssetIndex();
  /** Each linked folder, and whether it is followed. */
  links: ReadonlyMap<string, boolean> = new Map();

  /** `onScanning` is called for each folder just before a scan lists it. */
  constructor(
    readonly root: string,
    private readonly onScanning?: (folder: string) => void,
  ) {}

  /** Reads every folder. The assets that were added or removed since the last scan are recorded in `changes`. */
  scan(changes?: AssetChanges, { onProgress, onWalked }: ScanOptions = {}): this {
    const roots = withReachedRoots(diskRoots(this.root), this.index);
    const knownFolders = this.index.folders();
    const starts = roots.map(({ file }) => file);
    const { folders, links } = walkFolders(this.root, starts, { onFolder: this.onScanning, onProgress });
    const listing: Listing = (file) => folders.get(file)?.();
    this.index.setRoots(roots, listing, changes);
    this.update(knownFolders, listing, changes);
    const linkedPackages = [...(listFolder(this.root, 'Packages')?.links ?? [])].map((name) => `Packages/${name}`);
    this.links = new Map([...links, ...linkedPackages.map((file) => [file, folders.has(file)] as const)]);
    onWalked?.({ folders, links: new Map(this.links) });
    return this;
  }

  /** Reads these folders again, and their new subfolders. The folders in `deep` are read with all their subfolders. */
  refresh(files: Iterable<string>, deep: Iterable<string> = [], changes?: AssetChanges): void {
    const deepFolders = new Set([...deep].flatMap((file) => this.withSubfolders(file)));
    const starts = [...new Set([...files, ...deepFolders])].filter((file) => this.isListed(file)).sort();
    const { folders, links } = walkFolders(this.root, starts, { enters: (file) => !this.index.folderAt(file) });
    // The path under which a linked folder is listed depends on all other links. So a new or lost link needs a full
    // scan.
    const lostLink = [...this.links.keys()].some((link) => {
      const siblings = folders.get(link.slice(0, link.lastIndexOf('/')))?.();
      return siblings && !siblings.some(({ name, kind }) => kind === 'folder' && link.endsWith(`/${name}`));
    });
    if (links.size > 0 || lostLink) this.scan(changes);
    else this.update(starts, (file) => folders.get(file)?.(), changes);
  }

  /** Whether an embedded package has come, gone or been renamed since the last scan. */
  hasOtherRoots(): boolean {
    const describe = (roots: readonly Location[]): string =>
      roots
        .map(({ path, file }) => `${path}\n${file}`)
        .sort()
        .join('\n');
    return describe(diskRoots(this.root)) !== describe(this.index.roots.filter(({ reached }) => !reached));
  }

  private update(files: readonly string[], listing: Listing, changes?: AssetChanges): void {
    for (const file of files) {
      const folder = this.index.folderAt(file);
      if (folder) this.index.update(folder, listing, changes);
    }
  }

  private isListed(file: string): boolean {
    const isRoot = this.index.roots.some((root) => root.file === file);
    const unfollowed = this.links.get(file) === false;
    return isRoot || (!!this.index.folderAt(file) && !isPluginFolder(file) && !unfollowed);
  }

  withSubfolders(file: string): string[] {
    const folder = this.index.folderAt(file);
    if (!folder) return [];
    const subfolders = this.index.beneath(folder.path).filter((asset) => asset.folder);
    return [file, ...subfolders.map((asset) => asset.file)];
  }
}
