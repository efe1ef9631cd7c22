import { decodeText } from '../../pure/base/encoding.js';
import { AddrulesError, ConflictError, type FileLocation } from '../../pure/base/errors.js';
import { fileNameOf } from '../../pure/base/paths.js';
import { ShapeError, type ValuePath } from '../../pure/base/shape.js';
import { lineAt } from '../../pure/base/text.js';
import { DocumentError, lineFinder, type Located } from '../../pure/config/document.js';
import { parseJson } from '../../pure/config/parse-json.js';
import { parseYaml } from '../../pure/config/parse-yaml.js';

export const PACKAGE_KEY = 'addrules';

export interface RuleFile {
  readonly file: string;
  readonly value: unknown;
  placeOf(path: ValuePath): FileLocation;
  /** Runs `read` on the value at `path`, and gives its complaints this file's name and line. */
  reading<T>(path: ValuePath, read: () => T): T;
}

function parse(file: string, text: string): Located {
  if (/\.jsonc?$/i.test(file)) return parseJson(text);
  if (/\.ya?ml$/i.test(file) || !/^\s*(?:\{|\/[/*])/.test(text)) return parseYaml(text);
  try {
    return parseJson(text);
  } catch (jsonError) {
    // Without an extension to go by, a brace may also open YAML's flow style.
    try {
      return parseYaml(text);
    } catch {
      throw jsonError;
    }
  }
}

export function parseRuleFile(file: string, bytes: Buffer): RuleFile {
  if (/\.[cm]?[jt]s$/i.test(file)) {
    throw new AddrulesError('rules are data, and no code from the project runs. Write them in YAML or JSON.', { file });
  }
  const text = decodeText(bytes, file);
  let root: Located;
  try {
    root = parse(file, text);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const marker = /^<{7} /m.exec(text)?.index;
    const line = lineAt(text, marker ?? error.offset);
    throw marker === undefined ? new AddrulesError(error.message, { file, line }) : new ConflictError({ file, line });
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
