import { type Field, fieldsOf, guidAt, type Item, itemsOf, type YamlNode, textAt } from '../unity/nodes.js';
import { valueKey } from '../unity/schema.js';
import { mergeOrder } from './merge-order.js';

/** A field or a list item in one version of the file, whose lines end in LF. */
export interface FilePart {
  readonly text: string;
  readonly item: Item;
}

/** One part of the file in the three versions of a merge. It is undefined in a version that does not have it. */
export type PartVersions = readonly [
  base: FilePart | undefined,
  ours: FilePart | undefined,
  theirs: FilePart | undefined,
];

export interface MergeSettings {
  readonly markerSize: number;
  /** The text by which items are sorted when both sides add them at the same position in a list. */
  rank(listKey: string, itemKey: string): string;
  /** Merges a field that needs special treatment. Returns its lines, or undefined to merge it in the usual way. */
  mergeSpecialField(key: string, versions: PartVersions, merger: Merger): string | undefined;
}

/** The lists whose items have an identity. In other lists, such as m_DataBuilders, an item is known by its position. */
const KEYED_LISTS = new Set([
  'm_SerializeEntries',
  'm_SerializedLabels',
  'm_Schemas',
  'm_SchemaDisplayOrder',
  'm_GroupAssets',
  'm_GroupTemplateObjects',
  'm_LabelNames',
  'm_Profiles',
  'm_Values',
  'm_ProfileEntryNames',
  'sortOrder',
]);

/** The values that a new field has until somebody sets it, in the form that `valueKey` gives. */
const EMPTY_VALUES = new Set(['""', '"0"', '[]']);

export function linesOf(part: FilePart | undefined): string {
  return part ? part.text.slice(part.item.start, part.item.end) : '';
}

function hasSameValue(a: FilePart | undefined, b: FilePart | undefined): boolean {
  if (!a || !b) return a === b;
  return linesOf(a) === linesOf(b) || valueKey(a.item.value) === valueKey(b.item.value);
}

/**
 * Whether an item was only saved again by another version of Addressables, and not edited. Such a save adds fields with
 * empty values, and drops obsolete ones.
 */
function isOnlyResaved(base: FilePart | undefined, side: FilePart | undefined): boolean {
  if (!isBlockMap(base) || !isBlockMap(side)) return false;
  const baseFields = fieldsByKey(base);
  return [...fieldsByKey(side)].every(([key, field]) =>
    baseFields.has(key) ? hasSameValue(baseFields.get(key), field) : EMPTY_VALUES.has(valueKey(field.item.value)),
  );
}

function identityOf(node: YamlNode): string {
  return (
    textAt(node, 'm_GUID') ??
    textAt(node, 'm_Id') ??
    guidAt(node) ??
    (node.kind === 'scalar' ? node.text : valueKey(node))
  );
}

/** The items of a list by identity. A repeated item, such as a second empty reference, gets a suffix on its key. */
function itemsByKey(part: FilePart | undefined): Map<string, FilePart> {
  const items = new Map<string, FilePart>();
  for (const item of itemsOf(part?.item.value)) {
    let key = identityOf(item.value);
    while (items.has(key)) key += '\0';
    items.set(key, { text: (part as FilePart).text, item });
  }
  return items;
}

function fieldsByKey(part: FilePart | undefined): Map<string, FilePart> {
  return new Map(fieldsOf(part?.item.value).map((item) => [item.key, { text: (part as FilePart).text, item }]));
}

function isBlockMap(part: FilePart | undefined): boolean {
  return part?.item.value.kind === 'map' && !part.item.value.inline;
}

function isBlockList(part: FilePart | undefined): boolean {
  return part?.item.value.kind === 'list' && !/^[^:]*: *\[[^\]]/.test(linesOf(part));
}

export class Merger {
  conflicts = 0;
  /** The items of each list that was merged, in their final order. */
  readonly lists = new Map<string, readonly string[]>();

  constructor(private readonly settings: MergeSettings) {}

  /** The merged lines of a map's fields. */
  fields(versions: PartVersions): string {
    const merged = this.members(
      versions.map(fieldsByKey),
      (key, parts) => this.settings.mergeSpecialField(key, parts, this) ?? this.part(parts, key),
    );
    return [...merged.values()].join('');
  }

  conflict(ours: string, theirs: string): string {
    this.conflicts++;
    const marker = (char: string): string => char.repeat(this.settings.markerSize);
    return `${marker('<')} ours\n${ours}${marker('=')}\n${theirs}${marker('>')} theirs\n`;
  }

  /** The merged lines of a field or a list item. `key` is undefined for a list item. */
  part(versions: PartVersions, key?: string): string {
    const [base, ours, theirs] = versions;
    const isKeyedList = key !== undefined && KEYED_LISTS.has(key) && isBlockList(ours) && isBlockList(theirs);
    if (hasSameValue(ours, theirs) || hasSameValue(base, theirs)) return linesOf(ours);
    if (hasSameValue(base, ours)) return linesOf(theirs);
    // One side removed the item, and the other did not edit it.
    if (key === undefined && !(ours && theirs) && isOnlyResaved(base, ours ?? theirs)) return '';
    if (isKeyedList) return this.list(versions, key);
    if (!isBlockMap(ours) || !isBlockMap(theirs)) return this.conflict(linesOf(ours), linesOf(theirs));

    const { text, item } = ours as FilePart;
    const ourFirst = fieldsOf(item.value)[0] as Field;
    const theirFirst = fieldsOf(theirs?.item.value)[0] as Field;
    // An item's dash is on the line of its first field, so that field must be the same one on both sides.
    if (key === undefined && ourFirst.key !== theirFirst.key) return this.conflict(linesOf(ours), linesOf(theirs));
    return text.slice(item.start, ourFirst.start) + this.fields(versions);
  }

  /** Merges a list by the identity of its items. */
  list(versions: PartVersions, key: string): string {
    const merged = this.members(
      versions.map(itemsByKey),
      (_, parts) => this.part(parts),
      (itemKey) => this.settings.rank(key, itemKey),
    );
    this.lists.set(key, [...merged.keys()]);
    const indentedKey = /^[^:]*/.exec(linesOf(versions[1]))?.[0];
    return `${indentedKey}:${merged.size > 0 ? '' : ' []'}\n${[...merged.values()].join('')}`;
  }

  /** Merges the fields of a map or the items of a list. Returns the lines of each by its key, in their final order. */
  private members(
    sides: readonly Map<string, FilePart>[],
    merge: (key: string, versions: PartVersions) => string,
    rank?: (key: string) => string,
  ): Map<string, string> {
    const [base, ours, theirs] = sides as [Map<string, FilePart>, Map<string, FilePart>, Map<string, FilePart>];
    const merged = new Map<string, string>();
    for (const key of new Set([...ours.keys(), ...theirs.keys()])) {
      const lines = merge(key, [base.get(key), ours.get(key), theirs.get(key)]);
      if (lines !== '') merged.set(key, lines);
    }
    const order = mergeOrder([...base.keys()], [...ours.keys()], [...theirs.keys()], new Set(merged.keys()), rank);
    return new Map(order.map((key) => [key, merged.get(key) as string]));
  }
}
