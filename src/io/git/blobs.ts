import { isLfsPointer } from '../../pure/unity/lfs-pointer.js';
import { idsInLargeFolders } from './blob-names.js';
import { lfsContentMissing, LfsStore } from './lfs.js';
import { fetchMissingBlobs } from './partial-clone.js';
import { GitError, type Repository, spawnGit } from './repository.js';

const BLOBS_PER_RUN = 20_000;
const MAX_SINGLE_READS = 4;
const MAX_BYTES_FOR_HEADS = 32 * 1024 * 1024;

/** Calls `visit` with each blob's bytes, a batch at a time, so that they need not all be in memory. */
export function forEachBlob(
  repository: Repository,
  ids: readonly string[],
  visit: (id: string, bytes: Buffer) => void,
): void {
  fetchMissingBlobs(repository, ids);
  for (let start = 0; start < ids.length; start += BLOBS_PER_RUN) {
    const batch = ids.slice(start, start + BLOBS_PER_RUN);
    const output = repository.run(['cat-file', '--batch', '--buffer'], { input: `${batch.join('\n')}\n` });
    let position = 0;
    for (const id of batch) {
      const headerEnd = output.indexOf(0x0a, position);
      const size = Number(/^\w+ blob (\d+)$/.exec(output.toString('latin1', position, headerEnd))?.[1]);
      if (Number.isNaN(size))
        throw new GitError(`The git object ${id} is missing from this clone. Run "git fsck", or fetch again.`);
      position = headerEnd + 1 + size + 1;
      visit(id, output.subarray(headerEnd + 1, position - 1));
    }
  }
}

/** A version of a file. The path is relative to the project. */
export interface FileBlob {
  readonly id: string;
  readonly file: string;
}

/**
 * Like `forEachBlob`, but a Git LFS pointer is replaced by its content, so the order may differ. Returns the files
 * whose content is not available. For those, `visit` gets the pointer.
 */
export function forEachContent(
  repository: Repository,
  blobs: readonly FileBlob[],
  visit: (id: string, bytes: Buffer) => void,
): FileBlob[] {
  const store = new LfsStore(repository);
  const pointers = new Map<string, Buffer>();
  forEachBlob(repository, [...new Set(blobs.map(({ id }) => id))], (id, bytes) => {
    const content = isLfsPointer(bytes) ? store.read(bytes) : bytes;
    if (content) visit(id, content);
    else pointers.set(id, Buffer.from(bytes));
  });
  const notStored = blobs.filter(({ id }) => pointers.has(id));
  store.download(notStored);
  for (const [id, pointer] of pointers) {
    const content = store.read(pointer);
    visit(id, content ?? pointer);
    if (content) pointers.delete(id);
  }
  return notStored.filter(({ id }) => pointers.has(id));
}

/** The size of each blob that git has. */
export function blobSizes(repository: Repository, ids: readonly string[]): Map<string, number> {
  if (ids.length === 0) return new Map();
  fetchMissingBlobs(repository, ids);
  const output = repository.run(['cat-file', '--batch-check=%(objectsize)'], { input: `${ids.join('\n')}\n` });
  const sizes = output.toString().split('\n').map(Number);
  return new Map(ids.flatMap((id, i) => (Number.isNaN(sizes[i]) ? [] : [[id, sizes[i] as number] as const])));
}

/** Reads blobs from git, and keeps them so that each is read only once. */
export class Blobs {
  private readonly contents = new Map<string, Buffer>();
  private readonly likelyIds = new Set<string>();
  private singleReads = 0;

  private readonly lfs: LfsStore;

  constructor(readonly repository: Repository) {
    this.lfs = new LfsStore(repository);
  }

  prefetch(ids: readonly string[]): void {
    forEachBlob(
      this.repository,
      ids.filter((id) => !this.contents.has(id)),
      (id, bytes) => this.contents.set(id, bytes),
    );
  }

  /**
   * Marks blobs that may be needed. After a few of them have been read one at a time, one git process reads all the
   * rest.
   */
  mayNeed(ids: readonly string[]): void {
    for (const id of ids) this.likelyIds.add(id);
  }

  /** A file's content. If the blob is a Git LFS pointer, this is the content that it points to. */
  content(id: string, file: string): Buffer {
    const isLikelyAndUnread = !this.contents.has(id) && this.likelyIds.has(id);
    if (isLikelyAndUnread) this.singleReads++;
    const readAllLikely = isLikelyAndUnread && this.singleReads > MAX_SINGLE_READS;
    this.prefetch(readAllLikely ? [...this.likelyIds] : [id]);
    const bytes = this.contents.get(id) as Buffer;
    return isLfsPointer(bytes) ? (this.lfs.read(bytes) ?? this.readThroughFilter(id, file)) : bytes;
  }

  /** Lets git's filter download the content. If git-lfs is not installed, the result is still the pointer. */
  private readThroughFilter(id: string, file: string): Buffer {
    const { root, prefix } = this.repository;
    const { status, stdout } = spawnGit(root, ['cat-file', '--filters', `--path=${prefix}${file}`, id]);
    if (status !== 0) throw lfsContentMissing(file);
    return stdout;
  }

  /** The first `length` bytes of each blob. A very large blob is skipped, because git can only give a blob whole. */
  heads(names: readonly string[], length: number): Map<string, Buffer | undefined> {
    const knownIds = idsInLargeFolders(this.repository, names);
    const idOf = (name: string): string => knownIds.get(name) ?? name;
    const heads = new Map<string, Buffer>();
    const sizes = blobSizes(this.repository, names.map(idOf));
    let batch: string[] = [];
    let bytesInBatch = 0;
    const flush = (): void => {
      forEachBlob(this.repository, batch, (id, bytes) => {
        const stored = isLfsPointer(bytes) ? this.lfs.readHead(bytes, length) : undefined;
        heads.set(id, stored ?? Buffer.from(bytes.subarray(0, length)));
      });
      batch = [];
      bytesInBatch = 0;
    };
    for (const [id, size] of sizes) {
      if (size > MAX_BYTES_FOR_HEADS) continue;
      batch.push(id);
      bytesInBatch += size;
      if (bytesInBatch > MAX_BYTES_FOR_HEADS) flush();
    }
    flush();
    return new Map(names.map((name) => [name, heads.get(idOf(name))]));
  }
}
