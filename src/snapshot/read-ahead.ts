import { AddrulesError } from '../base/errors.js';
import type { ProjectFiles } from './project-files.js';
import { type GroupFile, parseGroupFile } from '../unity/group-file.js';

export const USUAL_GROUP_FOLDER = 'Assets/AddressableAssetsData/AssetGroups';

/** Which files are groups is known only once every GUID is. They are nearly always these, so `files` gets them ready. */
export function readGroupsAhead(files: ProjectFiles, names: readonly string[]): GroupFile[] {
  const candidates = names.filter((name) => name.endsWith('.asset')).map((name) => `${USUAL_GROUP_FOLDER}/${name}`);
  files.source.prefetch?.(candidates);
  return candidates.flatMap((file) => {
    try {
      const group = files.parsed(file, parseGroupFile);
      group?.entryList.guidHashes();
      return group ?? [];
    } catch (error) {
      // It may be no group at all. If it is one, the fault is met again.
      if (error instanceof AddrulesError) return [];
      throw error;
    }
  });
}
