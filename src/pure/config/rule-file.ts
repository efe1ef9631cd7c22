import { decodeText } from '../base/encoding.js';
import { AddrulesError, ConflictError, type FileLocation } from '../base/errors.js';
import { fileNameOf } from '../base/paths.js';
import { ShapeError, type ValuePath } from '../base/shape.js';
import { lineAt } from '../base/text.js';
import { DocumentError, lineFinder, type ParsedValue } from './document.js';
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

function parseJsonOrYaml(file: string, text: string): ParsedValue {
  if (/\.jsonc?$/i.test(file)) return parseJson(text);
  const startsLikeJson = /^\s*(?:\{|\/[/*])/.test(text);
  if (/\.ya?ml$/i.test(file) || !startsLikeJson) return parseYaml(text);
  try {
    return parseJson(text);
  } catch (jsonError) {
    // The extension does not tell the format, and YAML can also start with a brace.
    try {
      return parseYaml(text);
    } catch {
      throw jsonError;
    }
  }
}

export function parseRuleFile(file: string, bytes: Buffer): RuleFile {
  if (/\.[cm]?[jt]s$/i.test(file)) {
    throw new AddrulesError(
      'a rule file cannot be a script, because addrules never runs code from your project. Write the rules in YAML or JSON.',
      { file },
    );
  }
  const text = decodeText(bytes, file);
  let root: ParsedValue;
  try {
    root = parseJsonOrYaml(file, text);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const conflictMarker = /^<{7} /m.exec(text);
    if (conflictMarker) throw new ConflictError({ file, line: lineAt(text, conflictMarker.index) });
    throw new AddrulesError(error.message, { file, line: lineAt(text, error.offset) });
  }
  if (fileNameOf(file) === 'package.json') root = root.members?.get(PACKAGE_KEY) ?? { value: '', offset: 0 };

  const lineOf = lineFinder(text, root);
  const placeOf = (path: ValuePath): FileLocation => ({ file, line: lineOf(path) });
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
