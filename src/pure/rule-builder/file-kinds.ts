// The kinds of file that a person can choose. A kind is a value of `type`, or an extension such as ".lua" that has none.
import { groupBy } from '../base/collections.js';
import { extensionOf, fileNameOf, lowerExtension } from '../base/paths.js';
import { listSome, ordinal } from '../base/text.js';
import type { Asset } from '../snapshot/asset.js';
import { type AssetKind, kindOf } from '../unity/asset-kinds.js';
import type { CountedOption } from './model.js';

const TITLES: Readonly<Record<AssetKind, string>> = {
  texture: 'Textures',
  prefab: 'Prefabs',
  scene: 'Scenes',
  audio: 'Audio',
  model: 'Models',
  material: 'Materials',
  animation: 'Animations',
  animator: 'Animators',
  shader: 'Shaders',
  font: 'Fonts',
  video: 'Videos',
  text: 'Text files',
  atlas: 'Sprite atlases',
  timeline: 'Timelines',
  asset: '.asset files',
};

export function isExtension(kind: string): boolean {
  return kind.startsWith('.');
}

export function kindTitle(kind: string): string {
  return isExtension(kind) ? `${kind} files` : TITLES[kind as AssetKind];
}

/** A file whose extension would need escapes in a glob has no kind. It is taken only with all the others. */
export function kindOfFile({ path }: Asset): string | undefined {
  return kindOf(path) ?? (/^[\w-]+$/.test(extensionOf(path)) ? `.${lowerExtension(path)}` : undefined);
}

export function someNames(files: readonly Asset[]): string {
  const names = files.slice(0, 2).map(({ path }) => fileNameOf(path));
  return files.length > names.length ? `${names.join(', ')}, …` : listSome(names);
}

export function kindOptions(files: readonly Asset[]): CountedOption<string>[] {
  return [...groupBy(files, kindOfFile)]
    .flatMap(([kind, ofKind]) =>
      kind === undefined
        ? []
        : { value: kind, title: kindTitle(kind), count: ofKind.length, example: someNames(ofKind) },
    )
    .sort((a, b) => b.count - a.count || ordinal(a.value, b.value));
}
