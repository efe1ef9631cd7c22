import { decodeLoosely } from '../base/encoding.js';
import { extensionOf } from '../base/paths.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { kindOf } from '../unity/asset-kinds.js';
import { mainObjectType } from '../unity/main-object-type.js';

const ASSET_HEAD_BYTES = 1024 * 1024;

/** Games load by address and type, so assets clash only if they are of the same kind. */
export function loadKindsOf(assets: readonly Asset[], { files }: Snapshot): Map<Asset, string> {
  const kinds = new Map<Asset, string>();
  for (const asset of assets) {
    const kind = asset.folder ? 'folder' : (kindOf(asset.path) ?? `.${extensionOf(asset.path).toLowerCase()}`);
    // A model and a prefab both load as a GameObject.
    kinds.set(asset, kind === 'model' ? 'prefab' : kind);
  }
  // A .asset file can hold any type, so the type is read from the file.
  const assetFiles = assets.filter((asset) => kinds.get(asset) === 'asset');
  const heads = files.source.readHeads(
    assetFiles.map(({ file }) => file),
    ASSET_HEAD_BYTES,
  );
  assetFiles.forEach((asset, i) =>
    kinds.set(asset, `asset ${mainObjectType(decodeLoosely(heads[i] ?? Buffer.alloc(0)))}`),
  );
  return kinds;
}
