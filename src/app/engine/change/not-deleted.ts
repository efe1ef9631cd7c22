// Git's diff shows an asset as deleted also if it is git-ignored now, or lies in a submodule that this clone has not
// fetched. The entry of such an asset must stay.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { diskSource } from '../../../io/disk/disk-source.js';
import { isFolder } from '../../../io/disk/find-root.js';
import { absentSubmodule } from '../../../io/git/not-checked-out.js';
import { lazy } from '../../../pure/base/collections.js';
import { type OutsideAssets, withNotCheckedOut } from '../../../pure/snapshot/outside-assets.js';
import { HEAD_BYTES } from '../../../pure/snapshot/project-files.js';
import { META, metaGuid } from '../../../pure/unity/meta.js';
import type { Project } from '../project.js';

function isMissingOrEmpty(path: string): boolean {
  return isFolder(path) ? readdirSync(path).length === 0 : !existsSync(path);
}

/** A file whose .meta file has another GUID is another asset, and does not count. */
function isStillOnDisk(root: string, file: string, guid: string): boolean {
  const [metaHead] = diskSource(root).readHeads([file + META], HEAD_BYTES);
  const guidOnDisk = metaHead && metaGuid(metaHead);
  return existsSync(join(root, file)) && (guidOnDisk ?? guid) === guid;
}

/** The project's outside assets, which now also say why an asset that git shows as deleted may still exist. */
export function outsideAssetsOfChange({ root, outside }: Project, opaque: readonly string[]): OutsideAssets {
  const findAbsentSubmodule = lazy(() =>
    opaque.find((file) => /^(?:Assets|Packages)\//.test(file) && isMissingOrEmpty(join(root, file))),
  );
  return withNotCheckedOut(outside, (guid, file) => {
    if (file !== undefined && isStillOnDisk(root, file, guid))
      return `${file} is on disk, although git no longer has it`;
    const submodule = findAbsentSubmodule();
    return submodule === undefined ? outside.whyNotCheckedOut(guid, file) : absentSubmodule(submodule);
  });
}
