// Up to Addressables 1.15 a file may have keys with a small first letter, such as m_groupAssets. Unity still reads them.
// We read each under today's name, and an edit keeps the spelling that its file has.
import type { Field } from './nodes.js';

// Of the keys that we read, these two have a small letter today.
const FORMER_KEY = /^m_(?!configObjects$|currentHash$)[a-z]/;

function currentKey(key: string, fields: readonly Field[]): string {
  if (key === 'm_guid') return 'm_GUID';
  const has = (name: string): boolean => fields.some((field) => field.key === name);
  // Beside the object's own m_Name, it is a group's name.
  const current = key === 'm_name' && has('m_Name') ? 'm_GroupName' : `m_${key[2]?.toUpperCase()}${key.slice(3)}`;
  return has(current) ? key : current;
}

export function withCurrentKeys(fields: Field[]): Field[] {
  if (!fields.some(({ key }) => FORMER_KEY.test(key))) return fields;
  return fields.map((field) =>
    FORMER_KEY.test(field.key) ? { ...field, key: currentKey(field.key, fields), written: field.key } : field,
  );
}

const ENTRY_KEYS = [
  ['m_GUID', 'm_guid'],
  ['m_Address', 'm_address'],
  ['m_ReadOnly', 'm_readOnly'],
  ['m_SerializedLabels', 'm_serializedLabels'],
] as const;

/** An entry's lines with the former keys, or with today's. Whether Unity reads a list that mixes them is not known. */
export function respellEntry(text: string, former: boolean): string {
  return text.replace(/(?<=^ {2}[- ] )m_\w+(?=:)/gm, (key) => {
    const pair = ENTRY_KEYS.find((own) => own[0] === key || own[1] === key);
    return pair?.[former ? 1 : 0] ?? key;
  });
}
