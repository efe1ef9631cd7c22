import { type Field, fieldsOf, guidAt, type Item, itemsOf, type Node, textAt } from '../unity/nodes.js';
import { valueKey } from '../unity/schema.js';
import { weave } from './weave.js';

/** A field or a list item in one version of the file, whose lines end in LF. */
export interface Part {
  readonly text: string;
  readonly item: Item;
}

/** Base, ours and theirs. Undefined where that version lacks the part. */
export type Versions<T = Part> = readonly [T | undefined, T | undefined, T | undefined];

export interface MergeSettings {
  readonly markerSize: number;
  /** Orders what both sides add at one place in a list. */
  rank(listKey: string, itemKey: string): string;
  /** Settles a field by its meaning. Gives its lines, or undefined to merge it as usual. */
  settle(key: string, versions: Versions, merger: Merger): string | undefined;
}

/** Lists whose items have an identity. In the others, such as m_DataBuilders, the position is what counts. */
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

/** What a new field holds until somebody sets it, as `valueKey` gives it. */
const EMPTY_VALUES = new Set(['""', '"0"', '[]']);

export function linesOf(part: Part | undefined): string {
  return part ? part.text.slice(part.item.start, part.item.end) : '';
}

function same(a: Part | undefined, b: Part | undefined): boolean {
  if (!a || !b) return a === b;
  return linesOf(a) === linesOf(b) || valueKey(a.item.value) === valueKey(b.item.value);
}

/** Whether an item differs from the base only as a save by another version makes it: by empty or obsolete fields. */
function isOnlyResaved(base: Part | undefined, side: Part | undefined): boolean {
  if (!isBlockMap(base) || !isBlockMap(side)) return false;
  const baseFields = fieldsByKey(base);
  return [...fieldsByKey(side)].every(([key, field]) =>
    baseFields.has(key) ? same(baseFields.get(key), field) : EMPTY_VALUES.has(valueKey(field.item.value)),
  );
}

function identityOf(node: Node): string {
  return (
    textAt(node, 'm_GUID') ??
    textAt(node, 'm_Id') ??
    guidAt(node) ??
    (node.kind === 'scalar' ? node.text : valueKey(node))
  );
}

/** A repeated item, such as a second empty reference, is told apart by a count. */
function itemsByKey(part: Part | undefined): Map<string, Part> {
  const items = new Map<string, Part>();
  for (const item of itemsOf(part?.item.value)) {
    let key = identityOf(item.value);
    while (items.has(key)) key += '\0';
    items.set(key, { text: (part as Part).text, item });
  }
  return items;
}

function fieldsByKey(part: Part | undefined): Map<string, Part> {
  return new Map(fieldsOf(part?.item.value).map((item) => [item.key, { text: (part as Part).text, item }]));
}

function isBlockMap(part: Part | undefined): boolean {
  return part?.item.value.kind === 'map' && !part.item.value.inline;
}

function isBlockList(part: Part | undefined): boolean {
  return part?.item.value.kind === 'list' && !/^[^:]*: *\[[^\]]/.test(linesOf(part));
}

export class Merger {
  conflicts = 0;
  /** The items of each list that was merged, in their final order. */
  readonly lists = new Map<string, readonly string[]>();

  constructor(private readonly settings: MergeSettings) {}

  /** The merged lines of a map's fields. */
  fields(versions: Versions): string {
    const merged = this.members(
      versions.map(fieldsByKey),
      (key, parts) => this.settings.settle(key, parts, this) ?? this.part(parts, key),
    );
    return [...merged.values()].join('');
  }

  conflict(ours: string, theirs: string): string {
    this.conflicts++;
    const marker = (char: string): string => char.repeat(this.settings.markerSize);
    return `${marker('<')} ours\n${ours}${marker('=')}\n${theirs}${marker('>')} theirs\n`;
  }

  /** `key` is undefined for a list item. */
  part(versions: Versions, key?: string): string {
    const [base, ours, theirs] = versions;
    const list = key !== undefined && KEYED_LISTS.has(key) && isBlockList(ours) && isBlockList(theirs);
    if (same(ours, theirs) || same(base, theirs)) return linesOf(ours);
    if (same(base, ours)) return linesOf(theirs);
    // One side removed the item, and the other did not edit it.
    if (key === undefined && !(ours && theirs) && isOnlyResaved(base, ours ?? theirs)) return '';
    if (list) return this.list(versions, key);
    if (!isBlockMap(ours) || !isBlockMap(theirs)) return this.conflict(linesOf(ours), linesOf(theirs));

    const { text, item } = ours as Part;
    const [ourFirst, theirFirst] = [ours, theirs].map((part) => fieldsOf(part?.item.value)[0]) as [Field, Field];
    // An item's dash is on the line of its first field, so that field must be the same one on both sides.
    if (key === undefined && ourFirst.key !== theirFirst.key) return this.conflict(linesOf(ours), linesOf(theirs));
    return text.slice(item.start, ourFirst.start) + this.fields(versions);
  }

  /** Merges a list by the identity of its items. */
  list(versions: Versions, key: string): string {
    const merged = this.members(
      versions.map(itemsByKey),
      (_, parts) => this.part(parts),
      (itemKey) => this.settings.rank(key, itemKey),
    );
    this.lists.set(key, [...merged.keys()]);
    const lead = /^[^:]*/.exec(linesOf(versions[1]))?.[0];
    return `${lead}:${merged.size > 0 ? '' : ' []'}\n${[...merged.values()].join('')}`;
  }

  private members(
    sides: readonly Map<string, Part>[],
    merge: (key: string, versions: Versions) => string,
    rank?: (key: string) => string,
  ): Map<string, string> {
    const [base, ours, theirs] = sides as [Map<string, Part>, Map<string, Part>, Map<string, Part>];
    const merged = new Map<string, string>();
    for (const key of new Set([...ours.keys(), ...theirs.keys()])) {
      const lines = merge(key, [base.get(key), ours.get(key), theirs.get(key)]);
      if (lines !== '') merged.set(key, lines);
    }
    const order = weave([...base.keys()], [...ours.keys()], [...theirs.keys()], new Set(merged.keys()), rank);
    return new Map(order.map((key) => [key, merged.get(key) as string]));
  }
}
