// Unity files for tests, spelled here and not by the code under test.
import { createHash } from 'node:crypto';

/** A steady GUID for any name. */
export const guidOf = (name) => createHash('md5').update(name).digest('hex');

export const HEADER = '%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n';
export const SCRIPTS = {
  settings: '468a46d0ae32c3544b7d98094e6448a9',
  defaultObject: '3a189bb168d8d90478a09ea08c2f3d72',
  group: 'bbb281ee3bf0b054c82ac2347e9e782c',
  template: '1a3c5d64ac83548c09dd1678b9f6f1cd',
  bundled: 'e5d17a21594effb4e9591490b009e7aa',
  contentUpdate: '5834b5087d578d24c926ce20cd31e6d6',
  sortSettings: 'dea69d41f90c6ea4fa55c27c1d60c145',
  importerList: 'b98c499e3a0386a42bec431daac600fb',
  importerSettings: '4457b6e6d3304bd46a31be63dad3325c',
};
export const BUILD_PATH = guidOf('Local.BuildPath');
export const LOAD_PATH = guidOf('Local.LoadPath');
export const REMOTE_PATH = 'https://cdn.example.invalid/[BuildTarget]';

export const reference = (guid) => (guid ? `{fileID: 11400000, guid: ${guid}, type: 2}` : '{fileID: 0}');
export const list = (indent, key, items) =>
  `${indent}${key}:${items.length ? '' : ' []'}\n${items.map((item) => `${indent}- ${item}\n`).join('')}`;

export const metaText = (guid, folder = false) =>
  `fileFormatVersion: 2\nguid: ${guid}\n${folder ? 'folderAsset: yes\n' : ''}`;

export const importedMeta = (path, importer) => `${metaText(guidOf(path))}${importer}:\n  externalObjects: {}\n`;

export const TUANJIE_GUID = `${'Ab+/'.repeat(13)}XyZ=`;

export function behaviour(script, name, body, { fileId = '11400000', hidden = 0 } = {}) {
  return `--- !u!114 &${fileId}
MonoBehaviour:
  m_ObjectHideFlags: ${hidden}
  m_CorrespondingSourceObject: {fileID: 0}
  m_PrefabInstance: {fileID: 0}
  m_PrefabAsset: {fileID: 0}
  m_GameObject: {fileID: 0}
  m_Enabled: 1
  m_EditorHideFlags: 0
  m_Script: {fileID: 11500000, guid: ${script}, type: 3}
  m_Name: ${name}
  m_EditorClassIdentifier:${' '}
${body}`;
}

/** `address` and `labels` are written as they are, so quote them where YAML needs it. */
export function entryText({
  path,
  guid = guidOf(path),
  address = path,
  labels = [],
  readOnly = 0,
  tail = '    FlaggedDuringContentUpdateRestriction: 0\n',
}) {
  return `  - m_GUID: ${guid}\n    m_Address: ${address}\n    m_ReadOnly: ${readOnly}\n${list('    ', 'm_SerializedLabels', labels)}${tail}`;
}

export function groupText({
  name,
  id = guidOf(`id ${name}`),
  entries = [],
  readOnly = 0,
  settingsGuid = guidOf('settings'),
  schemaGuids = [],
}) {
  const body =
    `  m_GroupName: ${name}\n  m_GUID: ${id}\n  m_SerializeEntries:${entries.length ? '' : ' []'}\n${entries.map(entryText).join('')}` +
    `  m_ReadOnly: ${readOnly}\n  m_Settings: ${reference(settingsGuid)}\n  m_SchemaSet:\n${list('    ', 'm_Schemas', schemaGuids.map(reference))}`;
  return HEADER + behaviour(SCRIPTS.group, name, body);
}

export function bundledBody({
  groupGuid = undefined,
  bundleMode = 0,
  buildPath = BUILD_PATH,
  loadPath = LOAD_PATH,
  providers = true,
}) {
  const provider = (name) =>
    providers
      ? `    m_AssemblyName: Unity.ResourceManager, Version=0.0.0.0, Culture=neutral, PublicKeyToken=null\n    m_ClassName: UnityEngine.ResourceManagement.ResourceProviders.${name}\n`
      : '    m_AssemblyName: \n    m_ClassName: \n';
  return (
    `  m_Group: ${reference(groupGuid)}\n  m_Compression: 1\n  m_IncludeInBuild: 1\n  m_BundledAssetProviderType:\n${provider('BundledAssetProvider')}` +
    `  m_Timeout: 0\n  m_BuildPath:\n    m_Id: ${buildPath}\n  m_LoadPath:\n    m_Id: ${loadPath}\n  m_BundleMode: ${bundleMode}\n` +
    `  m_AssetBundleProviderType:\n${provider('AssetBundleProvider')}`
  );
}

export const contentUpdateBody = (groupGuid) => `  m_Group: ${reference(groupGuid)}\n  m_StaticContent: 0\n`;

export function templateText({ name, bundleMode = 0, buildPath = '', loadPath = '' }) {
  const body = `${list('  ', 'm_SchemaObjects', ['{fileID: 7001}', '{fileID: -7002}'])}  m_Description: For tests and the demo.\n`;
  return (
    HEADER +
    behaviour(SCRIPTS.contentUpdate, 'ContentUpdateGroupSchema', contentUpdateBody(undefined), {
      fileId: '-7002',
      hidden: 1,
    }) +
    behaviour(
      SCRIPTS.bundled,
      'BundledAssetGroupSchema',
      bundledBody({ bundleMode, buildPath, loadPath, providers: false }),
      { fileId: '7001', hidden: 1 },
    ) +
    behaviour(SCRIPTS.template, name, body)
  );
}

export function settingsText({
  defaultId = '',
  groupGuids = [],
  labels = ['default'],
  templateGuids = [],
  sharedIndex = undefined,
  hash = guidOf('hash'),
}) {
  const variable = (id, name) => `    - m_Id: ${id}\n      m_Name: ${name}\n      m_InlineUsage: 0\n`;
  const body =
    `  m_DefaultGroup: ${defaultId}\n  m_currentHash:\n    serializedVersion: 2\n    Hash: ${hash}\n` +
    `  m_SharedBundleSettings: ${sharedIndex === undefined ? 0 : 1}\n  m_SharedBundleSettingsCustomGroupIndex: ${sharedIndex ?? 0}\n` +
    list('  ', 'm_GroupAssets', groupGuids.map(reference)) +
    `  m_ProfileSettings:\n    m_ProfileEntryNames:\n${variable(BUILD_PATH, 'Local.BuildPath')}${variable(LOAD_PATH, 'Local.LoadPath')}` +
    `  m_LabelTable:\n${list('    ', 'm_LabelNames', labels)}` +
    list('  ', 'm_GroupTemplateObjects', templateGuids.map(reference)) +
    `  m_ActiveProfileId: ${guidOf('profile')}\n`;
  return HEADER + behaviour(SCRIPTS.settings, 'AddressableAssetSettings', body);
}

export const sortSettingsText = (ids) =>
  HEADER + behaviour(SCRIPTS.sortSettings, 'AddressableAssetGroupSortSettings', list('  ', 'sortOrder', ids));

export function buildSettingsText(configObjects, scenes = []) {
  const sceneItems = scenes.map((path) => `enabled: 1\n    path: ${path}\n    guid: ${guidOf(path)}`);
  const objects = Object.entries(configObjects).map(
    ([key, guid]) => `    ${key}: {fileID: 11400000, guid: ${guid},\n      type: 2}\n`,
  );
  return `${HEADER}--- !u!1045 &1\nEditorBuildSettings:\n  m_ObjectHideFlags: 0\n  serializedVersion: 2\n${list('  ', 'm_Scenes', sceneItems)}  m_configObjects:${objects.length ? '' : ' {}'}\n${objects.join('')}`;
}

/** A settings asset of unity-addressable-importer. Values are written as they are. */
export function importerSettingsText(
  rules,
  { enabled = 1, allowGroupCreation = 1, script = SCRIPTS.importerSettings } = {},
) {
  const ruleText = ({
    path,
    regex = 0,
    group = '',
    template = undefined,
    always = 0,
    staticLabels = [],
    labels = [],
    replace = 0,
    simplified = 0,
    address = '',
  }) =>
    `path: ${path}\n    matchType: ${regex}\n    groupName: ${group}\n    groupTemplate: ${reference(template)}\n    groupTemplateApplicationMode: ${always}\n` +
    list(
      '    ',
      'labelRefs',
      staticLabels.map((label) => `m_LabelString: ${label}`),
    ) +
    list('    ', 'dynamicLabels', labels) +
    `    LabelMode: ${replace}\n    simplified: ${simplified}\n    addressReplacement: ${address}`;
  return (
    HEADER +
    behaviour(
      script,
      'AddressableImportSettings',
      `  rulesEnabled: ${enabled}\n  allowGroupCreation: ${allowGroupCreation}\n${list('  ', 'rules', rules.map(ruleText))}`,
    )
  );
}

export const importerListText = (paths) =>
  HEADER +
  behaviour(
    SCRIPTS.importerList,
    'AddressableImportSettingsList',
    list(
      '  ',
      'SettingList',
      paths.map((path) => reference(guidOf(path))),
    ),
  );
