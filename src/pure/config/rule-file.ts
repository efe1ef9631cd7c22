import { decodeText } from '../base/encoding.js';
import { AddrulesError, ConflictError, type FileLocation } from '../base/errors.js';
import { fileNameOf } from '../base/paths.js';
import { ShapeError, type ValuePath } from '../base/shape.js';
import { lineAt, lineIndex } from '../base/text.js';
import { DocumentError, offsetAt, type ParsedValue } from './document.js';
import { PACKAGE_KEY } from './file-names.js';
import { parseJson } from './parse-json.js';
import { parseYaml } from './parse-yaml.js';

/** A parsed rule file whose keys and values are not checked yet. */
export interface RuleFile {
  readonly file: string;
  readonly value: unknown;
  /** The file and line of the value at `path`. */
  placeOf(path: ValuePath): FileLocation;
  /** Runs `read`, which checks the value at `path`. A ShapeError becomes an error with this file's name and line. */
  reading<T>(path: ValuePath, read: () => T): T;
}

/** Where in its file's text a place is. */
interface TextPosition {
  readonly offset: number;
  /** Undefined for a syntax error. */
  readonly path?: ValuePath;
}

/** Kept beside the places, because a place is copied into findings and printed as JSON. */
const positions = new WeakMap<FileLocation, TextPosition>();

/** For the place of a rule or an error that was read from a rule file. */
export function positionOf(place: FileLocation | undefined): TextPosition | undefined {
  return place && positions.get(place);
}

function placeAt(file: string, line: number, position: TextPosition): FileLocation {
  const place = { file, line };
  positions.set(place, position);
  return place;
}

const PARSERS = { json: parseJson, yaml: parseYaml };

function formatsToTry(file: string, text: string): ['json'] | ['yaml'] | ['json', 'yaml'] {
  if (/\.jsonc?$/i.test(file)) return ['json'];
  const startsLikeJson = /^\s*(?:\{|\/[/*])/.test(text);
  if (/\.ya?ml$/i.test(file) || !startsLikeJson) return ['yaml'];
  // The extension does not tell the format, and YAML can also start with a brace.
  return ['json', 'yaml'];
}

/** The format that `parseRuleFile` reads the text in. For a broken text, it is the format of the error. */
export function formatOf(file: string, text: string): 'json' | 'yaml' {
  const formats = formatsToTry(file, text);
  const isValid = (format: 'json' | 'yaml'): boolean => {
    try {
      PARSERS[format](text);
      return true;
    } catch {
      return false;
    }
  };
  return formats.length === 1 ? formats[0] : (formats.find(isValid) ?? formats[0]);
}

export function refuseScript(file: string): void {
  if (/\.[cm]?[jt]s$/i.test(file)) {
    throw new AddrulesError(
      'a rule file cannot be a script, because addrules never runs code from your project. Write the rules in YAML or JSON.',
      { file },
    );
  }
}

export function parseRuleFile(file: string, bytes: Buffer): RuleFile {
  refuseScript(file);
  const text = decodeText(bytes, file);
  let root: ParsedValue;
  try {
    root = PARSERS[formatOf(file, text)](text);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const conflictMarker = /^<{7} /m.exec(text);
    if (conflictMarker) throw new ConflictError({ file, line: lineAt(text, conflictMarker.index) });
    throw new AddrulesError(error.message, placeAt(file, lineAt(text, error.offset), { offset: error.offset }));
  }
  if (fileNameOf(file) === 'package.json') root = root.members?.get(PACKAGE_KEY) ?? { value: '', offset: 0 };

  const lineOf = lineIndex(text);
  const placeOf = (path: ValuePath): FileLocation => {
    const offset = offsetAt(root, path);
    return placeAt(file, lineOf(offset), { offset, path });
  };
  return {
    file,
    value: root.value,
    placeOf,
    reading(path, read) {
      try {
        return read();
      } catch (error) {
        throw error instanceof ShapeError ? new AddrulesError(error.message, placeOf([...path, ...error.path])) : error;
      }
    },
  };
}
