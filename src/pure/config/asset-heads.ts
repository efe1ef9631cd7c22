import { decodeLoosely } from '../base/encoding.js';
import type { Snapshot } from '../snapshot/snapshot.js';

const HEAD_BYTES = 2048;

/**
 * The first bytes of every .asset file, sorted by file name. They are enough to tell which tool an asset belongs to.
 */
export function assetHeads({ assets, files }: Snapshot): { file: string; head: string }[] {
  const names = assets
    .all()
    .filter(({ path, folder }) => !folder && path.endsWith('.asset'))
    .map(({ file }) => file)
    .sort();
  const heads = files.source.readHeads(names, HEAD_BYTES);
  return names.map((file, i) => ({ file, head: heads[i] ? decodeLoosely(heads[i]) : '' }));
}
