import { extensionOf } from '../base/paths.js';

/** The file extensions of each kind of asset. docs/reference/rules.md has the same table. */
export const KIND_EXTENSIONS = {
  texture: 'png jpg jpeg tga psd psb tif tiff bmp gif exr hdr iff pict dds ktx pvr astc',
  prefab: 'prefab',
  scene: 'unity',
  audio: 'wav mp3 ogg aif aiff flac mod it s3m xm',
  model: 'fbx obj dae 3ds dxf blend max ma mb c4d gltf glb',
  material: 'mat',
  animation: 'anim',
  animator: 'controller overridecontroller',
  shader: 'shader shadergraph',
  font: 'ttf otf ttc fontsettings',
  video: 'mp4 mov webm avi m4v mpg mpeg ogv wmv asf dv vp8',
  text: 'txt bytes json xml csv yaml html htm fnt md',
  atlas: 'spriteatlas spriteatlasv2',
  timeline: 'playable',
  asset: 'asset',
} as const;

export type AssetKind = keyof typeof KIND_EXTENSIONS;

const KINDS = new Map(
  Object.entries(KIND_EXTENSIONS).flatMap(([kind, list]) => list.split(' ').map((ext) => [ext, kind as AssetKind])),
);

export function kindOf(path: string): AssetKind | undefined {
  return KINDS.get(extensionOf(path).toLowerCase());
}
