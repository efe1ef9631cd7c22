import { pushTo } from '../base/collections.js';
import { decodeLoosely } from '../base/encoding.js';
import { AddrulesError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { ordinal } from '../base/text.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { kindOf } from '../unity/asset-kinds.js';
import { META } from '../unity/meta.js';
import { GUID_LENGTH, objectReferencesIn } from './reference-text.js';

export interface Atlas {
  readonly asset: Asset;
  /** The textures that it packs. A variant has the same ones as its master atlas. */
  readonly sprites: readonly Asset[];
  readonly isVariant: boolean;
  /** Include in Build is on, so a build adds the atlas wherever one of its sprites is used. */
  readonly included: boolean;
}

export interface Atlases {
  readonly byAsset: ReadonlyMap<Asset, Atlas>;
  /** The atlases that pack each sprite, by path. */
  readonly bySprite: ReadonlyMap<Asset, readonly Atlas[]>;
}

const IS_ATLAS = /\.spriteatlas(?:v2)?$/i;
const PACKABLES = /^ *packables:(?:\s*- \{[^}]*\})*/m;
const MASTER = /^ *m_MasterAtlas: \{[^}]*\}/m;
const NOT_INCLUDED = /^ *bindAsDefault: 0/m;
const PACKING_OFF = /^ *m_SpritePackerMode: 0/m;
const OTHER_TEXTURE_TYPE = /^ *textureType: (?!8\b)/m;

function textOf({ files }: Snapshot, file: string): string {
  try {
    return decodeLoosely(files.source.read(file, LIMITS.unityFileBytes) ?? Buffer.alloc(0));
  } catch (error) {
    // The scan for references reports the files that cannot be read.
    if (error instanceof AddrulesError) return '';
    throw error;
  }
}

function assetsNamedIn({ assets }: Snapshot, part: RegExp, text: string): Asset[] {
  const field = part.exec(text)?.[0] ?? '';
  return objectReferencesIn(field).flatMap((at) => assets.find(field.slice(at, at + GUID_LENGTH).toLowerCase()) ?? []);
}

/** The sprites that one item of an atlas stands for. For a folder, they are the sprite textures at any depth in it. */
function spritesOf(snapshot: Snapshot, packable: Asset): Asset[] {
  if (!packable.folder) return [packable];
  const images = snapshot.assets
    .beneath(packable.path)
    .filter(({ path, folder }) => !folder && (kindOf(path) === 'texture' || /\.ase(?:prite)?$/i.test(path)));
  snapshot.files.source.prefetch?.(images.map(({ file }) => file + META));
  return images.filter(({ file }) => !OTHER_TEXTURE_TYPE.test(textOf(snapshot, file + META)));
}

/** What the files of one atlas say. A variant has a master, and no sprites of its own. */
function readAtlas(
  snapshot: Snapshot,
  asset: Asset,
): { master: Asset | undefined; included: boolean; sprites: Asset[] } {
  const text = textOf(snapshot, asset.file);
  const [master] = assetsNamedIn(snapshot, MASTER, text);
  const packables = master ? [] : assetsNamedIn(snapshot, PACKABLES, text);
  // A .spriteatlasv2 file has its settings in the .meta file.
  const settings = /v2$/i.test(asset.path) ? textOf(snapshot, asset.file + META) : '';
  const included = !NOT_INCLUDED.test(settings.includes('bindAsDefault') ? settings : text);
  const sprites = [...new Set(packables.flatMap((packable) => spritesOf(snapshot, packable)))];
  return { master, included, sprites };
}

export function atlasesOf(snapshot: Snapshot): Atlases {
  const byAsset = new Map<Asset, Atlas>();
  const bySprite = new Map<Asset, Atlas[]>();
  const atlasAssets = snapshot.assets.all().filter(({ path, folder }) => !folder && IS_ATLAS.test(path));
  if (atlasAssets.length === 0 || PACKING_OFF.test(textOf(snapshot, 'ProjectSettings/EditorSettings.asset'))) {
    return { byAsset, bySprite };
  }

  atlasAssets.sort((a, b) => ordinal(a.path, b.path));
  const stored = new Map(atlasAssets.map((asset) => [asset, readAtlas(snapshot, asset)]));
  for (const [asset, { master, included, sprites }] of stored) {
    const masterSprites = master && stored.get(master)?.sprites;
    const atlas = { asset, included, isVariant: !!master, sprites: masterSprites ?? sprites };
    byAsset.set(asset, atlas);
    for (const sprite of atlas.sprites) pushTo(bySprite, sprite, atlas);
  }
  return { byAsset, bySprite };
}
