import { decodeText, detectEncoding, type Encoding } from '../base/encoding.js';
import { AddrulesError, ConflictError } from '../base/errors.js';
import { lineAt } from '../base/text.js';
import { isLfsPointer, LfsPointerError } from './lfs-pointer.js';
import type { UnityObject } from './nodes.js';
import { parseObjects, UnitySyntaxError } from './parser.js';

/** The text of a Unity file, with the encoding and line ends that are needed to write it back unchanged. */
export interface UnityFile {
  /** Relative to the project. */
  readonly file: string;
  readonly text: string;
  readonly encoding: Encoding;
  readonly newline: string;
}

export const YAML_HEADER = '%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n';

const HOW_TO_RESTORE = 'Restore the file from version control, or save it again from Unity.';

export function tuanjieError(file: string): AddrulesError {
  return new AddrulesError(
    "this project uses the Tuanjie engine. The GUIDs in its .meta files cannot be matched with those in its groups, so addrules cannot edit it. Manage these groups in Tuanjie's editor.",
    { file },
  );
}

/** The error for a file that cannot be read. Without an offset, it names the last line. */
export function damaged(source: UnityFile, cause: string, offset?: number): AddrulesError {
  const line = lineAt(source.text, Math.min(offset ?? Infinity, source.text.length - 1));
  return new AddrulesError(`the file is incomplete or damaged: ${cause}. ${HOW_TO_RESTORE}`, {
    file: source.file,
    line,
  });
}

/** The offset of the first line that starts with a merge conflict marker. */
function findConflictMarker(text: string): number | undefined {
  return /(?<=^|\n)(?:<{7}|={7}|>{7})/.exec(text)?.index;
}

/** Decodes a file, and refuses one that is not Unity's text format. */
export function openUnityFile(file: string, bytes: Buffer): UnityFile {
  const encoding = detectEncoding(bytes);
  if (encoding.form === 'utf8' && bytes.subarray(0, 64).includes(0)) {
    throw new AddrulesError(
      'the file uses binary serialization. In Unity, set Project Settings > Editor > Asset Serialization to Force Text.',
      { file },
    );
  }
  const text = decodeText(bytes, file);
  const source = { file, text, encoding, newline: text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n' };
  if (isLfsPointer(bytes)) throw new LfsPointerError(file);
  if (text.slice(0, 100).includes('tag:yousandi.cn')) throw tuanjieError(file);
  return source;
}

/** Runs a parser over a file, and turns a syntax error into an error for the user. */
export function parsing<T>(source: UnityFile, parse: () => T): T {
  try {
    if (!source.text.startsWith('%YAML')) throw new UnitySyntaxError('it does not start with "%YAML"', 0);
    return parse();
  } catch (error) {
    if (!(error instanceof UnitySyntaxError)) throw error;
    const marker = findConflictMarker(source.text);
    if (marker === undefined) throw damaged(source, error.message, error.offset);
    throw new ConflictError({
      file: source.file,
      line: lineAt(source.text, marker),
    });
  }
}

export function objectsOf(source: UnityFile): UnityObject[] {
  return parsing(source, () => parseObjects(source.text));
}

export const MAIN_FILE_ID = '11400000';

export function mainObjectOf(source: UnityFile, objects = objectsOf(source)): UnityObject {
  const main = objects.find((object) => object.fileId === MAIN_FILE_ID) ?? objects[0];
  if (!main) throw damaged(source, 'it has no object');
  return main;
}

export function assetReference(guid: string): string {
  return `{fileID: ${MAIN_FILE_ID}, guid: ${guid}, type: 2}`;
}

export function withNewline(text: string, newline: string): string {
  return text.replace(/\r?\n/g, newline);
}
