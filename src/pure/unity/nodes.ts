/** Offsets into a file's text. Fields and list items span whole lines. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

export interface Item extends TextRange {
  readonly value: YamlNode;
}

export interface Field extends Item {
  readonly key: string;
  /** The key as the file spells it, if that is a legacy name. */
  readonly legacyKey?: string;
}

export type YamlNode =
  | { readonly kind: 'scalar'; readonly text: string }
  | { readonly kind: 'map'; readonly fields: readonly Field[]; readonly inline?: true }
  | { readonly kind: 'list'; readonly items: readonly Item[] };

/** One `--- !u!` document. */
export interface UnityObject extends TextRange {
  readonly fileId: string;
  readonly body: YamlNode;
}

export function fieldsOf(node: YamlNode | undefined): readonly Field[] {
  return node?.kind === 'map' ? node.fields : [];
}

export function fieldAt(node: YamlNode | undefined, ...keys: string[]): Field | undefined {
  let field: Field | undefined;
  for (const key of keys) {
    field = fieldsOf(node).find((candidate) => candidate.key === key);
    node = field?.value;
  }
  return field;
}

export function textOf(node: YamlNode | undefined): string | undefined {
  return node?.kind === 'scalar' ? node.text : undefined;
}

export function textAt(node: YamlNode | undefined, ...keys: string[]): string | undefined {
  return textOf(fieldAt(node, ...keys)?.value);
}

export function itemsOf(node: YamlNode | undefined): readonly Item[] {
  return node?.kind === 'list' ? node.items : [];
}

export function itemsAt(node: YamlNode | undefined, ...keys: string[]): readonly Item[] {
  return itemsOf(fieldAt(node, ...keys)?.value);
}

export function textsAt(node: YamlNode | undefined, ...keys: string[]): string[] {
  return itemsAt(node, ...keys).map((item) => textOf(item.value) ?? '');
}

export function isReferenceList(node: YamlNode | undefined): boolean {
  return node?.kind === 'list' && node.items.every(({ value }) => textAt(value, 'fileID') !== undefined);
}

/** The GUID in a reference. An empty reference, `{fileID: 0}`, has none. */
export function guidAt(node: YamlNode | undefined, ...keys: string[]): string | undefined {
  return textAt(node, ...keys, 'guid')?.toLowerCase();
}
