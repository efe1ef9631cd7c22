// The scan skips broken links and other places that it cannot read. An asset that was not found may be in such a place,
// so we cannot be sure that it was deleted.
import { lstatSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { lazy } from '../../pure/base/collections.js';
import { ancestorsOf } from '../../pure/base/paths.js';
import type { OutsideAssets } from '../../pure/snapshot/outside-assets.js';
import { HEAD_BYTES } from '../../pure/snapshot/project-files.js';
import { isPluginFolder } from '../../pure/unity/asset-paths.js';
import { isFolderMeta, META, metaGuid } from '../../pure/unity/meta.js';
import { diskSource } from './disk-source.js';
import { leadsAboveProject, listFolder, realPath, walkFolders } from './list-folders.js';

function succeeds(operation: () => unknown): boolean {
  try {
    operation();
    return true;
  } catch {
    return false;
  }
}

/** Node takes a Windows junction for a symbolic link too. */
function isBrokenLink(path: string): boolean {
  return succeeds(() => lstatSync(path)) && !succeeds(() => statSync(path));
}

function brokenLinkReason(file: string): string {
  return `${file} is a link whose target cannot be reached. Restore the target, or delete the link`;
}

/**
 * Whether a link may lead to a folder. A link to a single file hides no other asset, and its .meta file still has its
 * GUID.
 */
export function mayLinkToFolder(root: string, link: string): boolean {
  const [head] = diskSource(root).readHeads([link + META], HEAD_BYTES);
  return !head || metaGuid(head) === undefined || isFolderMeta(head);
}

/** Says what is wrong with the first place in these folders that cannot be searched. It reads no GUIDs. */
function findUnsearchable(root: string, trees: readonly string[]): string | undefined {
  const pending = trees.filter((tree) => listFolder(root, tree));
  const followed = new Set<string>();
  for (const folder of pending) {
    const contents = listFolder(root, folder);
    if (!contents) return `the folder ${folder} cannot be read. Check that its path is not too long`;
    const broken = contents.brokenLinks.toSorted().find((name) => mayLinkToFolder(root, `${folder}/${name}`));
    if (broken !== undefined) return brokenLinkReason(`${folder}/${broken}`);
    for (const name of contents.folders.toSorted()) {
      if (isPluginFolder(name)) continue;
      if (contents.links.has(name)) {
        const target = realPath(root, `${folder}/${name}`);
        if (target === undefined || followed.has(target) || leadsAboveProject(root, target)) continue;
        followed.add(target);
      }
      pending.push(`${folder}/${name}`);
    }
  }
  return undefined;
}

/**
 * Finds a .meta file without a GUID in these packages. The snapshot knows such files in the project, but not in a
 * package that no rule names.
 */
function findUnreadableMeta(root: string, packages: readonly string[]): string | undefined {
  for (const [folder, items] of walkFolders(root, packages).folders) {
    const item = items().find(({ guid }) => guid === '');
    if (item) return `${folder}/${item.meta} has no readable GUID. Restore that file`;
  }
  return undefined;
}

/** See OutsideAssets.whyNotCheckedOut. `packages` are the folders of the "file:" packages. */
export function whyUnreadableOnDisk(root: string, packages: readonly string[]): OutsideAssets['whyNotCheckedOut'] {
  const unsearchable = lazy(() => findUnsearchable(root, ['Assets', 'Packages', ...packages]));
  const unreadableMeta = lazy(() => findUnreadableMeta(root, packages));
  return (guid, lastSeen) => {
    if (lastSeen === undefined) return unsearchable() ?? (guid === '' ? undefined : unreadableMeta());
    const link = [...ancestorsOf(lastSeen), lastSeen, lastSeen + META].find((file) => isBrokenLink(join(root, file)));
    return link === undefined ? undefined : brokenLinkReason(link);
  };
}
