import { extensionOf, isAtOrUnder } from '../base/paths.js';
import type { Asset } from '../snapshot/asset.js';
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
  /** The GUIDs among `guids` that are used only as the source of a prefab instance, as with a nested prefab. */
  readonly nested?: readonly string[];
  /** The GUIDs among `guids` that are used as a whole texture, which a sprite atlas does not replace. */
  readonly textures?: readonly string[];
  /** The GUIDs among `guids` that are used only for a mesh, an animation clip or an avatar. */
  readonly modelParts?: readonly string[];
  /** The first AssetReference to each target. */
  readonly fields: readonly AssetReferenceField[];
  /** Why the file could not be searched, so that it may have more references. */
  readonly unseen?: UnseenCause;
}

/** An asset that refers to nothing is left out. */
export type ReferenceTable = ReadonlyMap<Asset, References>;

/** Code, and presets, which only the editor uses. */
const NOT_CONTENT = new Set('cs js boo exe dll asmdef asmref rsp cginc hlsl glslinc preset'.split(' '));

/** Files of these kinds have no references, even if their content looks like one. Their .meta files can have some. */
const SELF_CONTAINED = new Set(['texture', 'audio', 'video', 'text']);
const FONT_FILE = /\.(?:ttf|otf|ttc)$/i;

/** Whether a build could copy it into a bundle or into the player's data. */
export function isContent({ path, folder }: Asset, { configFolder }: Snapshot): boolean {
  return (
    !folder &&
    !NOT_CONTENT.has(extensionOf(path).toLowerCase()) &&
    !isAtOrUnder(path, configFolder.path) &&
    !isAtOrUnder(path, 'Assets/StreamingAssets')
  );
}

/** Whether the asset's file must be searched, in addition to its .meta file. */
export function mayHoldReferences(path: string): boolean {
  return !SELF_CONTAINED.has(kindOf(path) ?? '') && !FONT_FILE.test(path);
}

export function isScene({ path }: Asset): boolean {
  return path.endsWith('.unity');
}

export function isModel({ path }: Asset): boolean {
  return kindOf(path) === 'model';
}

export function isInEditorFolder({ path }: Asset): boolean {
  return /\/editor\//i.test(path);
}
