import type { AssetToMatch } from '../../rules/facts.js';
import type { Asset } from '../../snapshot/asset.js';
import { guidForNewMeta } from '../../snapshot/new-guid.js';
import type { FactSources, ValueReader } from '../fact-reader.js';

/** Gives ${GUID}. It reads no file, because the snapshot has every GUID. */
export class GuidFactReader implements ValueReader {
  constructor(private readonly sources: FactSources) {}

  /** A deleted asset's GUID is still known. */
  valueWithoutFiles({ earlierAsset }: AssetToMatch): string | undefined {
    return earlierAsset?.guid;
  }

  /** An asset without a GUID gets an entry only together with a new .meta file, which then has this GUID. */
  value({ guid, path }: Asset): string {
    return guid ?? guidForNewMeta(this.sources.snapshot, path);
  }
}
