import { parentOf } from '../base/paths.js';
import { nfc, ordinal } from '../base/text.js';
import { GuidOwners } from './guid-owners.js';

/** One name in a folder, together with its .meta file. */
export interface FolderItem {
  readonly name: string;
  /** An orphan is a .meta file without its asset. A leftover is a temporary file of ours. */
  readonly kind: 'file' | 'folder' | 'orphan' | 'leftover';
  /** Undefined without a .meta file; '' if that file has no GUID in it yet. */
  readonly guid: string | undefined;
}

export interface Location {
  /** As Unity and the rules see it: in NFC, and with a package's name for its folder. */
  readonly path: string;
  /** As it is spelled on disk, relative to the project. */
  readonly file: string;
}

/** Assets, or a package. */
export interface Root extends Location {
  /** The package is not embedded, and is here because a rule names it. */
  readonly reached?: true;
}

export interface Asset extends Location {
  readonly folder: boolean;
  readonly guid: string | undefined;
  readonly hasMeta: boolean;
}

/** The items of a folder, by its file. */
export type Listing = (folderFile: string) => readonly FolderItem[] | undefined;

/** Where an index that reads its folders on demand gets them. */
export interface FolderSource {
  readonly listing: Listing;
  /**
   * The file of every folder that holds an asset with this GUID. It may name others too.
   * Undefined if that is not known: the index then goes by the first such asset that it has, or reads everything.
   */
  foldersWith(guid: string): readonly string[] | undefined;
}

export interface AssetChanges {
  readonly added: Asset[];
  readonly removed: Asset[];
}

interface Contents {
  readonly assets: readonly Asset[];
  readonly orphans: readonly Asset[];
  readonly leftovers: readonly string[];
  byPath?: Map<string, Asset>;
}

const NONE: readonly never[] = [];

function isSame(a: Asset, b: Asset): boolean {
  return a.file === b.file && a.folder === b.folder && a.guid === b.guid && a.hasMeta === b.hasMeta;
}

/** Every asset of a project, by path and by GUID. What it gives out is in the same order whatever the scan's was. */
export class AssetIndex {
  private contents = new Map<string, Contents>();
  private owners = new GuidOwners<Asset>();
  private rootList: readonly Root[] = [];
  private source: FolderSource | undefined;
  /** The folders that are known and not yet read, by path. */
  private unread = new Map<string, Location>();
  /** For each GUID that was looked up while there were such folders: how many owners it was found to have. */
  private readonly sought = new Map<string, number>();

  static of(roots: readonly Location[], listing: Listing): AssetIndex {
    const index = new AssetIndex();
    index.setRoots(roots, listing);
    return index;
  }

  /** It answers as a full index would, and reads only the folders that the questions need. */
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

  /** Takes a folder's items from the listing, and those of subfolders that are new. */
  update(folder: Location, listing: Listing, changes?: AssetChanges): void {
    this.contentsOf(folder.path);
    for (const fresh of this.setItems(folder, listing(folder.file) ?? NONE, changes)) {
      if (!this.contents.has(fresh.path) && !this.unread.has(fresh.path)) this.update(fresh, listing, changes);
    }
  }

  /** Gives the subfolders that are new or have a new .meta file. */
  private setItems(folder: Location, items: readonly FolderItem[], changes?: AssetChanges): Asset[] {
    const assets: Asset[] = [];
    const orphans: Asset[] = [];
    const leftovers: string[] = [];
    const old = this.contents.has(folder.path)
      ? new Map(this.childrenOf(folder.path).map((a) => [a.file, a]))
      : undefined;
    const fresh: Asset[] = [];
    let names: Set<string> | undefined;
    // A disk may hold one name in two Unicode forms. The second keeps its spelling, or one would hide the other.
    const isFree = (name: string): boolean =>
      (names ??= new Set(items.map((item) => item.name))).size < names.add(name).size;
    for (const { name, kind, guid } of items.toSorted((a, b) => ordinal(a.name, b.name))) {
      const file = `${folder.file}/${name}`;
      const composed = nfc(name);
      const unityName = composed === name || isFree(composed) ? composed : name;
      const path = folder.path === folder.file && unityName === name ? file : `${folder.path}/${unityName}`;
      const asset = { path, file, folder: kind === 'folder', guid: guid || undefined, hasMeta: guid !== undefined };
      const known = old?.get(file);
      if (kind === 'leftover') leftovers.push(file);
      else if (kind === 'orphan') orphans.push(asset);
      else if (known && isSame(known, asset)) {
        assets.push(known);
        old?.delete(file);
      } else {
        assets.push(asset);
        fresh.push(asset);
      }
    }
    this.contents.set(folder.path, { assets, orphans, leftovers });

    for (const gone of old?.values() ?? NONE) {
      this.forget(gone, changes);
      // A folder whose .meta alone changed keeps its contents.
      if (gone.folder && !this.folderAt(gone.file)) this.dropFolder(gone.path, changes);
    }
    for (const asset of fresh) this.remember(asset, changes);
    return fresh.filter((asset) => asset.folder);
  }

  withGuid(guid: string): readonly Asset[] {
    this.seek(guid);
    return this.owners.of(guid);
  }

  /** The asset with this GUID, or one of them if it is shared. */
  find(guid: string): Asset | undefined {
    this.seek(guid);
    return this.owners.first(guid);
  }

  isShared(guid: string): boolean {
    this.seek(guid);
    return this.owners.isShared(guid);
  }

  /** For a source that has come to know more of a GUID: whether an earlier answer about it was wrong. */
  reconsider(guid: string): boolean {
    const before = this.sought.get(guid);
    this.sought.delete(guid);
    return before !== undefined && before !== this.withGuid(guid).length;
  }

  /** On demand, these are certain only among the GUIDs that were looked up. */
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

  /** The same as `all`, a few folders at a time, so that an index on demand is read as the work goes on. */
  *inChunks(size: number): Generator<readonly Asset[]> {
    let chunk: Asset[] = [];
    const waiting = this.rootList.toReversed();
    for (let folder; (folder = waiting.pop());) {
      const children = this.childrenOf(folder.path);
      for (const child of children) {
        if (chunk.push(child) < size) continue;
        yield chunk;
        chunk = [];
      }
      for (let i = children.length - 1; i >= 0; i--) if (children[i]?.folder) waiting.push(children[i] as Asset);
    }
    yield chunk;
  }

  /** The file of every folder, each before its subfolders. */
  folders(): string[] {
    const folders: Location[] = [...this.rootList];
    for (const { path } of folders) for (const child of this.childrenOf(path)) if (child.folder) folders.push(child);
    return folders.map(({ file }) => file);
  }

  /** For an index on demand. */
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
    const root = this.rootList.find((own) => `${file}/`.startsWith(`${own.file}/`));
    return nfc(root ? root.path + file.slice(root.file.length) : file);
  }

  /** The folder at a file, if it is a root or an asset. */
  folderAt(file: string): Location | undefined {
    const asset = [this.pathOf(file), file].map((path) => this.at(path)).find((own) => own?.file === file);
    return asset?.folder ? asset : this.rootList.find((root) => root.file === file);
  }

  private contentsOf(path: string): Contents | undefined {
    const known = this.contents.get(path);
    if (known || !this.source || path === '') return known;
    if (!this.unread.has(path)) this.contentsOf(parentOf(path));
    const folder = this.unread.get(path);
    if (!folder) return undefined;
    const items = this.source.listing(folder.file) ?? NONE;
    this.unread.delete(path);
    for (const subfolder of this.setItems(folder, items)) this.unread.set(subfolder.path, subfolder);
    return this.contents.get(path);
  }

  private seek(guid: string): void {
    if (this.unread.size === 0 || this.sought.has(guid)) return;
    const folders = this.source?.foldersWith(guid);
    if (!folders) return void (this.owners.first(guid) || this.all());
    for (const file of folders) this.contentsOf(this.pathOf(file));
    this.sought.set(guid, this.owners.of(guid).length);
  }

  private remember(asset: Asset, changes?: AssetChanges): void {
    changes?.added.push(asset);
    if (asset.guid !== undefined) this.owners.add(asset.guid, asset);
  }

  private forget(asset: Asset, changes?: AssetChanges): void {
    changes?.removed.push(asset);
    if (asset.guid !== undefined) this.owners.remove(asset.guid, asset);
  }

  private dropFolder(path: string, changes?: AssetChanges): void {
    for (const child of this.childrenOf(path)) {
      this.forget(child, changes);
      if (child.folder) this.dropFolder(child.path, changes);
    }
    this.contents.delete(path);
    this.unread.delete(path);
  }
}

/** These roots, and those that rules reach in an index, unless the package is embedded now. */
export function withReachedRoots(own: readonly Location[], { roots }: AssetIndex): Root[] {
  return [...own, ...roots.filter(({ path, reached }) => reached && !own.some((root) => root.path === path))];
}
