// Git holds only a pointer for a file in Git LFS. The content lies in a store beside git's objects, or on the server.
import { join, resolve } from 'node:path';
import { lazy } from '../../pure/base/collections.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { LIMITS } from '../../pure/base/limits.js';
import { isLfsPointer } from '../../pure/unity/lfs-pointer.js';
import { diskSource } from '../disk/disk-source.js';
import { GitError, type Repository, spawnGit } from './repository.js';

/** A pointer with other lines names content that an LFS extension has transformed, which only git-lfs can read. */
const PLAIN_POINTER = /^version \S+\r?\noid sha256:([0-9a-f]{64})\r?\nsize (\d+)\s*$/;

export function lfsContentMissing(file: string): GitError {
  return new GitError(
    'this version of the file is in Git LFS, and its content cannot be read here. Check that git-lfs is installed, then run "git lfs fetch --all".',
    { file },
  );
}

/** The LFS content that this clone has already. Reading it needs neither git-lfs nor a process for each file. */
export class LfsStore {
  private readonly folder;

  constructor(private readonly repository: Repository) {
    this.folder = lazy(() =>
      join(resolve(repository.commonFolder(), repository.ask('config', '--path', 'lfs.storage') || 'lfs'), 'objects'),
    );
  }

  /** Undefined if the store lacks the content, or has only a part of it. */
  read(pointer: Buffer): Buffer | undefined {
    const object = this.objectOf(pointer);
    if (!object || object.size > LIMITS.unityFileBytes) return undefined;
    const bytes = diskSource(this.folder()).read(object.file, LIMITS.unityFileBytes);
    return bytes?.length === object.size ? bytes : undefined;
  }

  readHead(pointer: Buffer, length: number): Buffer | undefined {
    const object = this.objectOf(pointer);
    return object && diskSource(this.folder()).readHeads([object.file], length)[0];
  }

  /**
   * Downloads the content of these blobs into the store through git's filter, as a checkout would. Failures are
   * ignored.
   */
  download(blobs: readonly { id: string; file: string }[]): void {
    const { root, prefix } = this.repository;
    const lines = blobs.filter(({ file }) => !file.includes('\n')).map(({ id, file }) => `${id} ${prefix}${file}\n`);
    if (lines.length > 0) spawnGit(root, ['cat-file', '--batch', '--filters'], { input: lines.join('') });
  }

  private objectOf(pointer: Buffer): { file: string; size: number } | undefined {
    const [, id, size] = PLAIN_POINTER.exec(pointer.toString('latin1')) ?? [];
    return id === undefined ? undefined : { file: join(id.slice(0, 2), id.slice(2, 4), id), size: Number(size) };
  }
}

function runLfsFilter(filter: 'smudge' | 'clean', file: string, input: Buffer): Buffer {
  const env = { GIT_LFS_SKIP_SMUDGE: '0' };
  const { status, stdout } = spawnGit(process.cwd(), ['lfs', filter, '--', file], { input, env });
  const expectsPointer = filter === 'clean';
  if (status === 0 && isLfsPointer(stdout) === expectsPointer) return stdout;
  if (filter === 'smudge') throw lfsContentMissing(file);
  throw new AddrulesError('the merged file cannot be stored in Git LFS. Check that git-lfs is installed.', { file });
}

/** The content that a pointer refers to. Bytes that are not a pointer are returned unchanged. */
export function fromLfs(file: string, bytes: Buffer): Buffer {
  return isLfsPointer(bytes) ? runLfsFilter('smudge', file, bytes) : bytes;
}

/** Stores the content, and gives its pointer. */
export function toLfs(file: string, content: Buffer): Buffer {
  return runLfsFilter('clean', file, content);
}
