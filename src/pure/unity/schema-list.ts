// Adds schemas to the list in a group's file.
import type { Dialect } from './dialect.js';
import { applyEdits, type Edit, insertSorted, itemLead, itemLines, setList } from './edits.js';
import { parseGroupFile } from './group-file.js';
import { type Field, fieldAt, guidAt, itemsOf, textsAt, type YamlNode } from './nodes.js';
import { scalarLine } from './scalar.js';
import { assetReference, mainObjectOf, type UnityFile } from './unity-file.js';

export interface SchemaListEdits {
  /** The .meta GUIDs of the schemas to add. */
  readonly addSchemas: readonly string[];
  /** The m_Name of one of the group's schemas, new or not. Some versions sort the list by it. */
  schemaName(guid: string | undefined): string;
}

function schemaListEdits(source: UnityFile, body: YamlNode, edits: SchemaListEdits, dialect: Dialect): Edit[] {
  const { addSchemas, schemaName } = edits;
  const list = fieldAt(body, 'm_SchemaSet', 'm_Schemas') as Field;
  const guids = itemsOf(list.value).map(({ value }) => guidAt(value));
  const listed = itemLines(source, list).map((lines, i) => ({ lines, name: schemaName(guids[i]) }));
  const added = addSchemas.map((guid) => ({
    lines: itemLead(source, list) + assetReference(guid) + source.newline,
    name: schemaName(guid),
  }));
  const items = dialect.sorted ? insertSorted(listed, added, ({ name }) => name) : [...listed, ...added];
  const listEdit = setList(
    source,
    list,
    items.map(({ lines }) => lines),
  );

  const order = fieldAt(body, 'm_SchemaSet', 'm_SchemaDisplayOrder');
  if (!order) return [listEdit];
  const style = { newline: source.newline, folds: dialect.folds };
  const newNames = added
    .filter(({ name }) => !textsAt(body, 'm_SchemaSet', 'm_SchemaDisplayOrder').includes(name))
    .map(({ name }) => scalarLine(itemLead(source, order), name, style));
  return [listEdit, setList(source, order, [...itemLines(source, order), ...newNames])];
}

/** The text of a group file that lists the new schemas too. All other lines keep their bytes. */
export function editSchemaList(file: UnityFile, edits: SchemaListEdits, dialect: Dialect): string {
  // The entries are most of the file, so the parser gets the text without them.
  const { start, end } = parseGroupFile(file).entryLines;
  const source = { ...file, text: file.text.slice(0, start) + file.text.slice(end) };
  const { body } = mainObjectOf(source);

  const skipped = end - start;
  const inWholeText = (edit: Edit): Edit =>
    edit.start < start ? edit : { ...edit, start: edit.start + skipped, end: edit.end + skipped };
  return applyEdits(file.text, schemaListEdits(source, body, edits, dialect).map(inWholeText));
}
