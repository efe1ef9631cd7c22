import { posix } from 'node:path';
import * as unity from './unity-text.js';

const { guidOf } = unity;

export const DATA = 'Assets/AddressableAssetsData';
export const SETTINGS = `${DATA}/AddressableAssetSettings.asset`;
export const DEFAULT_GROUP = 'Default Local Group';
export const groupFile = (name, data = DATA) => `${data}/AssetGroups/${name}.asset`;
export const schemaFile = (name, type = 'BundledAssetGroupSchema', data = DATA) =>
  `${data}/AssetGroups/Schemas/${name}_${type}.asset`;

/** What shows that an editor has the project open. */
export const OPEN_EDITOR = {
  'Temp/UnityLockfile': '',
  'Library/EditorInstance.json': `{"process_id": ${process.pid}}`,
};

/** Assets and their folders, each with a .meta file whose GUID is guidOf(path). A path that ends in "/" is a folder. */
export function assetFiles(assets) {
  const files = {};
  for (const [given, content] of Array.isArray(assets) ? assets.map((path) => [path, '']) : Object.entries(assets)) {
    const path = given.replace(/\/$/, '');
    files[given] = content;
    files[`${path}.meta`] = unity.metaText(guidOf(path), path !== given);
    const top = path.startsWith('Packages/') ? 2 : 1;
    for (let folder = posix.dirname(path); folder.split('/').length > top; folder = posix.dirname(folder)) {
      files[`${folder}.meta`] = unity.metaText(guidOf(folder), true);
    }
  }
  return files;
}

/**
 * A whole Unity project as {file: text}.
 * - assets: paths, or {path: content}
 * - groups: {name: entries or {entries, readOnly, bundleMode, id, name}}; an entry is a path or the options of entryText
 * - rules: the text of addrules.yaml, or an object for addrules.json
 * - files: written last, without .meta files; null takes a file away
 */
export function projectFiles({
  assets = [],
  groups = {},
  rules = undefined,
  labels = undefined,
  templates = { 'Packed Assets': {} },
  version = '2.3.16',
  editor = '6000.0.40f1',
  scenes = [],
  data = DATA,
  sortSettings = false,
  sharedGroup = undefined,
  configObjects = {},
  files = {},
} = {}) {
  const settingsFile = `${data}/AddressableAssetSettings.asset`;
  const own = {};
  const listed = Object.entries({ [DEFAULT_GROUP]: [], ...groups }).map(([stem, given]) => {
    const spec = Array.isArray(given) ? { entries: given } : given;
    const entries = (spec.entries ?? []).map((entry) => (typeof entry === 'string' ? { path: entry } : entry));
    if (!spec.unsorted) entries.sort((a, b) => ((a.guid ?? guidOf(a.path)) < (b.guid ?? guidOf(b.path)) ? -1 : 1));
    const file = groupFile(stem, data);
    const [bundled, update] = [schemaFile(stem, undefined, data), schemaFile(stem, 'ContentUpdateGroupSchema', data)];
    const id = spec.id ?? guidOf(`id ${stem}`);
    own[file] = unity.groupText({
      name: stem,
      ...spec,
      id,
      entries,
      settingsGuid: guidOf(settingsFile),
      schemaGuids: [bundled, update].map(guidOf),
    });
    own[bundled] =
      unity.HEADER +
      unity.behaviour(
        unity.SCRIPTS.bundled,
        `${stem}_BundledAssetGroupSchema`,
        unity.bundledBody({ groupGuid: guidOf(file), bundleMode: spec.bundleMode }),
      );
    own[update] =
      unity.HEADER +
      unity.behaviour(
        unity.SCRIPTS.contentUpdate,
        `${stem}_ContentUpdateGroupSchema`,
        unity.contentUpdateBody(guidOf(file)),
      );
    return { stem, id, guid: guidOf(file), entries };
  });
  const defaultId = listed[0].id;
  listed.sort((a, b) => (a.id < b.id ? -1 : 1));
  const templateFiles = Object.entries(templates).map(([name, spec]) => {
    const file = `${data}/AssetGroupTemplates/${name}.asset`;
    own[file] = unity.templateText({ name, ...spec });
    return file;
  });
  own[settingsFile] = unity.settingsText({
    defaultId,
    groupGuids: listed.map(({ guid }) => guid),
    labels: labels ?? [
      ...new Set(['default', ...listed.flatMap(({ entries }) => entries.flatMap((entry) => entry.labels ?? []))]),
    ],
    templateGuids: templateFiles.map(guidOf),
    sharedIndex: sharedGroup && listed.findIndex(({ stem }) => stem === sharedGroup),
  });
  const defaultObject = `${data}/DefaultObject.asset`;
  own[defaultObject] =
    unity.HEADER +
    unity.behaviour(
      unity.SCRIPTS.defaultObject,
      'DefaultObject',
      `  m_AddressableAssetSettingsGuid: ${guidOf(settingsFile)}\n`,
    );
  if (sortSettings)
    own[`${data}/AddressableAssetGroupSortSettings.asset`] = unity.sortSettingsText(listed.map(({ id }) => id));

  const all = {
    ...assetFiles(own),
    ...assetFiles(assets),
    'ProjectSettings/EditorBuildSettings.asset': unity.buildSettingsText(
      { ...configObjects, 'com.unity.addressableassets': guidOf(defaultObject) },
      scenes,
    ),
    'ProjectSettings/ProjectVersion.txt': `m_EditorVersion: ${editor}\n`,
    'Packages/manifest.json': `${JSON.stringify({ dependencies: version ? { 'com.unity.addressables': version } : {} }, null, 2)}\n`,
    ...(typeof rules === 'string'
      ? { 'addrules.yaml': rules }
      : rules && { 'addrules.json': JSON.stringify(rules, null, 2) }),
    ...files,
  };
  return Object.fromEntries(Object.entries(all).filter(([, content]) => content !== null));
}
