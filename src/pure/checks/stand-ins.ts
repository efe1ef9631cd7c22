// An entry whose GUID is not found has seldom lost its asset. Mostly the asset has lost its GUID.
import { groupBy, lazy } from '../base/collections.js';
import { decodeLoosely } from '../base/encoding.js';
import { fileNameOf, stemOf } from '../base/paths.js';
import { foldCase, nfc } from '../base/text.js';
import type { EntryValues } from '../plan/plan.js';
import type { Asset } from '../snapshot/asset-index.js';
import { HEAD_BYTES } from '../snapshot/project-files.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { looksLikePath } from '../unity/asset-paths.js';
import { isLfsPointer } from '../unity/lfs-pointer.js';
import { META } from '../unity/meta.js';

/** The file that a lost entry most likely means. */
export interface StandIn {
  readonly asset: Asset;
  readonly because: 'conflict' | 'damaged' | 'lfs-pointer' | 'no-meta' | 'other-guid' | 'replaced';
}

/** How many names, from the end, a path and an address have in common. */
function likeness(path: string, address: string): number {
  const [folders, names] = [path, address].map((own) => foldCase(own).split('/').reverse()) as [string[], string[]];
  const unlike = names.findIndex((name, i) => i > 0 && name !== folders[i]);
  return unlike === -1 ? names.length : unlike;
}

/** An address often has the file's name in kebab or snake case. */
const plainName = (name: string): string => foldCase(name).replace(/[ _-]/g, '');

export function standInFinder({
  assets,
  entries,
  files,
  whyNotAddressable: refusal,
}: Snapshot): (entry: EntryValues) => StandIn | undefined {
  const all = lazy(() => assets.all().filter(({ path }) => !refusal(path)));
  const unreadable = lazy(() => {
    const nameless = all().filter(({ guid, hasMeta }) => guid === undefined && hasMeta);
    const heads = files.source.readHeads(
      nameless.map(({ file }) => file + META),
      HEAD_BYTES,
    );
    return new Map(nameless.map((asset, i) => [asset, decodeLoosely(heads[i] ?? Buffer.alloc(0))]));
  });
  const hasEntry = ({ guid }: Asset): boolean => guid !== undefined && !!entries.find(guid);
  const byName = lazy(() => groupBy(all(), ({ path }) => plainName(fileNameOf(path))));
  const byStem = lazy(() => groupBy(all(), ({ path, folder }) => (folder ? '' : plainName(stemOf(path)))));

  const namesake = ({ address }: EntryValues): Asset | undefined => {
    const name = plainName(fileNameOf(address));
    const candidates = name === '' ? [] : [...(byStem().get(name) ?? []), ...(byName().get(name) ?? [])];
    return candidates
      .filter((asset) => !hasEntry(asset) || entries.find(asset.guid as string)?.address === address)
      .sort((a, b) => likeness(b.path, address) - likeness(a.path, address))[0];
  };

  return (entry) => {
    const asset =
      [...unreadable()].find(([, head]) => head.includes(entry.guid))?.[0] ??
      (looksLikePath(entry.address) ? assets.at(nfc(entry.address)) : undefined) ??
      namesake(entry);
    if (!asset) return undefined;
    if (asset.guid !== undefined) return { asset, because: hasEntry(asset) ? 'replaced' : 'other-guid' };
    if (!asset.hasMeta) return { asset, because: 'no-meta' };
    const head = unreadable().get(asset) ?? '';
    if (isLfsPointer(Buffer.from(head))) return { asset, because: 'lfs-pointer' };
    return { asset, because: /^<{7}/m.test(head) ? 'conflict' : 'damaged' };
  };
}
