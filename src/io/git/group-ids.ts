import { decodeLoosely } from '../../pure/base/encoding.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { HEAD_BYTES } from '../../pure/snapshot/project-files.js';
import { META, metaGuid } from '../../pure/unity/meta.js';
import { diskSource } from '../disk/disk-source.js';
import { walkFolders } from '../disk/list-folders.js';
import { Blobs } from './blobs.js';
import { commitsBeingMerged, Repository } from './repository.js';

function groupIdIn(head: Buffer | undefined): string | undefined {
  return head && /^ {2}m_(?:GUID|guid): (\w+)/m.exec(decodeLoosely(head))?.[1];
}

function idsInCommit(
  repository: Repository,
  commit: string,
  folder: string,
): [string | undefined, string | undefined][] {
  const records = repository
    .run(['ls-tree', '-z', commit, '--', `${folder}/`])
    .toString()
    .split('\0');
  const blobs = new Map(
    records.flatMap((record) => {
      const match = /^\d+ blob (\w+)\t(.*)$/s.exec(record);
      return match ? [[match[2] as string, match[1] as string]] : [];
    }),
  );
  const heads = new Blobs(repository).heads([...blobs.values()], HEAD_BYTES);
  return [...blobs].map(([file, id]) => {
    const meta = heads.get(blobs.get(file + META) ?? '');
    return [meta && metaGuid(meta), groupIdIn(heads.get(id))];
  });
}

/**
 * For the groups in `folder`, maps the GUID in each .meta file to the group's m_GUID. While a merge driver runs, the
 * other branch's new groups are not on disk yet, so they are read from its commit. `git merge` names that commit in the
 * environment, but a rebase does not.
 */
export function readGroupIds(root: string, folder: string): Map<string | undefined, string | undefined> {
  const ids = new Map<string | undefined, string | undefined>();
  try {
    const items = walkFolders(root, [folder], { enters: () => false }).folders.get(folder)?.() ?? [];
    for (const { name, guid } of items)
      ids.set(guid, groupIdIn(diskSource(root).readHeads([`${folder}/${name}`], HEAD_BYTES)[0]));
    for (const commit of commitsBeingMerged()) {
      for (const [guid, id] of idsInCommit(Repository.around(root), commit, folder)) ids.set(guid, id);
    }
  } catch (error) {
    // The ids only decide the order of the groups, and a file is valid in any order.
    if (!(error instanceof AddrulesError)) throw error;
  }
  return ids;
}
