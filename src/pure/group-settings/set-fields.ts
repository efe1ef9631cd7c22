// Edits single fields of a schema's text.
import type { Dialect } from '../unity/dialect.js';
import { applyEdits, type Edit, replaceLines } from '../unity/edits.js';
import { type Field, fieldAt, fieldsOf, textOf } from '../unity/nodes.js';
import { scalarLine } from '../unity/scalar.js';
import { parseSchemaFile, type Schema } from '../unity/schema.js';
import { schemaField, schemaFields, versionHas } from './schema-fields.js';

/** The text that a field holds, or its default if the file lacks it. A dot in `path` reaches a nested field. */
export function fieldText({ type, object }: Schema, path: string): string | undefined {
  const field = fieldAt(object.body, ...path.split('.'));
  return field ? textOf(field.value) : schemaField(type, path)?.initial?.toString();
}

function replacement({ source }: Schema, field: Field, value: string, { folds }: Dialect): Edit {
  const indent = /^ */.exec(source.text.slice(field.start, field.end))?.[0] ?? '';
  const lead = `${indent}${field.legacyKey ?? field.key}: `;
  return replaceLines(source, field, scalarLine(lead, value, { newline: source.newline, folds }));
}

/** Adds a field after the nearest one that Unity writes before it. */
function insertion({ type, source, object }: Schema, path: string, value: string, { folds }: Dialect): Edit {
  const [name = '', part] = path.split('.');
  const style = { newline: source.newline, folds };
  const ownLine = scalarLine(part ? `    ${part}: ` : `  ${name}: `, value, style);
  const parent = part ? fieldAt(object.body, name) : undefined;
  const lines = part && !fieldsOf(parent?.value).length ? `  ${name}:${source.newline}${ownLine}` : ownLine;
  if (parent && !fieldsOf(parent.value).length) return replaceLines(source, parent, lines);

  const order = ['m_Group', ...schemaFields(type).map((field) => field.name)];
  const earlier = order.slice(0, order.indexOf(name));
  const fields = fieldsOf(object.body);
  const previous = parent ?? fields.findLast(({ key }) => earlier.includes(key)) ?? fields.at(-1);
  const end = previous?.end ?? object.end;
  const lineBreak = source.text[end - 1] === '\n' ? '' : source.newline;
  return replaceLines(source, { start: end, end }, lineBreak + lines);
}

/**
 * The schema with these values, by field. Only the lines of a field that differs change. A field that the file lacks is
 * added only if the project's version of Addressables has it.
 */
export function withFields(schema: Schema, values: Iterable<readonly [string, string]>, dialect: Dialect): Schema {
  let result = schema;
  for (const [path, value] of values) {
    if (fieldText(result, path) === value) continue;
    const keys = path.split('.');
    const field = fieldAt(result.object.body, ...keys);
    if (!field && !versionHas(dialect, schemaField(schema.type, keys[0] as string))) continue;
    const edit = field ? replacement(result, field, value, dialect) : insertion(result, path, value, dialect);
    result = parseSchemaFile({ ...result.source, text: applyEdits(result.source.text, [edit]) });
  }
  return result;
}

/** Sets the Include in Build switch in the text of a group that has its own, as groups do from Addressables 4.0. */
export function withIncludeInBuild(groupText: string, included: boolean): string {
  const line = `  m_IncludeInBuild: ${Number(included)}`;
  const existing = /^ {2}m_IncludeInBuild:.*/m;
  if (existing.test(groupText)) return groupText.replace(existing, line);
  return groupText.replace(/(\r?\n)(?= {2}m_IncludeInBuildMigrated:)/, `$1${line}$1`);
}
