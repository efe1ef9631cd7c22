import { AddrulesError } from '../base/errors.js';
import type { ProjectFiles } from './project-files.js';
import { parseGroupFile } from '../unity/group-file.js';

export const USUAL_GROUP_FOLDER = 'Assets/AddressableAssetsData/AssetGroups';

/** Which files are groups is known only once every GUID is. They are nearly always these, so `files` gets them ready. */
export function readGroupsAhead(files: ProjectFiles, names: readonly string[]): void {
  for (const name of names.filter((own) => own.endsWith('.asset'))) {
    try {
      const group = files.parsed(`${USUAL_GROUP_FOLDER}/${name}`, parseGroupFile);
      if (group?.entries.length) group.entryList.guidHashes();
    } catch (error) {
      // It may be no group at all. If it is one, the fault is met again.
      if (!(error instanceof AddrulesError)) throw error;
    }
  }
}
