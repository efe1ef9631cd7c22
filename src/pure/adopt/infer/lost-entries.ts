// When a .meta file is damaged or created again, the asset loses its GUID. The asset then has no entry, and its earlier
// entry has no asset. The search must not treat such an asset as an exception to its folder's rule.
import { getOrCreate, groupBy } from '../../base/collections.js';
import { fileNameOf, stemOf } from '../../base/paths.js';
import { nfc } from '../../base/text.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { looksLikePath } from '../../unity/asset-paths.js';
import type { Entry } from '../../unity/group.js';
import { isGuid } from '../../unity/meta.js';
import { normalizeGroupName } from '../../unity/names.js';
import { type Form, formFiller } from './forms.js';
import type { Recipe } from './subjects.js';

export class LostEntries {
  private readonly byAddress: ReadonlyMap<string, Entry[]>;
  private readonly byLastName: ReadonlyMap<string, Entry[]>;
  private readonly fillers = new Map<Form, ReturnType<typeof formFiller>>();

  constructor(private readonly snapshot: Snapshot) {
    const lost = snapshot.groups
      .flatMap(({ entries }) => entries)
      .filter(({ guid, readOnly }) => !readOnly && isGuid(guid) && !snapshot.assets.find(guid));
    this.byAddress = groupBy(lost, ({ address }) => nfc(address));
    this.byLastName = groupBy(lost, ({ address }) => fileNameOf(nfc(address)));
  }

  /** Whether the recipe would give the asset an entry in place of a lost one. */
  isRestoredBy({ group, address }: Recipe, asset: Asset): boolean {
    if (this.byAddress.size === 0 || this.hasEntry(asset)) return false;
    const { path } = asset;
    const given = address ? this.fill(address, path) : path;
    // The asset may have been moved without its .meta file.
    const moved = address ? [] : this.named(fileNameOf(path)).filter((entry) => looksLikePath(entry.address));
    return [...(this.byAddress.get(given ?? '') ?? []), ...moved].some(
      (entry) => nfc(normalizeGroupName(entry.group.name)) === normalizeGroupName(this.fill(group, path) ?? ''),
    );
  }

  /** Whether the asset may have lost an entry, whatever its group and address were. */
  mayHaveLostEntry(asset: Asset): boolean {
    if (this.byAddress.size === 0 || this.hasEntry(asset)) return false;
    const isUnreadable = asset.hasMeta && asset.guid === undefined;
    return isUnreadable || [fileNameOf(asset.path), stemOf(asset.path)].some((name) => this.named(name).length > 0);
  }

  private hasEntry({ guid }: Asset): boolean {
    return guid !== undefined && this.snapshot.entries.find(guid) !== undefined;
  }

  private named(name: string): Entry[] {
    return this.byLastName.get(name) ?? [];
  }

  private fill(form: Form, path: string): string | undefined {
    return getOrCreate(this.fillers, form, () => formFiller(form))(path);
  }
}
