import { pushTo } from '../../base/collections.js';
import { ancestorsOf, parentOf } from '../../base/paths.js';
import { listSome } from '../../base/text.js';
import type { EntryValues } from '../../unity/group.js';
import type { Check, CheckContext } from '../check.js';

/** The entries in the scope, and the entries of the folders above them and of the assets beneath them. */
function nearbyEntries({
  entries,
  folderEntries,
  resulting,
  pathOf,
  snapshot: { assets },
}: CheckContext): readonly EntryValues[] {
  if (entries().length === resulting.size) return folderEntries().length > 0 ? entries() : [];
  const above = new Set(entries().flatMap(({ guid }) => ancestorsOf(pathOf(guid) ?? '')));
  const around = [
    ...[...above].flatMap((path) => assets.at(path) ?? []),
    ...folderEntries().flatMap(({ guid }) => assets.beneath(pathOf(guid) as string)),
  ];
  return [...new Set([...entries(), ...around.flatMap(({ guid }) => resulting.find(guid) ?? [])])];
}

export const folderOverlap: Check = {
  id: 'folder-overlap',
  level: 'warning',
  description: 'A folder and an asset inside it both have entries.',
  run(context) {
    const { assets } = context.snapshot;
    const nearby = nearbyEntries(context);
    const folders = new Map<string, EntryValues>();
    for (const entry of nearby) {
      const asset = assets.find(entry.guid);
      if (asset?.folder) folders.set(asset.path, entry);
    }
    if (folders.size === 0) return [];

    // Each entry is listed under the nearest folder above it that has an entry.
    const inside = new Map<string, { path: string; guid: string }[]>();
    for (const { guid } of nearby) {
      const path = context.pathOf(guid) ?? '';
      let folder = parentOf(path);
      while (folder && !folders.has(folder)) folder = parentOf(folder);
      const folderEntry = folders.get(folder);
      if (folderEntry && (context.isInScope(guid) || context.isInScope(folderEntry.guid)))
        pushTo(inside, folder, { path, guid });
    }
    return [...inside].map(([folder, children]) => {
      const entry = folders.get(folder) as EntryValues;
      const paths = children.map(({ path }) => path).sort();
      return {
        message: `The folder ${folder} has an entry, and so do assets inside it: ${listSome(paths, 3)}. The address and labels of the folder do not apply to those assets. Keep either the entry of the folder or the entries of the assets. To make a rule match only files, add "type: file".`,
        paths: [folder, ...paths],
        minPaths: 2,
        parts: children.map(({ guid }) => `${entry.guid} ${guid}`),
        ...context.placeOf(entry),
      };
    });
  },
};
