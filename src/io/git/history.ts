import { pushTo } from '../../pure/base/collections.js';
import { isFolderMeta, META, metaGuid } from '../../pure/unity/meta.js';
import { forEachBlob } from './blobs.js';
import { additionsSince, type FileDiff } from './changed-files.js';
import type { Repository } from './repository.js';

/** Where each GUID's asset was added or moved to in the commits after `base`, oldest first. */
export function placesSince(repository: Repository, base: string): Map<string, { file: string; folder: boolean }[]> {
  const places = new Map<string, { file: string; folder: boolean }[]>();
  const metas = additionsSince(repository, base).filter(({ file, opaque }) => !opaque && file.endsWith(META));
  let next = 0;
  forEachBlob(
    repository,
    metas.map(({ after }) => after as string),
    (_, bytes) => {
      const [guid, file] = [metaGuid(bytes), (metas[next++] as FileDiff).file.slice(0, -META.length)];
      if (guid !== undefined) pushTo(places, guid, { file, folder: isFolderMeta(bytes) });
    },
  );
  return places;
}
