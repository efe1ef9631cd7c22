import { deriveGuid } from '../unity/meta.js';
import type { Snapshot } from './snapshot.js';

/** The GUID that `--create-meta` gives an asset without a .meta file. */
export function guidForNewMeta({ settingsGuid, assets }: Snapshot, path: string): string {
  return deriveGuid([settingsGuid, 'asset', path], (taken) => !!assets.find(taken));
}
