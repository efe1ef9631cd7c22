import { identityOf, counterpartIn } from '../../pure/analyze/build-pair.js';
import type { AssetSources } from '../../pure/analyze/build.js';
import { lfsPointerSize } from '../../pure/unity/lfs-pointer.js';
import { isContent, mayHoldReferences, type References } from '../../pure/analyze/references.js';
import { nfc } from '../../pure/base/text.js';
import type { Asset, AssetChanges } from '../../pure/snapshot/asset.js';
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
  type ContentComparison,
  type FileOrBlob,
  MAX_POINTER_BYTES,
  pointerText,
  sameImportSettings,
  withConvertedLineEnds,
} from './same-content.js';

/** Git can only give a blob whole, so blobs are read in batches of about this size, to limit memory. */
const BATCH_BYTES = 64 * 1024 * 1024;
/** A larger blob is not read, because its text would not fit in a string. */
const MAX_BLOB_BYTES = 500 * 1024 * 1024;

/** A project at a commit and today, with the differences between the two. */
export interface EarlierAndCurrent {
  readonly then: Snapshot;
  readonly now: Snapshot;
  readonly changed: ChangedFiles;
  readonly changes: AssetChanges;
  /** If `now` is a commit too, the files in which it differs from the working folder. */
  readonly notOnDisk?: ChangedFiles;
}

/** An asset of the earlier snapshot whose file or .meta file has changed since. */
interface ChangedAsset {
  readonly asset: Asset;
  /** The same asset today, if it still exists. */
  readonly current: Asset | undefined;
  /** The earlier blob of its file, if that has changed. */
  readonly fileBlob: string | undefined;
  /** The earlier blob of its .meta file, if that has changed. */
  readonly metaBlob: string | undefined;
}

function changedAssetsOf({ then, now, changed, changes }: EarlierAndCurrent): ChangedAsset[] {
  const blobOf = (file: string): string | undefined => changed.get(file) ?? changed.get(nfc(file)) ?? undefined;
  const paths = [...changed.keys()].map((file) => then.assets.pathOf(withoutMeta(file)));
  return [...new Set([...paths.flatMap((path) => then.assets.at(path) ?? []), ...changes.removed])]
    .filter((asset) => isContent(asset, then))
    .map((asset) => ({
      asset,
      current: counterpartIn({ snapshot: now }, asset),
      fileBlob: blobOf(asset.file),
      metaBlob: blobOf(asset.file + META),
    }));
}

function* batchesOf<T>(items: readonly T[], bytesOf: (item: T) => number): Generator<T[]> {
  let batch: T[] = [];
  let bytes = 0;
  for (const item of items) {
    batch.push(item);
    bytes += bytesOf(item);
    if (bytes < BATCH_BYTES) continue;
    yield batch;
    batch = [];
    bytes = 0;
  }
  yield batch;
}

/**
 * The references and sizes of the assets at a commit, and the identities of the assets that differ today. It starts
 * from today's sources and reads only the changed files, so its cost depends on the size of the change.
 */
export function earlierSources(
  repository: Repository,
  snapshots: EarlierAndCurrent,
  today: AssetSources,
): { sources: AssetSources; edited: Set<string> } {
  const onDisk = (file: string): string => `${repository.root}/${file}`;
  const changedAssets = changedAssetsOf(snapshots);
  const laterBlob = (file: string | undefined): string | undefined =>
    file === undefined
      ? undefined
      : (snapshots.notOnDisk?.get(nfc(file)) ?? snapshots.notOnDisk?.get(file) ?? undefined);
  const ids = changedAssets.flatMap(({ fileBlob, current }) => [fileBlob ?? [], laterBlob(current?.file) ?? []].flat());
  const sizes = blobSizes(repository, ids);
  const sizeOf = (id: string | undefined): number => sizes.get(id ?? '') ?? 0;
  const laterSize = ({ file }: Asset): number => (laterBlob(file) ? sizeOf(laterBlob(file)) : sourceSize(onDisk(file)));
  // An image or a sound whose size differs has certainly changed, and has no references. So its blob is not read.
  const blobToRead = ({ asset, current, fileBlob }: ChangedAsset): string | undefined => {
    const size = sizeOf(fileBlob);
    const isText = mayHoldReferences(asset.path) || kindOf(asset.path) === 'text';
    const mayBeSame = size <= MAX_POINTER_BYTES || (current !== undefined && size === laterSize(current));
    return size <= MAX_BLOB_BYTES && (isText || mayBeSame) ? fileBlob : undefined;
  };

  const references = new Map(today.references);
  for (const asset of snapshots.changes.added) references.delete(asset);
  const bytes = new Map<Asset, number>();
  const edited = new Set(
    snapshots.changes.added.filter((asset) => !counterpartIn({ snapshot: snapshots.then }, asset)).map(identityOf),
  );
  const otherLineEnds: Asset[] = [];

  const compareAsset = (
    { asset, current, fileBlob, metaBlob }: ChangedAsset,
    blobs: ReadonlyMap<string | undefined, Buffer>,
  ): void => {
    const earlierFile = blobs.get(fileBlob);
    const earlierMeta = blobs.get(metaBlob);
    const later = (file: string): FileOrBlob => blobs.get(laterBlob(file)) ?? onDisk(file);
    const hasSamePath = current?.file === asset.file;

    let comparison: ContentComparison = !fileBlob && hasSamePath ? 'same' : 'different';
    if (current && earlierFile) comparison = compareContent(earlierFile, later(current.file));
    const hasSameSettings =
      current && earlierMeta ? sameImportSettings(earlierMeta, later(current.file + META)) : hasSamePath;
    if (comparison === 'different' || !hasSameSettings) edited.add(identityOf(asset));
    else if (comparison === 'line-ends') otherLineEnds.push(current as Asset);
    if (fileBlob) bytes.set(asset, (earlierFile && lfsPointerSize(pointerText(earlierFile))) ?? sizeOf(fileBlob));

    // Unchanged content is read from the disk, which may have the real file where the commit has a Git LFS pointer.
    let content: FileOrBlob | undefined;
    if (current && comparison !== 'different') content = later(current.file);
    else if (fileBlob) content = earlierFile ?? Buffer.alloc(0);
    const assetPath = onDisk(asset.file);
    const found: References | undefined = readReferences(
      assetPath,
      (path) => (path === assetPath ? content : (earlierMeta ?? later(asset.file + META))) ?? path,
    );
    if (found) references.set(asset, found);
    else references.delete(asset);
  };

  const reads = changedAssets.map((changed) => {
    const { asset, current } = changed;
    const blob = blobToRead(changed);
    const later = blob || mayHoldReferences(asset.path) ? laterBlob(current?.file) : undefined;
    return { changed, ids: [blob ?? [], later && sizeOf(later) <= MAX_BLOB_BYTES ? later : []].flat() };
  });
  for (const batch of batchesOf(reads, (read) => read.ids.reduce((sum, id) => sum + sizeOf(id), MAX_POINTER_BYTES))) {
    const blobs = new Map<string | undefined, Buffer>();
    const keep = (id: string, content: Buffer): unknown => blobs.set(id, content);
    forEachBlob(repository, [...new Set(batch.flatMap((read) => read.ids))], keep);
    const metas = batch.flatMap(({ changed: { asset, current, metaBlob } }) => {
      const file = (current ?? asset).file + META;
      const later = laterBlob(file);
      return [metaBlob ? { id: metaBlob, file: asset.file + META } : [], later ? { id: later, file } : []].flat();
    });
    forEachContent(repository, metas, keep);
    for (const { changed } of batch) compareAsset(changed, blobs);
  }

  const files = otherLineEnds.map(({ file }) => file);
  const converted = withConvertedLineEnds(repository, files);
  for (const asset of otherLineEnds) if (!converted.has(asset.file)) edited.add(identityOf(asset));
  return { sources: { references, sizeOf: (asset) => bytes.get(asset) ?? today.sizeOf(asset) }, edited };
}
