import { groupBy } from '../../base/collections.js';
import { decodeLoosely } from '../../base/encoding.js';
import { HashIndex, hashOf } from '../../base/hash-index.js';
import { extensionOf } from '../../base/paths.js';
import { listSome } from '../../base/text.js';
import type { PlacedEntry } from '../../plan/plan.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { kindOf } from '../../unity/asset-kinds.js';
import { mainObjectType } from '../../unity/main-object-type.js';
import type { Check, CheckContext } from '../check.js';

const ASSET_HEAD_BYTES = 1024 * 1024;

/** The entries that share an address with another. They include all that the run is about. */
function sharingAddresses({ entries, resulting }: CheckContext): PlacedEntry[][] {
  const few = entries().length < resulting.size / 2;
  const candidates = few ? resulting.withAddresses(new Set(entries().map(({ address }) => address))) : resulting.all();
  const hashes = new Int32Array(candidates.map(({ address }) => hashOf(address)));
  const suspects = new HashIndex(hashes).repeatedPlaces().map((place) => candidates[place] as PlacedEntry);
  return [...groupBy(suspects, ({ address }) => address).values()].filter((own) => own.length > 1);
}

/** Games load by address and type, so only assets of one kind get in each other's way. */
function kindsOf(paths: readonly string[], { assets, files }: Snapshot): Map<string, string> {
  const kinds = new Map(
    paths.map((path) => [
      path,
      assets.at(path)?.folder ? 'folder' : (kindOf(path) ?? `.${extensionOf(path).toLowerCase()}`),
    ]),
  );
  const scripted = paths.filter((path) => kinds.get(path) === 'asset');
  const heads = files.source.readHeads(
    scripted.map((path) => assets.at(path)?.file ?? path),
    ASSET_HEAD_BYTES,
  );
  scripted.forEach((path, i) => kinds.set(path, `asset ${mainObjectType(decodeLoosely(heads[i] ?? Buffer.alloc(0)))}`));
  return kinds;
}

export const duplicateAddress: Check = {
  id: 'duplicate-address',
  level: 'error',
  description: 'Assets of one kind share an address and the same labels.',
  inApply: true,
  run(context) {
    const located = sharingAddresses(context).map((entries) =>
      [...new Map(entries.map((entry) => [entry.guid, entry])).values()].flatMap((entry) => {
        const path = context.pathOf(entry.guid);
        return path === undefined ? [] : { entry, path };
      }),
    );
    const kinds = kindsOf(
      located.flatMap((own) => (own.length > 1 ? own.map(({ path }) => path) : [])),
      context.snapshot,
    );
    return located
      .flatMap((own) => [
        ...groupBy(own, ({ entry, path }) => JSON.stringify([kinds.get(path), entry.labels.toSorted()])).values(),
      ])
      .filter((clash) => clash.length > 1 && clash.some(({ entry }) => context.isSubject(entry.guid)))
      .map((clash) => {
        const paths = clash.map(({ path }) => path).sort();
        const { entry } = clash.find(({ path }) => path === paths[0]) as (typeof clash)[number];
        const effect =
          kinds.get(paths[0] as string) === 'folder'
            ? 'files of the same name in them clash'
            : 'a load gets only one of them';
        return {
          message: `${listSome(paths)} share the address "${entry.address}", so ${effect}. Give them different addresses, or labels that tell them apart.`,
          paths,
          needs: 2,
          parts: clash.map((own) => `${own.entry.guid} ${entry.address}`),
          ...context.placeOf(entry),
        };
      });
  },
};
