import { AddrulesError } from '../base/errors.js';
import { ordinal } from '../base/text.js';
import { BUILD_SETTINGS_FILE, type BuildSettings } from '../unity/build-settings.js';
import { isLfsPointer, LfsPointerError } from '../unity/lfs-pointer.js';
import { isTuanjieMeta, META } from '../unity/meta.js';
import { textAt } from '../unity/nodes.js';
import { mainObjectOf, tuanjieError } from '../unity/unity-file.js';
import type { Asset, AssetIndex } from './asset-index.js';
import type { ProjectFiles } from './project-files.js';

const CREATE =
  'In Unity, open Window > Asset Management > Addressables > Groups and choose Create Addressables Settings';

export const USUAL_CONFIG_FOLDER = 'Assets/AddressableAssetsData';
export const USUAL_GROUP_FOLDER = `${USUAL_CONFIG_FOLDER}/AssetGroups`;

export class NoSettingsError extends AddrulesError {}

export function noSettings(cause: string): AddrulesError {
  return new NoSettingsError(
    `No Addressables settings: ${cause}. ${CREATE}, or restore the files from version control.`,
  );
}

/** The file that a reference means. A copy made in Explorer shares the GUID, and its path is nearly always longer. */
export function referencedAsset(
  assets: AssetIndex,
  guid: string | undefined,
  near = USUAL_CONFIG_FOLDER,
): Asset | undefined {
  const far = (asset: Asset): number => Number(!asset.path.startsWith(`${near}/`));
  return (guid === undefined ? [] : assets.withGuid(guid))
    .filter((asset) => !asset.folder)
    .sort((a, b) => far(a) - far(b) || a.path.length - b.path.length || ordinal(a.path, b.path))[0];
}

/** For a settings or group file that is not found. Its .meta file may be a Git LFS pointer, which hides its GUID. */
export function refuseLfsPointerMetas(files: ProjectFiles, candidates: readonly Asset[]): void {
  for (const { file, guid, hasMeta } of candidates) {
    const isSuspect = hasMeta && guid === undefined && file.endsWith('.asset');
    if (isSuspect && isLfsPointer(files.bytes(file + META))) throw new LfsPointerError(file + META);
  }
}

/** The settings asset that the editor would use. A default folder that nothing points at does not count. */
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
  // A stray .meta file of that engine concerns only its asset. On the Addressables files, it concerns the project.
  const metas = assets.childrenOf(USUAL_CONFIG_FOLDER).flatMap(({ file, guid }) => (guid ? [] : file + META));
  const foreign = metas.find((file) => isTuanjieMeta(files.bytes(file) ?? Buffer.alloc(0)));
  if (foreign) throw tuanjieError(foreign);
  if (source) throw noSettings(`${source.file} points at a settings asset that does not exist`);
  if (defaultObjectGuid ?? guid) throw noSettings(`${BUILD_SETTINGS_FILE} points at an asset that does not exist`);
  throw noSettings(`${BUILD_SETTINGS_FILE} names none`);
}
