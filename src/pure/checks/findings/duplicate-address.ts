import { groupBy } from '../../base/collections.js';
import { decodeLoosely } from '../../base/encoding.js';
import { HashIndex, hashOf } from '../../base/hash-index.js';
import { extensionOf, parentOf } from '../../base/paths.js';
import { listSome } from '../../base/text.js';
import type { CatalogItem } from '../../catalog/catalog.js';
import type { EntryValues } from '../../plan/plan.js';
import type { Asset } from '../../snapshot/asset-index.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { kindOf } from '../../unity/asset-kinds.js';
import { mainObjectType } from '../../unity/main-object-type.js';
import type { Check, CheckContext } from '../check.js';

const ASSET_HEAD_BYTES = 1024 * 1024;

type Located = CatalogItem & { readonly asset: Asset };

/** They include every shared address of an entry that the run is about, or of a file in its folder. */
function suspectAddresses({ entries, folderEntries, resulting, catalog, snapshot }: CheckContext): Set<string> {
  const addressesOf = (all: readonly EntryValues[], folders: readonly EntryValues[]): string[] =>
    all
      .map((entry) => entry.address || (catalog.itemsOf(entry)[0]?.address ?? ''))
      .concat(
        folders.flatMap((entry) =>
          catalog.itemsOf(entry).flatMap(({ role, address }) => (role === 'child' ? address : [])),
        ),
      );
  if (entries().length < resulting.size / 2) return new Set(addressesOf(entries(), folderEntries()));

  const all = resulting.all();
  const folders =
    entries().length === all.length ? folderEntries() : all.filter(({ guid }) => snapshot.assets.find(guid)?.folder);
  const addresses = addressesOf(all, folders);
  const repeated = new HashIndex(new Int32Array(addresses.map((address) => hashOf(address)))).repeatedPlaces();
  return new Set(repeated.map((place) => addresses[place] as string));
}

/** The assets that a build's catalog has under one address, for each address that has several. */
function sharingAddresses(context: CheckContext): Located[][] {
  const { catalog } = context;
  return [...groupBy(catalog.itemsAt(suspectAddresses(context)), ({ address }) => address).values()].flatMap(
    (items) => {
      if (items.length < 2) return [];
      const keyed = items.filter((item): item is Located => !!item.asset && !catalog.whyLeftOut(item, 'address'));
      return [[...new Map(keyed.map((item) => [item.asset.path, item])).values()]];
    },
  );
}

/** Games load by address and type, so only assets of one kind get in each other's way. */
function kindsOf(assets: readonly Asset[], { files }: Snapshot): Map<Asset, string> {
  const kinds = new Map<Asset, string>();
  for (const asset of assets) {
    const kind = asset.folder ? 'folder' : (kindOf(asset.path) ?? `.${extensionOf(asset.path).toLowerCase()}`);
    // Both load as a GameObject.
    kinds.set(asset, kind === 'model' ? 'prefab' : kind);
  }
  const scripted = assets.filter((asset) => kinds.get(asset) === 'asset');
  const heads = files.source.readHeads(
    scripted.map(({ file }) => file),
    ASSET_HEAD_BYTES,
  );
  scripted.forEach((asset, i) =>
    kinds.set(asset, `asset ${mainObjectType(decodeLoosely(heads[i] ?? Buffer.alloc(0)))}`),
  );
  return kinds;
}

function nameOf({ asset, role, entry }: Located): string {
  return role === 'child' ? `${asset.path} (through the folder entry "${entry.address}")` : asset.path;
}

/** An address template with as many folders as it takes to tell the assets apart, and the extension if none do. */
function remedyFor(clash: readonly Located[]): string {
  const folders = clash.map(({ asset }) => parentOf(asset.path).split('/').reverse());
  const differ = (depth: number): boolean =>
    new Set(folders.map((own) => own.slice(0, depth).join())).size === clash.length;
  const depth = [1, 2, 3].find(differ);
  const start = Array.from({ length: depth ?? 1 }, (_, i) => `\${PATH[-${(depth ?? 1) - i}]}/`).join('');
  const [what, name] = depth ? ['the folder', '${NAME}'] : ['the folder and the extension', '${FILE}'];
  return `Give them different addresses, for example by adding ${what}, as in "address: ${start}${name}", or labels that tell them apart.`;
}

export const duplicateAddress: Check = {
  id: 'duplicate-address',
  level: 'error',
  description: 'Assets of one kind share an address and the same labels.',
  inApply: true,
  run(context) {
    const sharing = sharingAddresses(context);
    const kinds = kindsOf(
      sharing.flat().map(({ asset }) => asset),
      context.snapshot,
    );
    const lookOf = ({ asset, entry }: Located): string => JSON.stringify([kinds.get(asset), entry.labels.toSorted()]);
    return sharing
      .flatMap((items) => [...groupBy(items, lookOf).values()])
      .filter((clash) => clash.length > 1 && clash.some(({ entry }) => context.isSubject(entry.guid)))
      .map((items) => {
        const clash = items.toSorted((a, b) => (a.asset.path < b.asset.path ? -1 : 1));
        const { entry, address, asset } = clash[0] as Located;
        const effect = asset.folder ? 'a load by it gets the files of both' : 'a load gets only one of them';
        return {
          message: `${listSome(clash.map(nameOf))} share the address "${address}", so ${effect}. ${remedyFor(clash)}`,
          paths: clash.map((own) => own.asset.path),
          needs: 2,
          parts: clash.map((own) => `${own.guid ?? own.asset.path} ${address}`),
          ...context.placeOf(entry),
        };
      });
  },
};
