import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { diskSource } from '../../../io/disk/disk-source.js';
import type { Plan } from '../../../pure/plan/plan.js';
import type { MovedOrDeletedAsset } from '../../../pure/plan/request.js';
import type { Asset } from '../../../pure/snapshot/asset.js';
import { HEAD_BYTES } from '../../../pure/snapshot/project-files.js';
import { META, metaGuid } from '../../../pure/unity/meta.js';

/**
 * The files of the planned assets that differ on disk from what the index says. Every pass reads the group files, but
 * an asset is read only when an event names it. So after a checkout, a pass can see new entries with outdated assets.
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
    const indexed = plan.snapshot.assets.find(guid);
    if (indexed) return isOnDisk(indexed) ? [] : indexed.file;
    const deleted = movedOrDeleted.get(guid)?.asset;
    return deleted && isOnDisk(deleted) ? deleted.file : [];
  });
}
