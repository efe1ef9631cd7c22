/** Offsets into a file's text. Fields and list items span whole lines. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Item extends Range {
  readonly value: Node;
}

export interface Field extends Item {
  readonly key: string;
  /** The key as the file spells it, if that is a legacy name. */
  readonly legacyKey?: string;
}

export type Node =
  | { readonly kind: 'scalar'; readonly text: string }
  | { readonly kind: 'map'; readonly fields: readonly Field[]; readonly inline?: true }
  | { readonly kind: 'list'; readonly items: readonly Item[] };

/** One `--- !u!` document. */
export interface UnityObject extends Range {
  readonly fileId: string;
  readonly body: Node;
}

export function fieldsOf(node: Node | undefined): readonly Field[] {
  return node?.kind === 'map' ? node.fields : [];
}

export function fieldAt(node: Node | undefined, ...keys: string[]): Field | undefined {
  let field: Field | undefined;
  for (const key of keys) {
    field = fieldsOf(node).find((candidate) => candidate.key === key);
    node = field?.value;
  }
  return field;
}

export function textOf(node: Node | undefined): string | undefined {
  return node?.kind === 'scalar' ? node.text : undefined;
}

export function textAt(node: Node | undefined, ...keys: string[]): string | undefined {
  return textOf(fieldAt(node, ...keys)?.value);
}

export function itemsOf(node: Node | undefined): readonly Item[] {
  return node?.kind === 'list' ? node.items : [];
}

export function itemsAt(node: Node | undefined, ...keys: string[]): readonly Item[] {
  return itemsOf(fieldAt(node, ...keys)?.value);
}

export function textsAt(node: Node | undefined, ...keys: string[]): string[] {
  return itemsAt(node, ...keys).map((item) => textOf(item.value) ?? '');
}

export function isReferenceList(node: Node | undefined): boolean {
  return node?.kind === 'list' && node.items.every(({ value }) => textAt(value, 'fileID') !== undefined);
}

/** The GUID in a reference. An empty reference, `{fileID: 0}`, has none. */
export function guidAt(node: Node | undefined, ...keys: string[]): string | undefined {
  return textAt(node, ...keys, 'guid')?.toLowerCase();
}
