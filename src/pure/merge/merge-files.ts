import { encodeText } from '../base/encoding.js';
import { AddrulesError } from '../base/errors.js';
import { parseGroupFile } from '../unity/group-file.js';
import { fieldAt, fieldsOf, textAt } from '../unity/nodes.js';
import { GROUP_LIST, parseSettingsFile } from '../unity/settings-file.js';
import { SORT_LIST } from '../unity/sort-settings.js';
import { objectsOf, openUnityFile, type UnityFile, withNewline } from '../unity/unity-file.js';
import { withNewestKeys } from './renamed-keys.js';
import { mergeSettingsFor } from './settings-fields.js';
import { Merger, type Part, type Versions } from './three-way.js';

interface Version extends Part {
  readonly source: UnityFile;
  readonly kind: string;
}

/** The field that each kind of file is known by, and the parser that tells whether it is whole. */
const KINDS: Record<string, (source: UnityFile) => unknown> = {
  m_SerializeEntries: parseGroupFile,
  [GROUP_LIST]: parseSettingsFile,
  [SORT_LIST]: () => undefined,
};

function readVersion(bytes: Buffer): Version | undefined {
  try {
    const source = openUnityFile('', bytes);
    const plain = { ...source, text: withNewline(source.text, '\n').replace(/(?<!\n)$/, '\n'), newline: '\n' };
    const [object, another] = objectsOf(plain);
    const kind = Object.keys(KINDS).find((key) => fieldAt(object?.body, key)?.value.kind === 'list');
    if (!object || another || kind === undefined) return undefined;
    KINDS[kind]?.(source);
    const start = fieldsOf(object.body)[0]?.start ?? 0;
    return { source, kind, text: plain.text, item: { start, end: object.end, value: object.body } };
  } catch (error) {
    if (error instanceof AddrulesError) return undefined;
    throw error;
  }
}

/** Where only one side was saved with today's key names, the other versions get them too. */
function withSameKeys(base: Version | undefined, ours: Version, theirs: Version): Versions {
  const rename = (version: Version): Version | undefined => {
    const text = withNewestKeys(version.text, version.item.value, [ours.item.value, theirs.item.value], ours.kind);
    return text === version.text ? version : readVersion(Buffer.from(text));
  };
  return [base && rename(base), rename(ours), rename(theirs)];
}

export interface MergeOptions {
  readonly markerSize?: number;
  readonly groupId?: (guid: string) => string | undefined;
  readonly editorOpen?: boolean;
}

/**
 * Merges a group, settings or sort-settings file by entry, field, label and group. The base is empty if both sides
 * created the file. Gives undefined for anything else, which is left to a text merge.
 */
export function mergeUnityFiles(
  baseBytes: Buffer,
  ourBytes: Buffer,
  theirBytes: Buffer,
  { markerSize = 7, groupId = () => undefined, editorOpen = false }: MergeOptions = {},
): { bytes: Buffer; conflicts: number } | undefined {
  const [base, ours, theirs] = [baseBytes, ourBytes, theirBytes].map(readVersion);
  if (!ours || ours.kind !== theirs?.kind || (baseBytes.length > 0 && base?.kind !== ours.kind)) return undefined;

  // Git may take a removed group and a new one for a rename.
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
