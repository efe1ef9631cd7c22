export interface ScriptReference {
  /** Empty if the reference has no GUID. */
  readonly guid: string;
  readonly fileId: string;
  /** The full name of the class, which Unity 6.2 and later save with the reference. */
  readonly className?: string;
}

export interface MainObject {
  readonly classId: string;
  readonly script?: ScriptReference;
}

const HEADER = /^--- !u!(\d+) &(-?\d+)/gm;
const SCRIPT = /^ {2}m_Script: \{fileID: (-?\d+)(?:,\s+guid: (\w+))?/m;
/** "Assembly::Full.Name", or "Assembly:Namespace:Name" in older files. */
const CLASS_IDENTIFIER = /^ {2}m_EditorClassIdentifier: +[^:\s]*:([\w.]*):([^\s:]+)/m;

export function objectCount(text: string): number {
  return text.match(HEADER)?.length ?? 0;
}

/** The file ID of the main object, if the text of a .meta file names one. */
export function mainFileIdIn(meta: string): string | undefined {
  return /^ {2}mainObjectFileID: (-?[1-9]\d*)/m.exec(meta)?.[1];
}

/** The text of the object with this file ID or, if none is given, of the object that Unity treats as the main one. */
export function mainObjectText(text: string, fileId?: string): string | undefined {
  const headers = [...text.matchAll(HEADER)];
  const header =
    fileId === undefined
      ? (headers.find(([, classId, id]) => id === `${classId}00000`) ?? headers[0])
      : headers.find(([, , id]) => id === fileId);
  return header && text.slice(header.index, headers[headers.indexOf(header) + 1]?.index);
}

/** The class of the object that `mainObjectText` finds. */
export function findMainObject(text: string, fileId?: string): MainObject | undefined {
  const body = mainObjectText(text, fileId);
  if (body === undefined) return undefined;
  const classId = /\d+/.exec(body)?.[0] as string;
  // Only class 114 (MonoBehaviour and ScriptableObject) has a script.
  if (classId !== '114') return { classId };
  const [, id = '0', guid = ''] = SCRIPT.exec(body) ?? [];
  const [, namespace, name] = CLASS_IDENTIFIER.exec(body) ?? [];
  const className = namespace ? `${namespace}.${name}` : name;
  return { classId, script: { guid: guid.toLowerCase(), fileId: id, className } };
}
