import type { AnswerMemory, ProjectFacts } from '../../pure/facts/project-facts.js';
import type { Asset, AssetChanges, AssetIndex } from '../../pure/snapshot/asset-index.js';
import type { FileSource } from '../../pure/snapshot/project-files.js';
import { META, withoutMeta } from '../../pure/unity/meta.js';

/** Gathers, from one pass to the next, what may have changed an asset's class, its labels or who uses it. */
export class FactChangeTracker {
  readonly memory: AnswerMemory = new Map();
  /** An edit in place leaves no trace on its folder, so the patrol must look at these themselves. */
  readonly filesRead = new Set<string>();
  private files = new Set<string>();
  private removed: Asset[] = [];
  private anything = false;

  /** The source, noting what is read of it. */
  watching(source: FileSource): FileSource {
    const readHeads: FileSource['readHeads'] = (files, length) => {
      for (const file of files) this.filesRead.add(file);
      return source.readHeads(files, length);
    };
    return { ...source, readHeads };
  }

  /** `named` is undefined if any file may have changed. */
  note({ added, removed }: AssetChanges, named: ReadonlySet<string> | undefined): void {
    this.anything ||= !named;
    for (const file of named ?? []) this.files.add(file);
    for (const { file } of added) this.files.add(file);
    for (const asset of removed) {
      this.removed.push(asset);
      for (const file of [asset.file, asset.file + META]) this.filesRead.delete(file);
    }
  }

  /** The assets to look at again, or undefined for all of them. */
  affected(facts: ProjectFacts, assets: AssetIndex): Asset[] | undefined {
    if (!facts.areNeeded) return [];
    const paths = [...this.files].map((file) => assets.pathOf(withoutMeta(file)));
    if (this.anything || facts.reachesOthers(paths, this.removed)) return undefined;
    return paths.flatMap((path) => assets.at(path) ?? []);
  }

  /** Once a pass has gone through. */
  settle(): void {
    [this.files, this.removed, this.anything] = [new Set(), [], false];
  }
}
