import { extensionOf, parentOf, stemOf } from '../../base/paths.js';
import { kindOf } from '../../unity/asset-kinds.js';
import { looksLikePath } from '../../unity/asset-paths.js';
import { withoutStyle } from './words.js';

/** "packages/gold" could be an ordinary address. With a subfolder and the asset's extension, it is surely a path. */
function isPathInAnyCase(address: string, path: string): boolean {
  const hasExtension = extensionOf(address).toLowerCase() === extensionOf(path).toLowerCase();
  return looksLikePath(address) || (hasExtension && /^(?:assets|packages)\/.+\//i.test(address));
}

/** Whether the address was right before a move, a rename or a change of file format. New assets must not copy that. */
export function isStale(address: string, path: string): boolean {
  const spelled = withoutStyle(`/${address}`);
  const currentPaths = [path, `${parentOf(path)}/${stemOf(path)}`];
  if (currentPaths.some((form) => withoutStyle(`/${form}`).endsWith(spelled))) return false;
  // A name may hold an extension of its own, as Config.json.bytes does.
  const hasOtherExtension =
    kindOf(address) !== undefined && !`${path}.`.toLowerCase().includes(`.${extensionOf(address).toLowerCase()}.`);
  return hasOtherExtension || isPathInAnyCase(address, path);
}
