import { extensionOf, isAtOrUnder } from '../base/paths.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { kindOf } from '../unity/asset-kinds.js';

export type UnseenCause = 'binary' | 'lfs-pointer' | 'unreadable';

export interface AssetReferenceField {
  readonly guid: string;
  readonly line: number;
}

/** What an asset and its .meta file refer to. */
export interface References {
  /** The GUIDs of direct references, each once. */
  readonly guids: readonly string[];
  /** Those of them that it only has instances of, as a prefab has of one that is nested in it. */
  readonly nested?: readonly string[];
  /** Those of them that it uses as a whole texture, for which no sprite atlas stands in. */
  readonly textures?: readonly string[];
  /** The first AssetReference to each target. */
  readonly fields: readonly AssetReferenceField[];
  /** Why there may be more. */
  readonly unseen?: UnseenCause;
}

/** An asset that refers to nothing is left out. */
export type ReferenceTable = ReadonlyMap<Asset, References>;

const CODE = new Set('cs js boo exe dll asmdef asmref rsp cginc hlsl glslinc'.split(' '));

/** Unity makes no reference from what these hold, even where it looks like one. Their .meta files can have some. */
const SELF_CONTAINED = new Set(['texture', 'audio', 'video', 'text']);
const FONT_FILE = /\.(?:ttf|otf|ttc)$/i;

/** Whether a build could copy it into a bundle or into the player's data. */
export function isContent({ path, folder }: Asset, { configFolder }: Snapshot): boolean {
  return (
    !folder &&
    !CODE.has(extensionOf(path).toLowerCase()) &&
    !isAtOrUnder(path, configFolder.path) &&
    !isAtOrUnder(path, 'Assets/StreamingAssets')
  );
}

/** Whether the file itself is worth opening. */
export function mayHoldReferences(path: string): boolean {
  return !SELF_CONTAINED.has(kindOf(path) ?? '') && !FONT_FILE.test(path);
}

export function isScene({ path }: Asset): boolean {
  return path.endsWith('.unity');
}

export function isInEditorFolder({ path }: Asset): boolean {
  return /\/editor\//i.test(path);
}
