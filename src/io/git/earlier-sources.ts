import { identityOf, counterpartIn } from '../../pure/analyze/build-pair.js';
import type { Sources } from '../../pure/analyze/build.js';
import { lfsPointerSize } from '../../pure/analyze/reference-text.js';
import { isContent, mayHoldReferences, type References } from '../../pure/analyze/references.js';
import { nfc } from '../../pure/base/text.js';
import type { Asset, AssetChanges } from '../../pure/snapshot/asset-index.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { kindOf } from '../../pure/unity/asset-kinds.js';
import { META, withoutMeta } from '../../pure/unity/meta.js';
import { readReferences } from '../disk/read-references.js';
import { sourceSize } from '../disk/source-size.js';
import { blobSizes, forEachBlob, forEachContent } from './blobs.js';
import type { ChangedFiles } from './changed-files.js';
import type { Repository } from './repository.js';
import {
  compareContent,
  LONGEST_POINTER,
  pointerText,
  sameImportSettings,
  withConvertedLineEnds,
} from './same-content.js';

/** Git gives a blob whole, so this bounds the memory. A single blob may be larger, up to what a Buffer's text can be. */
const BATCH_BYTES = 64 * 1024 * 1024;
const LARGEST_BLOB = 500 * 1024 * 1024;

export interface Versions {
  readonly then: Snapshot;
  readonly now: Snapshot;
  readonly changed: ChangedFiles;
  readonly changes: AssetChanges;
}

/** An earlier asset of which the file or the .meta file has changed, with their blobs. */
interface Touched {
  readonly asset: Asset;
  readonly later: Asset | undefined;
  readonly file: string | undefined;
  readonly meta: string | undefined;
}

function touchedAssets({ then, now, changed, changes }: Versions): Touched[] {
  const blobOf = (file: string): string | undefined => changed.get(file) ?? changed.get(nfc(file)) ?? undefined;
  const paths = [...changed.keys()].map((file) => then.assets.pathOf(withoutMeta(file)));
  return [...new Set([...paths.flatMap((path) => then.assets.at(path) ?? []), ...changes.removed])]
    .filter((asset) => isContent(asset, then))
    .map((asset) => ({
      asset,
      later: counterpartIn({ snapshot: now }, asset),
      file: blobOf(asset.file),
      meta: blobOf(asset.file + META),
    }));
}

function* batchesOf<T>(items: readonly T[], bytesOf: (item: T) => number): Generator<T[]> {
  let [batch, bytes]: [T[], number] = [[], 0];
  for (const item of items) {
    batch.push(item);
    if ((bytes += bytesOf(item)) < BATCH_BYTES) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  yield batch;
}

/**
 * What a commit's assets referred to and weighed, and the identities of those that differ today. It is today's sources
 * with the changed files put back, so its cost follows the change's size.
 */
export function earlierSources(
  repository: Repository,
  versions: Versions,
  today: Sources,
): { sources: Sources; edited: Set<string> } {
  const onDisk = (file: string): string => `${repository.root}/${file}`;
  const touched = touchedAssets(versions);
  const ids = touched.flatMap(({ file }) => file ?? []);
  const sizes = blobSizes(repository, ids);
  const sizeOf = (id: string | undefined): number => sizes.get(id ?? '') ?? 0;
  // Of a picture or a sound with another size, nothing more need be known.
  const blobToRead = ({ asset, later, file }: Touched): string | undefined => {
    const isText = mayHoldReferences(asset.path) || kindOf(asset.path) === 'text';
    const mayBeSame = sizeOf(file) <= LONGEST_POINTER || (!!later && sizeOf(file) === sourceSize(onDisk(later.file)));
    return sizeOf(file) <= LARGEST_BLOB && (isText || mayBeSame) ? file : undefined;
  };

  const references = new Map(today.references);
  for (const asset of versions.changes.added) references.delete(asset);
  const bytes = new Map<Asset, number>();
  const edited = new Set(
    versions.changes.added.filter((asset) => !counterpartIn({ snapshot: versions.then }, asset)).map(identityOf),
  );
  const otherLineEnds: Asset[] = [];

  const take = ({ asset, later, file, meta }: Touched, blobs: ReadonlyMap<string | undefined, Buffer>): void => {
    const [old, oldMeta] = [blobs.get(file), blobs.get(meta)];
    const stayed = later?.file === asset.file;
    const likeness = later && old ? compareContent(old, onDisk(later.file)) : !file && stayed ? 'same' : 'different';
    const sameSettings = later && oldMeta ? sameImportSettings(oldMeta, onDisk(later.file + META)) : stayed;
    if (likeness === 'different' || !sameSettings) edited.add(identityOf(asset));
    else if (likeness === 'line-ends') otherLineEnds.push(later as Asset);
    if (file) bytes.set(asset, (old && lfsPointerSize(pointerText(old))) ?? sizeOf(file));

    // The disk may have the file that the commit has only a pointer to.
    const content =
      later && likeness !== 'different' ? onDisk(later.file) : file ? (old ?? Buffer.alloc(0)) : undefined;
    const found: References | undefined = readReferences(
      onDisk(asset.file),
      (path) => (path === onDisk(asset.file) ? content : oldMeta) ?? path,
    );
    if (found) references.set(asset, found);
    else references.delete(asset);
  };

  const wanted = touched.map((own) => ({ own, file: blobToRead(own) }));
  for (const batch of batchesOf(wanted, ({ file }) => sizeOf(file) + LONGEST_POINTER)) {
    const blobs = new Map<string | undefined, Buffer>();
    const keep = (id: string, content: Buffer): unknown => blobs.set(id, content);
    forEachBlob(repository, [...new Set(batch.flatMap(({ file }) => file ?? []))], keep);
    const metas = batch.flatMap(({ own }) => (own.meta ? { id: own.meta, file: own.asset.file + META } : []));
    forEachContent(repository, metas, keep);
    for (const { own } of batch) take(own, blobs);
  }

  const files = otherLineEnds.map(({ file }) => file);
  const converted = withConvertedLineEnds(repository, files);
  for (const asset of otherLineEnds) if (!converted.has(asset.file)) edited.add(identityOf(asset));
  return { sources: { references, sizeOf: (asset) => bytes.get(asset) ?? today.sizeOf(asset) }, edited };
}
