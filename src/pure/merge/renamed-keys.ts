// Unity writes a field under its newest name whenever it saves a file, so two branches may name one field differently.
import { applyEdits, type Edit } from '../unity/edits.js';
import { type Field, fieldsOf, itemsOf, type YamlNode } from '../unity/nodes.js';

/**
 * The current names of the keys that once started with a lower-case letter. They must be listed, because the parser
 * capitalizes every such key, although Unity still writes a few in lower case, such as m_maxConcurrentWebRequests.
 */
const CAPITALIZED = new Set([
  // Groups and entries
  'm_Address',
  'm_GroupName',
  'm_GUID',
  'm_ReadOnly',
  'm_Schemas',
  'm_SchemaSet',
  'm_SerializedLabels',
  'm_SerializeEntries',
  'm_Settings',
  // Settings
  'm_ActivePlayerDataBuilderIndex',
  'm_ActiveProfileId',
  'm_BuildSettings',
  'm_CachedHash',
  'm_DataBuilders',
  'm_DefaultGroup',
  'm_GroupAssets',
  'm_InitializationObjects',
  'm_LabelNames',
  'm_LabelTable',
  'm_ProfileSettings',
  'm_SchemaTemplates',
  // Profiles
  'm_Id',
  'm_InheritedParent',
  'm_InlineUsage',
  'm_Name',
  'm_ProfileEntryNames',
  'm_ProfileName',
  'm_Profiles',
  'm_ProfileVersion',
  'm_Value',
  'm_Values',
]);

/** Settings that later versions gave another name. */
const RENAMED = new Map([
  ['m_CachedHash', 'm_currentHash'],
  ['m_ShaderBundleNaming', 'm_BuiltInBundleNaming'],
  ['m_ShaderBundleCustomNaming', 'mBuiltInBundleCustomNaming'],
  ['m_StripUnityVersionFromBundleBuild', 'mStripUnityVersion'],
]);

function allFields(node: YamlNode): Field[] {
  const children = [...fieldsOf(node), ...itemsOf(node)];
  return [...fieldsOf(node), ...children.flatMap(({ value }) => allFields(value))];
}

/**
 * The text of a file, with the newest key names that either side of the merge uses. `sides` are the bodies of our and
 * their version, and `listKey` is a key that every file of this kind has.
 */
export function withNewestKeys(text: string, body: YamlNode, sides: readonly YamlNode[], listKey: string): string {
  const keysInUse = new Set(sides.flatMap(fieldsOf).map(({ key, legacyKey }) => legacyKey ?? key));
  const isCapitalized = keysInUse.has(listKey);
  const edits: Edit[] = [];
  for (const { key, legacyKey, start } of allFields(body)) {
    const keyInFile = legacyKey ?? key;
    const newName = RENAMED.get(key);
    let name = isCapitalized && CAPITALIZED.has(key) ? key : keyInFile;
    if (newName !== undefined && keysInUse.has(newName)) name = newName;
    if (name === keyInFile) continue;
    const keyStart = text.indexOf(keyInFile, start);
    edits.push({ start: keyStart, end: keyStart + keyInFile.length, text: name });
  }
  return applyEdits(text, edits);
}
