// Up to Addressables 1.15, keys started with a lower-case letter, as in m_groupAssets. Unity still reads these legacy
// keys. We read each under its current name, and an edit keeps the spelling that the file has.
import type { Field } from './nodes.js';

// m_configObjects and m_currentHash are current names, although they start with a lower-case letter.
const LEGACY_KEY = /^m_(?!configObjects$|currentHash$)[a-z]/;

function currentKey(key: string, fields: readonly Field[]): string {
  if (key === 'm_guid') return 'm_GUID';
  const has = (name: string): boolean => fields.some((field) => field.key === name);
  // If the object also has m_Name, then m_name is the legacy key for the name of a group.
  const current = key === 'm_name' && has('m_Name') ? 'm_GroupName' : `m_${key[2]?.toUpperCase()}${key.slice(3)}`;
  return has(current) ? key : current;
}

export function withCurrentKeys(fields: Field[]): Field[] {
  if (!fields.some(({ key }) => LEGACY_KEY.test(key))) return fields;
  return fields.map((field) =>
    LEGACY_KEY.test(field.key) ? { ...field, key: currentKey(field.key, fields), legacyKey: field.key } : field,
  );
}

const ENTRY_KEYS = [
  ['m_GUID', 'm_guid'],
  ['m_Address', 'm_address'],
  ['m_ReadOnly', 'm_readOnly'],
  ['m_SerializedLabels', 'm_serializedLabels'],
] as const;

/**
 * Rewrites an entry's lines with the legacy keys or with the current ones, to match its group. We do not know whether
 * Unity can read a list that mixes the two.
 */
export function respellEntry(text: string, useLegacyKeys: boolean): string {
  return text.replace(/(?<=^ {2}[- ] )m_\w+(?=:)/gm, (key) => {
    const pair = ENTRY_KEYS.find((names) => names[0] === key || names[1] === key);
    if (!pair) return key;
    const [currentName, legacyName] = pair;
    return useLegacyKeys ? legacyName : currentName;
  });
}
