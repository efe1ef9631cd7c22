// Both forms of the catalog hold locations. A location is a bundle, or one type of object in an asset.
import { getOrCreate } from '../base/collections.js';
import { AddrulesError } from '../base/errors.js';
import { fileNameOf } from '../base/paths.js';
import { isGuid } from '../unity/meta.js';
import type { BuiltAsset, BuiltBundle } from './build-output.js';

/** A bundle's AssetBundleRequestOptions. */
export interface DownloadOptions extends Pick<BuiltBundle, 'bytes' | 'hash' | 'crc'> {
  readonly className: string;
}

export interface CatalogLocation {
  readonly internalId: string;
  readonly provider: string;
  /** Catalogs of the preview versions have neither a type nor a primary key. */
  readonly type: string | undefined;
  readonly primaryKey: string | undefined;
  readonly options: DownloadOptions | undefined;
  /** The keys that are texts. */
  readonly keys: string[];
  /** For an asset, this is its own bundle. Built In Data has none. */
  firstDependency?: CatalogLocation;
}

function isBundle({ type, provider, options }: CatalogLocation): boolean {
  return options !== undefined || !!type?.endsWith('.IAssetBundleResource') || provider.endsWith('AssetBundleProvider');
}

function isFromPlayMode({ provider, options }: CatalogLocation): boolean {
  return (
    /\.(?:AssetDatabase|VirtualAssetBundle|VirtualBundledAsset)Provider$/.test(provider) ||
    !!options?.className.endsWith('.VirtualAssetBundleRequestOptions')
  );
}

/** A name can have slashes of its own. Only the primary key shows where the load path ends. */
function bundleName({ internalId, primaryKey }: CatalogLocation): string {
  const path = internalId.replaceAll('\\', '/');
  return primaryKey !== undefined && path.endsWith(`/${primaryKey}`) ? primaryKey : fileNameOf(path);
}

function assetOf(internalId: string, locations: readonly CatalogLocation[]): BuiltAsset {
  const keys = [...new Set(locations.flatMap(({ primaryKey, keys }) => (primaryKey ? [primaryKey, ...keys] : keys)))];
  // The first key is usually the address, which may look like a GUID too.
  const guid = [internalId, ...keys.slice(1), ...keys.slice(0, 1)].find(isGuid);
  return { guid, internalId, keys };
}

export function bundlesOfLocations(locations: readonly CatalogLocation[], file: string): BuiltBundle[] {
  if (locations.some(isFromPlayMode)) {
    throw new AddrulesError(
      'this catalog comes from play mode, so it has no built sizes. Use the catalog of a build: in the Addressables Groups window, choose Build > New Build.',
      { file },
    );
  }

  const contents = new Map(locations.filter(isBundle).map((bundle) => [bundle, new Map<string, CatalogLocation[]>()]));
  for (const location of locations) {
    const assets = location.firstDependency && contents.get(location.firstDependency);
    if (assets && !contents.has(location)) getOrCreate(assets, location.internalId, () => []).push(location);
  }
  return [...contents].map(([bundle, assets]) => ({
    name: bundleName(bundle),
    bytes: bundle.options?.bytes,
    hash: bundle.options?.hash,
    crc: bundle.options?.crc,
    assets: [...assets].map(([internalId, ofAsset]) => assetOf(internalId, ofAsset)),
  }));
}
