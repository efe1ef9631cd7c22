import { statSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { diskSource } from '../../io/disk/disk-source.js';
import { isEditorOpen } from '../../io/disk/editor.js';
import { readGroupIds } from '../../io/git/group-ids.js';
import { spawnGit } from '../../io/git/repository.js';
import { makeWritable } from '../../io/write/checkout.js';
import { unwritable } from '../../io/write/failures.js';
import { replaceFile } from '../../io/write/replace-file.js';
import { lazy } from '../../pure/base/collections.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { LIMITS } from '../../pure/base/limits.js';
import { ancestorsOf } from '../../pure/base/paths.js';
import { mergeUnityFiles } from '../../pure/merge/merge-files.js';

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

function mergeAsText({ base, ours, theirs, markerSize = 7 }: MergeOptions): MergeResult {
  const labels = ['-L', 'ours', '-L', 'base', '-L', 'theirs'];
  const files = [ours, base, theirs].map((file) => resolve(file));
  const { status, stderr } = spawnGit(process.cwd(), [
    'merge-file',
    `--marker-size=${markerSize}`,
    ...labels,
    ...files,
  ]);
  if (status === null || status > 127)
    throw new AddrulesError(`git cannot merge it as text (${stderr.toString().trim()}). Keep one side's version.`, {
      file: ours,
    });
  return { conflicts: status, method: 'text' };
}

/** Merges three versions of an Addressables file, as git's merge driver. */
export async function merge(options: MergeOptions): Promise<MergeResult> {
  const { markerSize, path = 'Assets/AddressableAssetsData/AddressableAssetSettings.asset' } = options;
  const [base, ours, theirs] = [options.base, options.ours, options.theirs].map((file) => {
    const bytes = diskSource(process.cwd()).read(file, LIMITS.unityFileBytes);
    if (!bytes)
      throw new AddrulesError('there is no such file. Give the base, our and their version, in that order.', { file });
    return bytes;
  }) as [Buffer, Buffer, Buffer];

  const ids = lazy(() =>
    readGroupIds(resolve(options.project ?? '.'), posix.join(posix.dirname(path.replaceAll('\\', '/')), 'AssetGroups')),
  );
  // Git runs the driver at the top of the work tree, and the project may lie anywhere on the way to the file.
  const editorOpen = ['.', ...ancestorsOf(path.replaceAll('\\', '/'))].some((folder) =>
    isEditorOpen(resolve(options.project ?? '.', folder)),
  );
  const merged = mergeUnityFiles(base, ours, theirs, { markerSize, editorOpen, groupId: (guid) => ids().get(guid) });
  const { checkout = process.env.ADDRULES_CHECKOUT } = options;
  await makeWritable({ root: process.cwd(), checkout }, [options.ours]);
  if (!merged) return mergeAsText(options);
  try {
    replaceFile(resolve(options.ours), merged.bytes, statSync(options.ours).mode);
  } catch (error) {
    throw unwritable([options.ours], error);
  }
  return { conflicts: merged.conflicts, method: 'structure' };
}
