import { parse as parseJson, type ParseError } from 'jsonc-parser';
import { decodeLoosely } from '../base/encoding.js';
import { AddrulesError, ConflictError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { listOf, mapping, ShapeError, text } from '../base/shape.js';
import { lineAt } from '../base/text.js';
import type { ProjectFiles } from '../snapshot/project-files.js';
import { withNewline } from '../unity/unity-file.js';

export const BASELINE_FILE = 'addrules-baseline.json';
const VERSION = 1;

/** One part of a finding that the team has accepted for now. */
export interface BaselineRow {
  id: string;
  /** The asset or file that the finding was about when it was recorded. */
  asset?: string;
  /** Identifies the row, if the asset's path alone does not. */
  key?: string;
}

const baselineShape = mapping<{ version?: string; findings: BaselineRow[] }>(
  { version: text, findings: listOf(mapping<BaselineRow>({ id: text, asset: text, key: text }, { oneOf: ['id'] })) },
  { oneOf: ['findings'] },
);

const WRITE_AGAIN = '"addrules check --write-baseline" (and "addrules analyze --write-baseline", if you use that)';

function damagedError(cause: string, line?: number): AddrulesError {
  return new AddrulesError(
    `the baseline is damaged: ${cause} Restore it from version control, or delete it and run ${WRITE_AGAIN}.`,
    { file: BASELINE_FILE, line },
  );
}

function parseBaselineJson(content: string): unknown {
  if (content.trim() === '') throw damagedError('it is empty.');
  const conflictMarker = /^(?:<{7}|={7}|>{7})/m.exec(content);
  if (conflictMarker) {
    const error = new ConflictError({ file: BASELINE_FILE, line: lineAt(content, conflictMarker.index) });
    error.message += ` Keep either version of the baseline, and then run ${WRITE_AGAIN}.`;
    throw error;
  }
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    // A user who deletes the last row by hand often leaves a comma behind.
    value = parseJson(content, errors, { allowTrailingComma: true });
  } catch {
    throw damagedError('its values are nested too deeply.');
  }
  if (errors[0]) throw damagedError('it is not valid JSON.', lineAt(content, errors[0].offset));
  return value;
}

/** Returns undefined if the project has no baseline. Throws if it is damaged, because its rows are then unknown. */
export function readBaseline(files: ProjectFiles): BaselineRow[] | undefined {
  const bytes = files.bytes(BASELINE_FILE, LIMITS.unityFileBytes);
  if (!bytes) return undefined;
  const content = decodeLoosely(bytes);
  if (content.includes('\ufffd')) throw damagedError('it is not UTF-8.');
  const value = parseBaselineJson(content);
  const version = Number((value as { version?: unknown } | null)?.version);
  if (version > VERSION)
    throw new AddrulesError('a newer version of addrules wrote this baseline. Upgrade addrules.', {
      file: BASELINE_FILE,
    });
  try {
    const { findings } = baselineShape.read(value, []);
    if (findings.some(({ asset, key }) => (asset ?? key) === undefined))
      throw damagedError('a row has no "asset" and no "key".');
    return findings;
  } catch (error) {
    throw error instanceof ShapeError ? damagedError(error.message) : error;
  }
}

/** The rows are sorted, one on each line, so that git can usually merge two branches. The file's line ends are kept. */
export function baselineText(rows: readonly BaselineRow[], files: ProjectFiles): string {
  // U+FFFD is escaped, because `readBaseline` takes that character for a sign of a wrong encoding.
  const lineOf = ({ id, asset, key }: BaselineRow): string =>
    `\n    ${JSON.stringify({ id, asset, key }).replaceAll('\ufffd', '\\ufffd')}`;
  const lines = [...new Set(rows.map(lineOf))].sort();
  const current = decodeLoosely(files.bytes(BASELINE_FILE) ?? Buffer.alloc(0));
  return withNewline(
    `{\n  "version": ${VERSION},\n  "findings": [${lines.join(',')}\n  ]\n}\n`,
    current.includes('\r\n') ? '\r\n' : '\n',
  );
}
