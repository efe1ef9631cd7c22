import { AddrulesError } from '../../pure/base/errors.js';
import type { Repository } from './repository.js';

const BLOBS_PER_RUN = 20_000;
const MOST_SINGLE_FETCHES = 4;
const LARGEST_PEEK = 32 * 1024 * 1024;

/** Calls `visit` with each blob's bytes, a batch at a time, so that they need not all be in memory. */
export function forEachBlob(
  repository: Repository,
  ids: readonly string[],
  visit: (id: string, bytes: Buffer) => void,
): void {
  for (let start = 0; start < ids.length; start += BLOBS_PER_RUN) {
    const batch = ids.slice(start, start + BLOBS_PER_RUN);
    const output = repository.run(['cat-file', '--batch', '--buffer'], { input: `${batch.join('\n')}\n` });
    let at = 0;
    for (const id of batch) {
      const headerEnd = output.indexOf(0x0a, at);
      const size = Number(/^\w+ blob (\d+)$/.exec(output.toString('latin1', at, headerEnd))?.[1]);
      if (Number.isNaN(size)) throw new AddrulesError(`git lacks the object ${id}. Run "git fsck", or fetch again.`);
      at = headerEnd + 1 + size + 1;
      visit(id, output.subarray(headerEnd + 1, at - 1));
    }
  }
}

const LFS_POINTER = Buffer.from('version https://git-lfs');

function isLfsPointer(bytes: Buffer): boolean {
  return bytes.length < 1024 && bytes.subarray(0, LFS_POINTER.length).equals(LFS_POINTER);
}

/** Git's objects, each read once. */
export class Blobs {
  private readonly known = new Map<string, Buffer>();
  private readonly likely = new Set<string>();
  private singleFetches = 0;

  constructor(readonly repository: Repository) {}

  prefetch(ids: readonly string[]): void {
    forEachBlob(
      this.repository,
      ids.filter((id) => !this.known.has(id)),
      (id, bytes) => this.known.set(id, bytes),
    );
  }

  /** Once a few of these have each cost a git process, the rest come in one. */
  mayNeed(ids: readonly string[]): void {
    for (const id of ids) this.likely.add(id);
  }

  /** A file's content. If git holds only an LFS pointer, its filter gives what that stands for. */
  content(id: string, file: string): Buffer {
    const inBulk = !this.known.has(id) && this.likely.has(id) && ++this.singleFetches > MOST_SINGLE_FETCHES;
    this.prefetch(inBulk ? [...this.likely] : [id]);
    const bytes = this.known.get(id) as Buffer;
    return isLfsPointer(bytes)
      ? this.repository.run(['cat-file', '--filters', `--path=${this.repository.prefix}${file}`, id])
      : bytes;
  }

  /** The start of each blob. One far larger than `length` is left unread, since git can only give all of it. */
  heads(ids: readonly string[], length: number): Map<string, Buffer> {
    const heads = new Map<string, Buffer>();
    if (ids.length === 0) return heads;
    const sizes = this.repository
      .run(['cat-file', '--batch-check=%(objectsize)'], { input: `${ids.join('\n')}\n` })
      .toString()
      .split('\n');
    let batch: string[] = [];
    let bytesInBatch = 0;
    const flush = (): void => {
      forEachBlob(this.repository, batch, (id, bytes) => heads.set(id, Buffer.from(bytes.subarray(0, length))));
      [batch, bytesInBatch] = [[], 0];
    };
    ids.forEach((id, i) => {
      const size = Number(sizes[i]);
      if (!(size <= LARGEST_PEEK)) return;
      batch.push(id);
      if ((bytesInBatch += size) > LARGEST_PEEK) flush();
    });
    flush();
    return heads;
  }
}
