// A build names an asset by whatever its group's settings leave in the catalog. This finds the asset in the project.
import type { Build } from '../analyze/build.js';
import { groupBy, lazy } from '../base/collections.js';
import { nfc } from '../base/text.js';
import type { BuiltAsset } from '../build-output/build-output.js';
import type { Asset } from '../snapshot/asset.js';

const fileNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
const withoutExtension = (name: string): string => name.replace(/\.[^./]*$/, '');
const onlyOne = (assets: readonly Asset[] = []): Asset | undefined => (assets.length === 1 ? assets[0] : undefined);

/** Whether a bundle can load the asset by this name, in any Internal Asset Naming Mode. */
function hasInternalId({ path, guid }: Asset, id: string): boolean {
  const name = fileNameOf(path);
  return id === path || id === name || id === withoutExtension(name) || !!guid?.startsWith(id);
}

/** Returns a function that gives the project's asset, or undefined if the asset is gone or cannot be told apart. */
export function assetFinder({ snapshot: { assets }, layout }: Build): (built: BuiltAsset) => Asset | undefined {
  const addressOf = (asset: Asset): string => {
    const entry = layout.addressable.get(asset);
    const entryPath = entry && assets.find(entry.guid)?.path;
    return entry && entryPath ? nfc(entry.address) + asset.path.slice(entryPath.length) : '';
  };
  const byAddress = lazy(() => groupBy(layout.addressable.keys(), addressOf));
  const byFileName = lazy(() => groupBy(layout.addressable.keys(), ({ path }) => fileNameOf(path)));
  const byGuidStart = lazy(() => groupBy(layout.addressable.keys(), ({ guid }) => guid?.slice(0, 1)));

  const find = (id: string, { guid, keys }: BuiltAsset): Asset | undefined => {
    const byGuid = guid === undefined ? undefined : assets.find(guid);
    // A folder's GUID does not say which of its files is meant.
    if (byGuid && !byGuid.folder) return byGuid;
    const withAddress = keys.flatMap((key) => byAddress().get(nfc(key)) ?? []);
    // A GUID that the project lacks belongs to another asset, unless it is only an address that looks like a GUID.
    const isAnother = guid !== undefined && !byGuid && !byAddress().has(guid);
    const named = assets.at(id) ?? assets.find(id);
    if (isAnother) return named?.guid === undefined ? named : undefined;
    if (named) return named;
    const withId = (candidates: readonly Asset[] = []): Asset | undefined =>
      onlyOne([...new Set(candidates)].filter((asset) => hasInternalId(asset, id)));
    // A path that the project lacks is that of an asset which has moved, so only its address is left to go by.
    if (id.includes('/')) return onlyOne(byAddress().get(nfc(keys[0] ?? '')));
    // The start of a GUID may be one character, which fits an asset by chance. So the labels must fit too.
    const hasLabels = (asset: Asset): boolean =>
      keys.every((key) => layout.addressable.get(asset)?.labels.includes(key));
    return (
      withId(withAddress) ??
      withId(byFileName().get(id)) ??
      withId(byGuidStart().get(id.slice(0, 1))?.filter(hasLabels))
    );
  };
  return (built) => {
    const id = nfc(built.internalId);
    // A sub-object, such as one sprite of a sheet, is named "asset[object]".
    const objectStart = id.endsWith(']') ? id.indexOf('[', id.lastIndexOf('/') + 1) : -1;
    return find(id, built) ?? (objectStart > 0 ? find(id.slice(0, objectStart), built) : undefined);
  };
}
