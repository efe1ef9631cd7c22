import { groupBy } from '../../base/collections.js';
import { HashIndex, hashOf } from '../../base/hash-index.js';
import { parentOf } from '../../base/paths.js';
import { listSome, ordinal } from '../../base/text.js';
import type { Catalog, CatalogItem } from '../../catalog/catalog.js';
import type { EntryValues } from '../../unity/group.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Check, CheckContext } from '../check.js';
import { loadKindsOf } from '../load-kinds.js';

interface ItemWithAsset extends CatalogItem {
  readonly asset: Asset;
  /** The item is a file in a folder entry, and `address` is the folder's. */
  readonly byFolderKey?: true;
}

const byPath = (a: ItemWithAsset, b: ItemWithAsset): number => ordinal(a.asset.path, b.asset.path);

/**
 * Narrows the search to the addresses that may be shared. The result has every shared address of an entry in the scope,
 * and of the files in such an entry's folder. It may have other addresses too.
 */
function possiblySharedAddresses({ entries, folderEntries, resulting, catalog, snapshot }: CheckContext): Set<string> {
  const addressesOf = (all: readonly EntryValues[], folders: readonly EntryValues[]): string[] =>
    all
      .map((entry) => entry.address || (catalog.itemsOf(entry)[0]?.address ?? ''))
      .concat(
        folders.flatMap((entry) =>
          catalog.itemsOf(entry).flatMap(({ role, address }) => (role === 'child' ? address : [])),
        ),
      );
  // For a small scope, it is cheaper to look up each address than to hash all addresses of the project.
  if (entries().length < resulting.size / 2) return new Set(addressesOf(entries(), folderEntries()));

  const all = resulting.all();
  const folders =
    entries().length === all.length ? folderEntries() : all.filter(({ guid }) => snapshot.assets.find(guid)?.folder);
  const addresses = addressesOf(all, folders);
  const repeated = new HashIndex(new Int32Array(addresses.map((address) => hashOf(address)))).repeatedPositions();
  return new Set(repeated.map((place) => addresses[place] as string));
}

/** From Addressables 4.0, a folder's address also loads each file in it. Those files can clash with another asset. */
function withFilesOfFolders(items: readonly ItemWithAsset[], catalog: Catalog): ItemWithAsset[] {
  const folders = items.filter(({ role }) => role === 'folder');
  if (folders.length === items.length) return folders;
  const files = folders.flatMap(({ entry, address }) =>
    catalog
      .itemsOf(entry)
      .flatMap(({ role, asset }): ItemWithAsset[] =>
        role === 'child' && asset ? [{ entry, asset, guid: entry.guid, address, role, byFolderKey: true }] : [],
      ),
  );
  return [...items, ...files];
}

/** Files share their folder's address on purpose. So they count only beside another asset, and one stands for all. */
function withOneFilePerFolder(sameKind: readonly ItemWithAsset[]): ItemWithAsset[] {
  const others = sameKind.filter(({ byFolderKey }) => !byFolderKey);
  if (others.length === 0) return [];
  const files = sameKind.filter(({ byFolderKey }) => byFolderKey).sort(byPath);
  return [...others, ...[...groupBy(files, ({ entry }) => entry).values()].flatMap((inFolder) => inFolder.slice(0, 1))];
}

/** The assets that a build's catalog has under one address, for each address that has several. */
function sharingAddresses(context: CheckContext): ItemWithAsset[][] {
  const { catalog } = context;
  return [...groupBy(catalog.itemsAt(possiblySharedAddresses(context)), ({ address }) => address).values()].flatMap(
    (items) => {
      if (items.length < 2) return [];
      const inCatalog = items.filter(
        (item): item is ItemWithAsset => !!item.asset && !catalog.whyLeftOut(item, 'address'),
      );
      const distinct = [...new Map(inCatalog.map((item) => [item.asset.path, item])).values()];
      return [withFilesOfFolders(distinct, catalog)];
    },
  );
}

function nameOf({ asset, role, entry }: ItemWithAsset): string {
  return role === 'child' ? `${asset.path} (through the folder entry "${entry.address}")` : asset.path;
}

/** Suggests an address with as many folders as it takes to tell the assets apart. If three do not, it adds the extension. */
function howToFix(clash: readonly ItemWithAsset[]): string {
  if (clash.some(({ byFolderKey }) => byFolderKey))
    return 'From Addressables 4.0, the address of a folder entry also loads the files in the folder. Change one of the addresses, or turn off Include Folder Keys in Catalog for the group of the folder.';
  const folders = clash.map(({ asset }) => parentOf(asset.path).split('/').reverse());
  const differAtDepth = (depth: number): boolean =>
    new Set(folders.map((names) => names.slice(0, depth).join())).size === clash.length;
  const depth = [1, 2, 3].find(differAtDepth);
  if (depth === undefined)
    return 'Give them different addresses, for example by adding the folder and the extension, as in "address: ${PATH[-1]}/${FILE}". Or give them different labels, and load by address and label together.';
  const folderVariables = Array.from({ length: depth }, (_, i) => `\${PATH[-${depth - i}]}/`).join('');
  return `Give them different addresses, for example by adding the folder, as in "address: ${folderVariables}\${NAME}". Or give them different labels, and load by address and label together.`;
}

export const duplicateAddress: Check = {
  id: 'duplicate-address',
  level: 'error',
  description: 'Assets of the same type have the same address and the same labels.',
  inApply: true,
  run(context) {
    const sharing = sharingAddresses(context);
    const kinds = loadKindsOf(
      sharing.flat().map(({ asset }) => asset),
      context.snapshot,
    );
    const kindAndLabelsOf = ({ asset, entry }: ItemWithAsset): string =>
      JSON.stringify([kinds.get(asset), entry.labels.toSorted()]);
    return sharing
      .flatMap((items) => [...groupBy(items, kindAndLabelsOf).values()])
      .map(withOneFilePerFolder)
      .filter((clash) => clash.length > 1 && clash.some(({ entry }) => context.isInScope(entry.guid)))
      .map((items) => {
        const clash = items.toSorted(byPath);
        const { entry, address, asset } = clash[0] as ItemWithAsset;
        const effect = asset.folder
          ? 'loading this address returns the files of both'
          : 'loading this address returns only one of them';
        return {
          message: `${listSome(clash.map(nameOf))} share the address "${address}", so ${effect}. ${howToFix(clash)}`,
          paths: clash.map((item) => item.asset.path),
          minPaths: 2,
          parts: clash.map((item) => `${item.guid ?? item.asset.path} ${address}`),
          ...context.placeOf(entry),
        };
      });
  },
};
