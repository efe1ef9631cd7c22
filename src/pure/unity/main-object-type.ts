/**
 * A text that is equal for two .asset files of the same type. It is the class ID of the main object or, for a
 * ScriptableObject (class 114), its script. Only the start of the file is needed.
 */
export function mainObjectType(head: string): string {
  // The main object's file ID is its class ID times 100,000.
  const header = /^--- !u!(\d+) &\1(?:00000)\r?$/m.exec(head) ?? /^--- !u!(\d+) &/m.exec(head);
  if (header?.[1] !== '114') return header?.[1] ?? '';
  const script = /^ {2}m_Script: \{fileID: (-?\d+),\s+guid: (\w+)/m.exec(head.slice(header.index));
  return script ? `${script[2]}/${script[1]}` : '114';
}
