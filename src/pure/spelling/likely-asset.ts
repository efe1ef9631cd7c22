// When an entry's GUID is not found, the asset is usually still there, but its .meta file is missing, damaged or new.
import { groupBy, lazy } from '../base/collections.js';
import { decodeLoosely } from '../base/encoding.js';
import { fileNameOf, stemOf } from '../base/paths.js';
import { foldCase, nfc } from '../base/text.js';
import type { EntryValues } from '../unity/group.js';
import type { Asset } from '../snapshot/asset.js';
import { HEAD_BYTES } from '../snapshot/project-files.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { looksLikePath } from '../unity/asset-paths.js';
import { isLfsPointer } from '../unity/lfs-pointer.js';
import { META } from '../unity/meta.js';

/** The asset that an entry with an unknown GUID most likely belongs to. */
export interface LikelyAsset {
  readonly asset: Asset;
  /** Why the asset does not have the entry's GUID. With `replaced`, it has another GUID and another entry. */
  readonly because: 'conflict' | 'damaged' | 'lfs-pointer' | 'no-meta' | 'other-guid' | 'replaced';
}

/** How many names a path and an address have in common, counted from the end. The file names are taken to be equal. */
function sharedNameCount(path: string, address: string): number {
  const pathNames = foldCase(path).split('/').reverse();
  const addressNames = foldCase(address).split('/').reverse();
  const firstDifference = addressNames.findIndex((name, i) => i > 0 && name !== pathNames[i]);
  return firstDifference === -1 ? addressNames.length : firstDifference;
}

/** Drops case and separators, because an address often has the file's name in kebab case or snake case. */
const looseName = (name: string): string => foldCase(name).replace(/[ _-]/g, '');

export function likelyAssetFinder({
  assets,
  entries,
  files,
  whyNotAddressable,
}: Snapshot): (entry: EntryValues) => LikelyAsset | undefined {
  const all = lazy(() => assets.all().filter(({ path }) => !whyNotAddressable(path)));
  // The start of each .meta file from which no GUID could be read.
  const unreadableMetas = lazy(() => {
    const withoutGuid = all().filter(({ guid, hasMeta }) => guid === undefined && hasMeta);
    const heads = files.source.readHeads(
      withoutGuid.map(({ file }) => file + META),
      HEAD_BYTES,
    );
    return new Map(withoutGuid.map((asset, i) => [asset, decodeLoosely(heads[i] ?? Buffer.alloc(0))]));
  });
  const hasEntry = ({ guid }: Asset): boolean => guid !== undefined && !!entries.find(guid);
  const byName = lazy(() => groupBy(all(), ({ path }) => looseName(fileNameOf(path))));
  const byStem = lazy(() => groupBy(all(), ({ path, folder }) => (folder ? '' : looseName(stemOf(path)))));

  const assetWithSameName = ({ address }: EntryValues): Asset | undefined => {
    const name = looseName(fileNameOf(address));
    const candidates = name === '' ? [] : [...(byStem().get(name) ?? []), ...(byName().get(name) ?? [])];
    return candidates
      .filter((asset) => !hasEntry(asset) || entries.find(asset.guid as string)?.address === address)
      .sort((a, b) => sharedNameCount(b.path, address) - sharedNameCount(a.path, address))[0];
  };

  const assetWhoseMetaMentions = (guid: string): Asset | undefined =>
    [...unreadableMetas()].find(([, head]) => head.includes(guid))?.[0];
  const assetAt = (address: string): Asset | undefined =>
    looksLikePath(address) ? assets.at(nfc(address)) : undefined;

  return (entry) => {
    const asset = assetWhoseMetaMentions(entry.guid) ?? assetAt(entry.address) ?? assetWithSameName(entry);
    if (!asset) return undefined;
    if (asset.guid !== undefined) return { asset, because: hasEntry(asset) ? 'replaced' : 'other-guid' };
    if (!asset.hasMeta) return { asset, because: 'no-meta' };
    const head = unreadableMetas().get(asset) ?? '';
    if (isLfsPointer(Buffer.from(head))) return { asset, because: 'lfs-pointer' };
    return { asset, because: /^<{7}/m.test(head) ? 'conflict' : 'damaged' };
  };
}
