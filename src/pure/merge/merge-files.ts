import { encodeText } from '../base/encoding.js';
import { AddrulesError } from '../base/errors.js';
import { parseGroupFile } from '../unity/group-file.js';
import { fieldAt, fieldsOf, textAt } from '../unity/nodes.js';
import { GROUP_LIST, parseSettingsFile } from '../unity/settings-file.js';
import { SORT_LIST } from '../unity/sort-settings.js';
import { objectsOf, openUnityFile, type UnityFile, withNewline } from '../unity/unity-file.js';
import { withNewestKeys } from './renamed-keys.js';
import { mergeSettingsFor, type UnityMergeOptions } from './settings-fields.js';
import { Merger, type FilePart, type PartVersions } from './three-way.js';

interface FileVersion extends FilePart {
  readonly source: UnityFile;
  readonly kind: string;
}

/** Each kind of file is recognized by a list that it has. Its parser is run to check that the file is not damaged. */
const PARSERS_BY_LIST: Record<string, (source: UnityFile) => unknown> = {
  m_SerializeEntries: parseGroupFile,
  [GROUP_LIST]: parseSettingsFile,
  [SORT_LIST]: () => undefined,
};

/** Returns undefined if the file is damaged, or is not of a kind that we merge. */
function readVersion(bytes: Buffer): FileVersion | undefined {
  try {
    const source = openUnityFile('', bytes);
    const normalized = { ...source, text: withNewline(source.text, '\n').replace(/(?<!\n)$/, '\n'), newline: '\n' };
    const [object, another] = objectsOf(normalized);
    const kind = Object.keys(PARSERS_BY_LIST).find((key) => fieldAt(object?.body, key)?.value.kind === 'list');
    if (!object || another || kind === undefined) return undefined;
    PARSERS_BY_LIST[kind]?.(source);
    const start = fieldsOf(object.body)[0]?.start ?? 0;
    return { source, kind, text: normalized.text, item: { start, end: object.end, value: object.body } };
  } catch (error) {
    if (error instanceof AddrulesError) return undefined;
    throw error;
  }
}

/** If only one side was saved with the current key names, the other versions get those names too. */
function withSameKeys(base: FileVersion | undefined, ours: FileVersion, theirs: FileVersion): PartVersions {
  const rename = (version: FileVersion): FileVersion | undefined => {
    const text = withNewestKeys(version.text, version.item.value, [ours.item.value, theirs.item.value], ours.kind);
    return text === version.text ? version : readVersion(Buffer.from(text));
  };
  return [base && rename(base), rename(ours), rename(theirs)];
}

/**
 * Merges a group, settings or sort-settings file by entry, field, label and group. The base is empty if both sides
 * created the file. Returns undefined for any other file, which the caller merges as text.
 */
export function mergeUnityFiles(
  baseBytes: Buffer,
  ourBytes: Buffer,
  theirBytes: Buffer,
  { markerSize = 7, groupId = () => undefined, editorOpen = false }: UnityMergeOptions = {},
): { bytes: Buffer; conflicts: number } | undefined {
  const [base, ours, theirs] = [baseBytes, ourBytes, theirBytes].map(readVersion);
  if (!ours || ours.kind !== theirs?.kind || (baseBytes.length > 0 && base?.kind !== ours.kind)) return undefined;

  // Git may mistake a removed group and a new group for one renamed file. Their ids then differ.
  const ids = new Set([base, ours, theirs].map((version) => textAt(version?.item.value, 'm_GUID')));
  if (base && ids.size > 1) return undefined;

  const versions = withSameKeys(base, ours, theirs);
  if (!versions[1] || !versions[2]) return undefined;
  const merger = new Merger(mergeSettingsFor(versions, { markerSize, groupId, editorOpen }));
  const text = ours.text.slice(0, ours.item.start) + merger.fields(versions);
  return {
    bytes: encodeText(withNewline(text, ours.source.newline), ours.source.encoding),
    conflicts: merger.conflicts,
  };
}
