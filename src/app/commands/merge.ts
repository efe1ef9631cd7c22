import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, resolve } from 'node:path';
import { diskSource } from '../../io/disk/disk-source.js';
import { isEditorOpen } from '../../io/disk/editor.js';
import { readGroupIds } from '../../io/git/group-ids.js';
import { fromLfs, toLfs } from '../../io/git/lfs.js';
import { spawnGit } from '../../io/git/repository.js';
import { makeWritable } from '../../io/write/checkout.js';
import { unwritable } from '../../io/write/failures.js';
import { replaceFile } from '../../io/write/replace-file.js';
import { lazy } from '../../pure/base/collections.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { LIMITS } from '../../pure/base/limits.js';
import { ancestorsOf } from '../../pure/base/paths.js';
import { mergeUnityFiles } from '../../pure/merge/merge-files.js';
import { isLfsPointer } from '../../pure/unity/lfs-pointer.js';

export interface MergeOptions {
  base: string;
  /** The result goes here. */
  ours: string;
  theirs: string;
  /** The merged file's own path, from the working folder or from `project`. The groups beside it give the order of the group list. */
  path?: string;
  markerSize?: number;
  project?: string;
  /** A command that makes OURS writable if it is read-only. By default it is ADDRULES_CHECKOUT. */
  checkout?: string;
}

export interface MergeResult {
  /** How many places got conflict markers. */
  conflicts: number;
  /** "text" if the files could not be parsed, and git's own merge was used. */
  method: 'structure' | 'text';
}

type ThreeVersions = readonly [base: Buffer, ours: Buffer, theirs: Buffer];

/** Git merges only files, and the given ones may hold LFS pointers, so it works on copies of the content. */
function mergeAsText(
  [base, ours, theirs]: ThreeVersions,
  { markerSize = 7, ours: file }: MergeOptions,
): { bytes: Buffer; conflicts: number } {
  const folder = mkdtempSync(join(tmpdir(), 'addrules-merge-'));
  try {
    const sides = Object.entries({ ours, base, theirs });
    for (const [name, bytes] of sides) writeFileSync(join(folder, name), bytes);
    const labels = sides.flatMap(([name]) => ['-L', name]);
    const files = sides.map(([name]) => join(folder, name));
    const args = ['merge-file', '--stdout', `--marker-size=${markerSize}`, ...labels, ...files];
    const { status, stdout, stderr } = spawnGit(process.cwd(), args);
    // The exit code is the number of conflicts, up to 127. A higher one is an error.
    if (status !== null && status <= 127) return { bytes: stdout, conflicts: status };
    throw new AddrulesError(
      `git cannot merge this file as text (${stderr.toString().trim()}). Keep one side's version.`,
      {
        file,
      },
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Git stores the driver's result as it is, so a file in LFS must become a pointer again. If one side moved the file
 * into or out of LFS, that side decides.
 */
function belongsInLfs(stored: ThreeVersions): boolean {
  const [base, ours, theirs] = stored;
  const weChangedStorage = isLfsPointer(ours) !== isLfsPointer(base);
  return isLfsPointer(weChangedStorage ? ours : theirs);
}

function readVersion(file: string): Buffer {
  const bytes = diskSource(process.cwd()).read(file, LIMITS.unityFileBytes);
  if (bytes) return bytes;
  throw new AddrulesError(
    'this file does not exist. Give three files in this order: the base version, our version and their version.',
    { file },
  );
}

/** Merges three versions of an Addressables file, as git's merge driver. */
export async function merge(options: MergeOptions): Promise<MergeResult> {
  const { markerSize, path = 'Assets/AddressableAssetsData/AddressableAssetSettings.asset' } = options;
  const stored: ThreeVersions = [readVersion(options.base), readVersion(options.ours), readVersion(options.theirs)];
  const name = options.path ?? options.ours;
  const base = fromLfs(name, stored[0]);
  const ours = fromLfs(name, stored[1]);
  const theirs = fromLfs(name, stored[2]);

  const startFolder = resolve(options.project ?? '.');
  const mergedFile = path.replaceAll('\\', '/');
  const groupIds = lazy(() => readGroupIds(startFolder, posix.join(posix.dirname(mergedFile), 'AssetGroups')));
  // Git runs the driver at the top of the work tree, and the project may lie anywhere on the way to the file.
  const editorOpen = ['.', ...ancestorsOf(mergedFile)].some((folder) => isEditorOpen(resolve(startFolder, folder)));
  const merged = mergeUnityFiles(base, ours, theirs, {
    markerSize,
    editorOpen,
    groupId: (guid) => groupIds().get(guid),
  });
  const { bytes, conflicts } = merged ?? mergeAsText([base, ours, theirs], options);
  const result = belongsInLfs(stored) ? toLfs(name, bytes) : bytes;
  const { checkout = process.env.ADDRULES_CHECKOUT } = options;
  await makeWritable({ root: process.cwd(), checkout }, [options.ours]);
  try {
    replaceFile(resolve(options.ours), result, statSync(options.ours).mode);
  } catch (error) {
    throw unwritable([options.ours], error);
  }
  return { conflicts, method: merged ? 'structure' : 'text' };
}
