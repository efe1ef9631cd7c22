import type { ProjectFacts } from '../../../pure/facts/project-facts.js';
import type { AnswerMemory } from '../../../pure/facts/surroundings.js';
import type { AssetIndex } from '../../../pure/snapshot/asset-index.js';
import type { Asset, AssetChanges } from '../../../pure/snapshot/asset.js';
import type { FileSource } from '../../../pure/snapshot/project-files.js';
import { META, withoutMeta } from '../../../pure/unity/meta.js';

/** Collects, between two passes of `watch`, the changes that may have altered a fact. */
export class FactChangeTracker {
  readonly memory: AnswerMemory = new Map();
  /** The files that facts were read from. An edit does not change a folder's time, so each of these is polled. */
  readonly filesRead = new Set<string>();
  private changedFiles = new Set<string>();
  private removed: Asset[] = [];
  private mayAllHaveChanged = false;

  /** Wraps the source, so that each file which is read through it is added to `filesRead`. */
  recordingReads(source: FileSource): FileSource {
    const readHeads: FileSource['readHeads'] = (files, length) => {
      for (const file of files) this.filesRead.add(file);
      return source.readHeads(files, length);
    };
    return { ...source, readHeads };
  }

  /** `editedFiles` is undefined if any file may have changed. */
  note({ added, removed }: AssetChanges, editedFiles: ReadonlySet<string> | undefined): void {
    this.mayAllHaveChanged ||= !editedFiles;
    for (const file of editedFiles ?? []) this.changedFiles.add(file);
    for (const { file } of added) this.changedFiles.add(file);
    for (const asset of removed) {
      this.removed.push(asset);
      for (const file of [asset.file, asset.file + META]) this.filesRead.delete(file);
    }
  }

  /** The assets to look at again, or undefined for all of them. */
  affectedAssets(facts: ProjectFacts, assets: AssetIndex): Asset[] | undefined {
    if (!facts.areNeeded) return [];
    const paths = [...this.changedFiles].map((file) => assets.pathOf(withoutMeta(file)));
    if (this.mayAllHaveChanged || facts.affectsOtherAssets(paths, this.removed)) return undefined;
    return paths.flatMap((path) => assets.at(path) ?? []);
  }

  /** Call this when a pass has succeeded. After a failed pass, the changes still count for the next one. */
  forgetChanges(): void {
    this.changedFiles = new Set();
    this.removed = [];
    this.mayAllHaveChanged = false;
  }
}
