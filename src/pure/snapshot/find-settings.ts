import { AddrulesError } from '../base/errors.js';
import { ordinal } from '../base/text.js';
import { BUILD_SETTINGS_FILE, type BuildSettings } from '../unity/build-settings.js';
import { isLfsPointer, LfsPointerError } from '../unity/lfs-pointer.js';
import { isTuanjieMeta, META } from '../unity/meta.js';
import { textAt } from '../unity/nodes.js';
import { mainObjectOf, tuanjieError } from '../unity/unity-file.js';
import type { AssetIndex } from './asset-index.js';
import type { Asset } from './asset.js';
import type { ProjectFiles } from './project-files.js';

const HOW_TO_CREATE =
  'In Unity, open Window > Asset Management > Addressables > Groups and choose Create Addressables Settings';

export const USUAL_CONFIG_FOLDER = 'Assets/AddressableAssetsData';
export const USUAL_GROUP_FOLDER = `${USUAL_CONFIG_FOLDER}/AssetGroups`;

export class NoSettingsError extends AddrulesError {}

export function noSettings(cause: string): AddrulesError {
  return new NoSettingsError(
    `No Addressables settings: ${cause}. ${HOW_TO_CREATE}, or restore the files from version control.`,
  );
}

/**
 * The file that a reference to this GUID means. A copy that was made outside Unity has the same GUID as its original.
 * We prefer a file in the folder `near`, and then the shortest path, since a copy nearly always has a longer name.
 */
export function referencedAsset(
  assets: AssetIndex,
  guid: string | undefined,
  near = USUAL_CONFIG_FOLDER,
): Asset | undefined {
  const distance = (asset: Asset): number => Number(!asset.path.startsWith(`${near}/`));
  return (guid === undefined ? [] : assets.withGuid(guid))
    .filter((asset) => !asset.folder)
    .sort((a, b) => distance(a) - distance(b) || a.path.length - b.path.length || ordinal(a.path, b.path))[0];
}

/**
 * Call this when a settings or group file is not found by its GUID. It throws if the cause may be a .meta file that is
 * a Git LFS pointer, which has no GUID in it.
 */
export function refuseLfsPointerMetas(files: ProjectFiles, candidates: readonly Asset[]): void {
  for (const { file, guid, hasMeta } of candidates) {
    const mayBePointer = hasMeta && guid === undefined && file.endsWith('.asset');
    if (mayBePointer && isLfsPointer(files.bytes(file + META))) throw new LfsPointerError(file + META);
  }
}

/** The settings asset that the editor would use. One in the usual folder does not count if nothing refers to it. */
export function findSettingsAsset(files: ProjectFiles, assets: AssetIndex, build: BuildSettings): Asset {
  const defaultObjectGuid = build.configObjects.get('com.unity.addressableassets');
  const defaultObject = referencedAsset(assets, defaultObjectGuid);
  const source = defaultObject && files.unity(defaultObject.file);
  const guid = source
    ? textAt(mainObjectOf(source).body, 'm_AddressableAssetSettingsGuid')?.toLowerCase()
    : build.configObjects.get('AddressableAssetSettings');

  const settings = referencedAsset(assets, guid);
  if (settings) return settings;
  refuseLfsPointerMetas(files, assets.childrenOf(USUAL_CONFIG_FOLDER));
  // A .meta file from the Tuanjie engine normally affects only its asset. In this folder, it makes the settings
  // unreadable.
  const metas = assets
    .childrenOf(USUAL_CONFIG_FOLDER)
    .filter((asset) => !asset.guid)
    .map(({ file }) => file + META);
  const tuanjieMeta = metas.find((file) => isTuanjieMeta(files.bytes(file) ?? Buffer.alloc(0)));
  if (tuanjieMeta) throw tuanjieError(tuanjieMeta);
  if (source) throw noSettings(`${source.file} points at a settings asset that does not exist`);
  if (defaultObjectGuid ?? guid) throw noSettings(`${BUILD_SETTINGS_FILE} points at an asset that does not exist`);
  throw noSettings(`${BUILD_SETTINGS_FILE} does not refer to a settings asset`);
}
