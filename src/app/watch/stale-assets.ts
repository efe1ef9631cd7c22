import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { diskSource } from '../../io/disk/disk-source.js';
import type { Plan } from '../../pure/plan/plan.js';
import type { MovedOrDeletedAsset } from '../../pure/plan/request.js';
import type { Asset } from '../../pure/snapshot/asset-index.js';
import { HEAD_BYTES } from '../../pure/snapshot/project-files.js';
import { META, metaGuid } from '../../pure/unity/meta.js';

/**
 * The files of the plan's assets that are not as the index has them. Group files are read at every pass, and assets
 * only when events name them. So after a checkout, a pass can meet the new entries with the old assets.
 */
export function staleAssets(
  root: string,
  plan: Plan,
  movedOrDeleted: ReadonlyMap<string, MovedOrDeletedAsset>,
): string[] {
  const isOnDisk = ({ file, guid }: Asset): boolean => {
    const [head] = diskSource(root).readHeads([file + META], HEAD_BYTES);
    return !!head && metaGuid(head) === guid && existsSync(join(root, file));
  };
  return plan.entries.flatMap(({ guid }) => {
    const known = plan.snapshot.assets.find(guid);
    if (known) return isOnDisk(known) ? [] : known.file;
    const gone = movedOrDeleted.get(guid)?.asset;
    return gone && isOnDisk(gone) ? gone.file : [];
  });
}
