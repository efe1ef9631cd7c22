import { pushTo } from '../../base/collections.js';
import { parentOf } from '../../base/paths.js';
import { listSome } from '../../base/text.js';
import type { PlacedEntry } from '../../plan/plan.js';
import type { Check } from '../check.js';

export const folderOverlap: Check = {
  id: 'folder-overlap',
  level: 'warning',
  description: 'A folder and an asset inside it are both entries.',
  run(context) {
    const { assets } = context.snapshot;
    const folders = new Map<string, PlacedEntry>();
    for (const entry of context.allEntries()) {
      const asset = assets.find(entry.guid);
      if (asset?.folder) folders.set(asset.path, entry);
    }
    const inside = new Map<string, { path: string; guid: string }[]>();
    for (const { guid } of folders.size > 0 ? context.allEntries() : []) {
      const path = context.pathOf(guid) ?? '';
      let folder = parentOf(path);
      while (folder && !folders.has(folder)) folder = parentOf(folder);
      const outer = folders.get(folder);
      if (outer && (context.isSubject(guid) || context.isSubject(outer.guid))) pushTo(inside, folder, { path, guid });
    }
    return [...inside].map(([folder, children]) => {
      const entry = folders.get(folder) as PlacedEntry;
      const paths = children.map(({ path }) => path).sort();
      return {
        message: `${folder} is an entry, and so is what lies inside it: ${listSome(paths, 3)}. The folder's address and labels do not reach those. Keep one or the other, for example with "type: file" in the rule.`,
        paths: [folder, ...paths],
        needs: 2,
        parts: children.map(({ guid }) => `${entry.guid} ${guid}`),
        ...context.placeOf(entry),
      };
    });
  },
};
