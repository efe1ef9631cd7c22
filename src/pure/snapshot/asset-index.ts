import { parentOf } from '../base/paths.js';
import { nfc, ordinal } from '../base/text.js';
import type { Asset, AssetChanges, Location, Root } from './asset.js';
import { type FolderContents, updateFolderContents } from './folder-contents.js';
import type { FolderItem, Listing } from './folder-items.js';
import { GuidOwners } from './guid-owners.js';

/** Where an index that reads its folders on demand gets them. */
export interface FolderSource {
  readonly listing: Listing;
  /**
   * The `file` of every folder that contains an asset with this GUID. The list may have other folders too.
   * If it is undefined, the folders are not known. The index then uses an asset with this GUID that it has already
   * read, or reads every folder if it has none.
   */
  foldersWith(guid: string): readonly string[] | undefined;
}

const NONE: readonly never[] = [];

/**
 * Every asset of a project, by path and by GUID. Its results are sorted, so they do not depend on the order of the
 * scan.
 */
export class AssetIndex {
  private contents = new Map<string, FolderContents>();
  private owners = new GuidOwners<Asset>();
  private rootList: readonly Root[] = [];
  private source: FolderSource | undefined;
  /** The folders that are known and not yet read, by path. */
  private unread = new Map<string, Location>();
  /** The GUIDs that were looked up while some folders were unread, each with the number of assets that were found. */
  private readonly lookedUp = new Map<string, number>();

  static of(roots: readonly Location[], listing: Listing): AssetIndex {
    const index = new AssetIndex();
    index.setRoots(roots, listing);
    return index;
  }

  /**
   * An index that reads a folder only when a lookup needs it, so that a run on a few paths need not scan the project.
   */
  static onDemand(roots: readonly Location[], source: FolderSource): AssetIndex {
    const index = new AssetIndex();
    index.source = source;
    index.rootList = roots.toSorted((a, b) => ordinal(a.path, b.path));
    for (const root of roots) index.unread.set(root.path, root);
    return index;
  }

  get roots(): readonly Root[] {
    return this.rootList;
  }

  copy(): AssetIndex {
    const copy = new AssetIndex();
    copy.contents = new Map(this.contents);
    copy.owners = this.owners.copy();
    copy.rootList = this.rootList;
    copy.source = this.source;
    copy.unread = new Map(this.unread);
    return copy;
  }

  /** Drops the roots that are gone, and reads the new ones. */
  setRoots(roots: readonly Root[], listing: Listing, changes?: AssetChanges): void {
    const isIn = (list: readonly Location[], root: Location): boolean =>
      list.some(({ path, file }) => path === root.path && file === root.file);
    const before = this.rootList;
    this.rootList = roots.toSorted((a, b) => ordinal(a.path, b.path));
    for (const root of before) if (!isIn(roots, root)) this.dropFolder(root.path, changes);
    for (const root of this.rootList) if (!isIn(before, root)) this.update(root, listing, changes);
  }

  /** Lists a folder again, and also its subfolders that are new. What differs is added to `changes`. */
  update(folder: Location, listing: Listing, changes?: AssetChanges): void {
    // An index on demand first reads the folder from its source, so that there is something to compare with.
    this.contentsOf(folder.path);
    for (const subfolder of this.setItems(folder, listing(folder.file) ?? NONE, changes)) {
      if (!this.contents.has(subfolder.path) && !this.unread.has(subfolder.path))
        this.update(subfolder, listing, changes);
    }
  }

  /** Replaces the contents of a folder. Returns the subfolders that are new or whose .meta file has changed. */
  private setItems(folder: Location, items: readonly FolderItem[], changes?: AssetChanges): Asset[] {
    const { contents, added, removed } = updateFolderContents(folder, items, this.contents.get(folder.path));
    this.contents.set(folder.path, contents);
    for (const asset of removed) {
      this.recordRemoved(asset, changes);
      // If the folder is still there, only its .meta file has changed, and it keeps its contents.
      if (asset.folder && !this.folderAt(asset.file)) this.dropFolder(asset.path, changes);
    }
    for (const asset of added) this.recordAdded(asset, changes);
    return added.filter((asset) => asset.folder);
  }

  withGuid(guid: string): readonly Asset[] {
    this.readFoldersWith(guid);
    return this.owners.of(guid);
  }

  /** The asset with this GUID, or one of them if it is shared. */
  find(guid: string): Asset | undefined {
    this.readFoldersWith(guid);
    return this.owners.first(guid);
  }

  isShared(guid: string): boolean {
    this.readFoldersWith(guid);
    return this.owners.isShared(guid);
  }

  /**
   * Looks a GUID up again, after the source has learned more about it. Returns true if the earlier answer was wrong.
   */
  lookUpAgain(guid: string): boolean {
    const before = this.lookedUp.get(guid);
    this.lookedUp.delete(guid);
    return before !== undefined && before !== this.withGuid(guid).length;
  }

  /** The GUIDs that several assets have. An index on demand knows this only for the GUIDs that were looked up. */
  allSharedGuids(): string[] {
    return this.owners.sharedGuids();
  }

  at(path: string): Asset | undefined {
    const contents = this.contentsOf(parentOf(path));
    if (!contents) return undefined;
    contents.byPath ??= new Map(contents.assets.map((asset) => [asset.path, asset]));
    return contents.byPath.get(path);
  }

  childrenOf(path: string): readonly Asset[] {
    return this.contentsOf(path)?.assets ?? NONE;
  }

  /** Everything beneath a folder. Each folder's assets come together, and before those of its subfolders. */
  beneath(path: string, into: Asset[] = []): Asset[] {
    const children = this.childrenOf(path);
    for (const child of children) into.push(child);
    for (const child of children) if (child.folder) this.beneath(child.path, into);
    return into;
  }

  all(): Asset[] {
    const assets: Asset[] = [];
    for (const root of this.rootList) this.beneath(root.path, assets);
    return assets;
  }

  /** The same assets as `all`, in chunks. An index on demand reads its folders as the chunks are taken. */
  *inChunks(size: number): Generator<readonly Asset[]> {
    let chunk: Asset[] = [];
    const waiting = this.rootList.toReversed();
    while (waiting.length > 0) {
      const children = this.childrenOf((waiting.pop() as Location).path);
      for (const child of children) {
        chunk.push(child);
        if (chunk.length < size) continue;
        yield chunk;
        chunk = [];
      }
      // `waiting` is a stack, so the subfolders go on it in reverse order.
      for (let i = children.length - 1; i >= 0; i--) {
        const child = children[i] as Asset;
        if (child.folder) waiting.push(child);
      }
    }
    yield chunk;
  }

  /** The file of every folder, each before its subfolders. */
  folders(): string[] {
    const folders: Location[] = [...this.rootList];
    // The loop also visits the folders that it appends.
    for (const { path } of folders) {
      for (const child of this.childrenOf(path)) if (child.folder) folders.push(child);
    }
    return folders.map(({ file }) => file);
  }

  /** Makes an index on demand read all the folders that it has not read yet. */
  readAll(): void {
    if (this.unread.size > 0) this.all();
  }

  orphans(): Asset[] {
    this.readAll();
    return [...this.contents.values()].flatMap((contents) => contents.orphans).sort((a, b) => ordinal(a.path, b.path));
  }

  orphansIn(path: string): readonly Asset[] {
    return this.contentsOf(path)?.orphans ?? NONE;
  }

  leftovers(): string[] {
    return [...this.contents.values()].flatMap((contents) => contents.leftovers);
  }

  /** The path that Unity gives a file. The file need not exist. */
  pathOf(file: string): string {
    const root = this.rootList.find((candidate) => `${file}/`.startsWith(`${candidate.file}/`));
    return nfc(root ? root.path + file.slice(root.file.length) : file);
  }

  /** The root or folder asset that has this `file`, if there is one. */
  folderAt(file: string): Location | undefined {
    const asset = [this.pathOf(file), file].map((path) => this.at(path)).find((candidate) => candidate?.file === file);
    return asset?.folder ? asset : this.rootList.find((root) => root.file === file);
  }

  private contentsOf(path: string): FolderContents | undefined {
    const known = this.contents.get(path);
    if (known || !this.source || path === '') return known;
    // A folder becomes known only when its parent is read.
    if (!this.unread.has(path)) this.contentsOf(parentOf(path));
    const folder = this.unread.get(path);
    if (!folder) return undefined;
    const items = this.source.listing(folder.file) ?? NONE;
    this.unread.delete(path);
    for (const subfolder of this.setItems(folder, items)) this.unread.set(subfolder.path, subfolder);
    return this.contents.get(path);
  }

  private readFoldersWith(guid: string): void {
    if (this.unread.size === 0 || this.lookedUp.has(guid)) return;
    const folders = this.source?.foldersWith(guid);
    if (!folders) {
      if (!this.owners.first(guid)) this.readAll();
      return;
    }
    for (const file of folders) this.contentsOf(this.pathOf(file));
    this.lookedUp.set(guid, this.owners.of(guid).length);
  }

  private recordAdded(asset: Asset, changes?: AssetChanges): void {
    changes?.added.push(asset);
    if (asset.guid !== undefined) this.owners.add(asset.guid, asset);
  }

  private recordRemoved(asset: Asset, changes?: AssetChanges): void {
    changes?.removed.push(asset);
    if (asset.guid !== undefined) this.owners.remove(asset.guid, asset);
  }

  private dropFolder(path: string, changes?: AssetChanges): void {
    for (const child of this.childrenOf(path)) {
      this.recordRemoved(child, changes);
      if (child.folder) this.dropFolder(child.path, changes);
    }
    this.contents.delete(path);
    this.unread.delete(path);
  }
}

/** The given roots, plus the packages that the index has because a rule names them, unless they are now embedded. */
export function withReachedRoots(projectRoots: readonly Location[], index: AssetIndex): Root[] {
  const isEmbedded = (path: string): boolean => projectRoots.some((root) => root.path === path);
  return [...projectRoots, ...index.roots.filter(({ path, reached }) => reached && !isEmbedded(path))];
}
