// The folder tree, with what the rules take in each folder.
import { fileNameOf } from '../../../pure/base/paths.js';
import type { FolderAnswer, FolderChild, FolderRequest } from '../model.js';
import type { Span } from './asset-table.js';
import { NOT_TAKEN, type Preview } from './preview.js';
import { pageOf } from './requests.js';

type FileCounts = Pick<FolderChild, 'matched' | 'unmatched' | 'rules'>;

/** A child of a folder, with the assets that it stands for. */
interface Child extends Pick<FolderChild, 'name' | 'path' | 'folder'> {
  readonly span: Span;
}

export function countFiles({ table, takenBy }: Preview, { start, end }: Span): FileCounts {
  const ruleByAsset = takenBy();
  const counts = new Map<number, number>();
  let [matched, unmatched] = [0, 0];
  for (let position = start; position < end; position++) {
    if (!table.isAddressableFile(position)) continue;
    const rule = ruleByAsset[position] as number;
    if (rule === NOT_TAKEN) {
      unmatched++;
    } else {
      matched++;
      counts.set(rule, (counts.get(rule) ?? 0) + 1);
    }
  }
  const rules = [...counts].map(([rule, count]) => ({ rule, count })).sort((a, b) => b.count - a.count);
  return { matched, unmatched, rules };
}

function childrenOf({ table }: Preview, parent: string): Child[] {
  if (parent === '')
    return table.snapshot.assets.roots.map(({ path }) => ({
      name: path,
      path,
      folder: true,
      span: table.contentsOf(path),
    }));
  return table.childrenOf(parent).map((position) => {
    const { path, folder } = table.at(position);
    const span = folder ? table.contentsOf(path) : { start: position, end: position + 1 };
    return { name: fileNameOf(path), path, folder, span };
  });
}

export function folderOf(preview: Preview, request: FolderRequest): FolderAnswer {
  const kept = childrenOf(preview, request.path).filter(
    ({ span }) => request.only !== 'unmatched' || countFiles(preview, span).unmatched > 0,
  );
  const children = pageOf(kept, request).map(({ span, ...child }) => ({
    ...child,
    hasChildren: child.folder && span.end > span.start,
    ...countFiles(preview, span),
  }));
  return { total: kept.length, children };
}
