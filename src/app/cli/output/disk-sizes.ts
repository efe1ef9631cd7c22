import { listFolder } from '../../../io/disk/list-folders.js';
import { sourceSize } from '../../../io/disk/source-size.js';
import type { FileSizes } from '../../../pure/checks/causes.js';
import { isHiddenName } from '../../../pure/unity/asset-paths.js';

/** Reads sizes from the disk. The output code has only the findings, and no snapshot to ask. */
export function diskSizes(root: string): FileSizes {
  const filesAt = (path: string): string[] => {
    const contents = listFolder(root, path);
    if (!contents) return [path];
    const { files, folders, links } = contents;
    return [
      ...files.filter((name) => !isHiddenName(name, false)).map((name) => `${path}/${name}`),
      // Links are not followed, because they can form a loop.
      ...folders.filter((name) => !links.has(name)).flatMap((name) => filesAt(`${path}/${name}`)),
    ];
  };
  return { sizeOf: (path) => sourceSize(`${root}/${path}`), filesAt };
}
