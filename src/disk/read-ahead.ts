import { AddrulesError } from '../base/errors.js';
import type { ProjectFiles } from '../snapshot/project-files.js';
import { parseGroupFile } from '../unity/group-file.js';
import { listFolder } from './list-folders.js';

const USUAL_GROUP_FOLDER = 'Assets/AddressableAssetsData/AssetGroups';

/** Which files are groups is known only once every GUID is. They are nearly always these, so `files` gets them ready. */
export function readGroupsAhead(root: string, files: ProjectFiles): void {
  for (const { name, kind } of listFolder(root, USUAL_GROUP_FOLDER)?.items ?? []) {
    if (kind !== 'file' || !name.endsWith('.asset')) continue;
    try {
      const group = files.parsed(`${USUAL_GROUP_FOLDER}/${name}`, parseGroupFile);
      if (group?.entries.length) group.entryList.guidHashes();
    } catch (error) {
      // It may be no group at all. If it is one, the fault is met again.
      if (!(error instanceof AddrulesError)) throw error;
    }
  }
}
