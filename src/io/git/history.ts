import { pushTo } from '../../pure/base/collections.js';
import { isFolderMeta, META, metaGuid, withoutMeta } from '../../pure/unity/meta.js';
import { forEachContent } from './blobs.js';
import { additionsSince } from './changed-files.js';
import type { Repository } from './repository.js';

/** Where each GUID's asset was added or moved to in the commits after `base`, oldest first. */
export function pathsByGuidSince(
  repository: Repository,
  base: string,
): Map<string, { file: string; folder: boolean }[]> {
  const places = new Map<string, { file: string; folder: boolean }[]>();
  const metas = additionsSince(repository, base).filter(({ file, opaque }) => !opaque && file.endsWith(META));
  const blobs = metas.map(({ file, after }) => ({ id: after as string, file }));
  const contents = new Map<string, { guid: string | undefined; folder: boolean }>();
  // A .meta file that cannot be read is left out. An address that came from its path then counts as set by hand, and is
  // kept.
  forEachContent(repository, blobs, (id, bytes) =>
    contents.set(id, { guid: metaGuid(bytes), folder: isFolderMeta(bytes) }),
  );
  for (const { id, file } of blobs) {
    const meta = contents.get(id);
    if (meta?.guid !== undefined) pushTo(places, meta.guid, { file: withoutMeta(file), folder: meta.folder });
  }
  return places;
}
