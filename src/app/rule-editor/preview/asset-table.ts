import { getOrCreate } from '../../../pure/base/collections.js';
import { parentOf } from '../../../pure/base/paths.js';
import type { Asset } from '../../../pure/snapshot/asset.js';
import type { Snapshot } from '../../../pure/snapshot/snapshot.js';

/** The positions from `start` up to, but without, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

interface FolderSpans {
  readonly children: Span;
  /** Everything at any depth. */
  readonly contents: Span;
}

const EMPTY: Span = { start: 0, end: 0 };

export function positionsIn({ start, end }: Span): number[] {
  const positions: number[] = [];
  for (let position = start; position < end; position++) positions.push(position);
  return positions;
}

/**
 * The assets of a snapshot, numbered so that the contents of a folder follow each other. What a preview knows about
 * each asset is then a plain array.
 */
export class AssetTable {
  readonly assets: Asset[] = [];
  /** The children of each folder that has any. */
  readonly childSpans: Span[] = [];
  private readonly folders = new Map<string, FolderSpans>();
  private readonly sortedChildren = new Map<string, number[]>();
  private readonly addressableFiles: Uint8Array;

  constructor(readonly snapshot: Snapshot) {
    for (const { path } of snapshot.assets.roots) this.addFolder(path);
    this.addressableFiles = Uint8Array.from(this.assets, ({ path, folder }) =>
      folder || snapshot.whyNotAddressable(path) ? 0 : 1,
    );
  }

  at(position: number): Asset {
    return this.assets[position] as Asset;
  }

  positionOf(path: string | undefined): number | undefined {
    const asset = path === undefined ? undefined : this.snapshot.assets.at(path);
    return asset && this.assets.indexOf(asset, this.contentsOf(parentOf(asset.path)).start);
  }

  /** Whether it is a file that Unity allows an entry for. */
  isAddressableFile(position: number): boolean {
    return this.addressableFiles[position] === 1;
  }

  /** The empty path stands for the whole project. */
  contentsOf(folder: string): Span {
    if (folder === '') return { start: 0, end: this.assets.length };
    return this.folders.get(folder)?.contents ?? EMPTY;
  }

  /** Folders first, and then by name, as a file manager sorts them. */
  childrenOf(folder: string): readonly number[] {
    const children = this.folders.get(folder)?.children;
    if (!children) return [];
    return getOrCreate(this.sortedChildren, folder, () => {
      const { compare } = new Intl.Collator('en', { numeric: true });
      return positionsIn(children).sort((first, second) => {
        const [a, b] = [this.at(first), this.at(second)];
        return Number(b.folder) - Number(a.folder) || compare(a.path, b.path);
      });
    });
  }

  private addFolder(path: string): void {
    const start = this.assets.length;
    const assets = this.snapshot.assets.childrenOf(path);
    for (const asset of assets) this.assets.push(asset);
    const children = { start, end: this.assets.length };
    if (assets.length > 0) this.childSpans.push(children);
    for (const asset of assets) if (asset.folder) this.addFolder(asset.path);
    this.folders.set(path, { children, contents: { start, end: this.assets.length } });
  }
}
