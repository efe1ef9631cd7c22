import { parentOf } from '../base/paths.js';
import { entryRefusals } from '../unity/asset-paths.js';
import { BUILD_SETTINGS_FILE, type BuildSettings, parseBuildSettings } from '../unity/build-settings.js';
import { type Dialect, dialectOf, inferPackageVersion } from '../unity/dialect.js';
import { parseGroupFile } from '../unity/group-file.js';
import type { GroupFile } from '../unity/group.js';
import { deriveGroupId } from '../unity/meta.js';
import { FALLBACK_DEFAULT_GROUP } from '../unity/names.js';
import { parseSettingsFile, type SettingsFile } from '../unity/settings-file.js';
import type { AssetIndex } from './asset-index.js';
import type { Asset, Location } from './asset.js';
import { EntryTable } from './entry-table.js';
import { findSettingsAsset, noSettings, referencedAsset, refuseLfsPointerMetas } from './find-settings.js';
import type { GroupSummaries } from './group-summaries.js';
import { editorVersion, statedPackageVersion } from './packages.js';
import type { ProjectFiles } from './project-files.js';

/** A project at one moment, on disk or in git. Schemas and group templates are read through `files` when needed. */
export interface Snapshot {
  readonly files: ProjectFiles;
  readonly assets: AssetIndex;
  readonly buildSettings: BuildSettings;
  readonly settings: SettingsFile;
  readonly settingsGuid: string;
  /** The folder of the settings asset. New groups go beneath it. */
  readonly configFolder: Location;
  readonly dialect: Dialect;
  /** The listed groups that exist, in the settings' order. */
  readonly groups: readonly GroupFile[];
  readonly groupsByGuid: ReadonlyMap<string, GroupFile>;
  readonly defaultGroup: GroupFile | undefined;
  readonly entries: EntryTable;
  /** Why Addressables refuses an entry for this path, if it does. */
  whyNotAddressable(path: string): string | undefined;
  isBuildScene(asset: Pick<Asset, 'path' | 'guid'>): boolean;
}

function loadGroups(
  files: ProjectFiles,
  assets: AssetIndex,
  settings: SettingsFile,
  near: string,
  summaries: GroupSummaries | undefined,
): Map<string, GroupFile> {
  const listed = settings.groupGuids.flatMap((guid) => referencedAsset(assets, guid, near) ?? []);
  const names = listed.map(({ file }) => file);
  if (!summaries) files.source.prefetch?.(names);
  const opened = summaries?.open(files, names) ?? names.map((file) => files.parsed(file, parseGroupFile));
  const groups = new Map<string, GroupFile>();
  listed.forEach(({ guid }, i) => {
    const group = opened[i];
    if (group) groups.set(guid as string, group);
  });
  return groups;
}

function entriesAreInOrder(groups: readonly GroupFile[]): boolean {
  return groups.every(
    ({ entries, readOnly }) => readOnly || entries.every((entry, i) => (entries[i - 1]?.guid ?? '') <= entry.guid),
  );
}

/**
 * If the default group is missing, the editor uses the first writable group, and so do we. Groups that we created are
 * skipped (their id is derived from their name), so that adding a group does not change the default.
 */
function defaultGroupOf(
  groups: readonly GroupFile[],
  settings: SettingsFile,
  settingsGuid: string,
): GroupFile | undefined {
  const writable = groups.filter((group) => !group.readOnly);
  return (
    writable.find(({ id }) => id === settings.defaultGroupId) ??
    writable.find(({ id, name }) => id !== deriveGroupId(settingsGuid, name)) ??
    writable.find(({ name }) => name === FALLBACK_DEFAULT_GROUP)
  );
}

export function hasAllGroups({ settings, groupsByGuid }: Snapshot): boolean {
  return settings.groupGuids.every((guid) => !guid || groupsByGuid.has(guid));
}

export function loadSnapshot(files: ProjectFiles, assets: AssetIndex, summaries?: GroupSummaries): Snapshot {
  const buildSettings = files.parsed(BUILD_SETTINGS_FILE, parseBuildSettings);
  if (!buildSettings) throw noSettings(`${BUILD_SETTINGS_FILE} is missing`);
  const settingsAsset = findSettingsAsset(files, assets, buildSettings);
  const settings = files.parsed(settingsAsset.file, parseSettingsFile);
  if (!settings) throw noSettings(`${settingsAsset.file} is missing`);

  const configFolder = { path: parentOf(settingsAsset.path), file: parentOf(settingsAsset.file) };
  const groupsByGuid = loadGroups(files, assets, settings, configFolder.path, summaries);
  if (settings.groupGuids.some((guid) => guid && !groupsByGuid.has(guid)))
    refuseLfsPointerMetas(files, assets.beneath(configFolder.path));
  const groups = [...groupsByGuid.values()];
  const version =
    statedPackageVersion(files, assets.roots) ??
    inferPackageVersion(
      settings.text,
      groups.map((group) => group.text),
      entriesAreInOrder(groups),
    );
  const dialect = dialectOf(version, editorVersion(files));

  // Unity finds a scene by its GUID, and uses its path only if no asset has that GUID.
  const isBuildScene: Snapshot['isBuildScene'] = ({ path, guid }) =>
    path.endsWith('.unity') &&
    buildSettings.enabledScenes.some(
      (scene) =>
        (guid !== undefined && scene.guid === guid) ||
        (scene.path === path && !(scene.guid && assets.find(scene.guid))),
    );
  return {
    files,
    assets,
    buildSettings,
    settings,
    settingsGuid: settingsAsset.guid as string,
    configFolder,
    dialect,
    groups,
    groupsByGuid,
    defaultGroup: defaultGroupOf(groups, settings, settingsAsset.guid as string),
    entries: new EntryTable(groups),
    whyNotAddressable: entryRefusals(configFolder.path, dialect),
    isBuildScene,
  };
}
