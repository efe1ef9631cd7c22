// Writes new values in the style of the file that they go into.
import { doubleQuoted, needsEscapes, quoted } from '../base/yaml-quotes.js';
import { columnOf, indentAt, startsLine } from './lines.js';
import type { TextNode, TextTree } from './tree.js';
import { hasKeys, isList, type NewValue } from './values.js';

/** We would read true and false as text, but a text editor that checks the file against the schema would not. */
const SPECIAL_WORD = /^(?:~|null|true|false|<<)$/i;
const SPECIAL_ANYWHERE = /^$|^[-?:,[\]{}#&*!|>'"%@`\s]|^\.\.\.|[:\s]$|:\s|\s#/;
const SPECIAL_IN_BRACKETS = /[,[\]{}]/;

function needsQuotes(text: string, inBrackets: boolean): boolean {
  // A dash starts an item only before a space.
  const withoutDash = text.replace(/^-(?=[\w.])/, 'a');
  return (
    SPECIAL_WORD.test(text) ||
    SPECIAL_ANYWHERE.test(withoutDash) ||
    needsEscapes(text) ||
    (inBrackets && SPECIAL_IN_BRACKETS.test(text))
  );
}

/** `like` is a scalar whose quotes to follow: the old value, or the item beside the new one. */
function yamlText(tree: TextTree, text: string, inBrackets: boolean, like?: TextNode): string {
  const quote = like?.kind === 'scalar' && like.start < like.end ? tree.text[like.start] : undefined;
  // Quotes that the old value needed are no sign of a style. Otherwise a space, typed between two words, would leave them.
  const quotedByChoice = (quote === '"' || quote === "'") && !needsQuotes(like?.value as string, inBrackets);
  if (!quotedByChoice && !needsQuotes(text, inBrackets)) return text;
  return quote === '"' ? doubleQuoted(text) : quoted(text);
}

export function keyText(tree: TextTree, key: string, inBrackets: boolean): string {
  return tree.isJson ? JSON.stringify(key) : yamlText(tree, key, inBrackets);
}

/** A scalar, a list of scalars, or an empty mapping. */
export function fitsOnOneLine(value: NewValue): boolean {
  if (isList(value)) return value.every((item) => !isList(item) && !hasKeys(item));
  return !hasKeys(value) || Object.keys(value).length === 0;
}

export function oneLineText(tree: TextTree, value: NewValue, inBrackets: boolean, like?: TextNode): string {
  if (isList(value)) return `[${value.map((item) => oneLineText(tree, item, true, like)).join(', ')}]`;
  if (hasKeys(value)) {
    const pairs = Object.entries(value).map(
      ([key, member]) => `${keyText(tree, key, true)}: ${oneLineText(tree, member, true)}`,
    );
    return pairs.length === 0 ? '{}' : `{ ${pairs.join(', ')} }`;
  }
  return typeof value === 'string' && !tree.isJson ? yamlText(tree, value, inBrackets, like) : JSON.stringify(value);
}

/** How much further than its key the file's first block of this kind is indented. */
function blockIndent(text: string, parent: TextNode | undefined, kind: TextNode['kind']): number | undefined {
  for (const { key, start, node } of parent?.members ?? []) {
    if (key !== undefined && node.isBlock && node.kind === kind)
      return columnOf(text, node.start) - columnOf(text, start);
    const nested = blockIndent(text, node, kind);
    if (nested !== undefined) return nested;
  }
  return undefined;
}

export function indented(lines: readonly string[], indent: string): string[] {
  return lines.map((line) => indent + line);
}

/** The lines of a block below its key, indented from the key's column. */
export function linesBelowKey(tree: TextTree, value: NewValue): string[] {
  const { text, root } = tree;
  const listIndent = blockIndent(text, root, 'list');
  // A list may stand in its key's column, but a mapping may not.
  const width = isList(value) ? listIndent : (blockIndent(text, root, 'mapping') ?? (listIndent || undefined));
  return indented(blockLines(tree, value), ' '.repeat(width ?? 2));
}

export function afterDash(lines: readonly string[], dash = '- '): string[] {
  return lines.map((line, i) => (i === 0 ? dash : ' '.repeat(dash.length)) + line);
}

/** A value in YAML's block style. */
export function blockLines(tree: TextTree, value: NewValue): string[] {
  if (fitsOnOneLine(value)) return [oneLineText(tree, value, false)];
  if (isList(value)) return value.flatMap((item) => afterDash(blockLines(tree, item)));
  return Object.entries(value as object).flatMap(([key, member]: [string, NewValue]) => {
    const head = `${keyText(tree, key, false)}:`;
    return fitsOnOneLine(member)
      ? `${head} ${oneLineText(tree, member, false)}`
      : [head, ...linesBelowKey(tree, member)];
  });
}

function jsonIndent({ text, root }: TextTree): string {
  const first = root?.members[0];
  return first && startsLine(text, first.start) ? indentAt(text, first.start) : '  ';
}

/** A value in JSON, with one member on each line. */
export function jsonLines(tree: TextTree, value: NewValue): string[] {
  if (fitsOnOneLine(value)) return [oneLineText(tree, value, true)];
  const members = Object.entries(value as object).flatMap(([key, member]: [string, NewValue], i, all) => {
    const head = isList(value) ? '' : `${JSON.stringify(key)}: `;
    const comma = i < all.length - 1 ? ',' : '';
    return `${head}${jsonLines(tree, member).join('\n')}${comma}`.split('\n');
  });
  const [open, close] = isList(value) ? ['[', ']'] : ['{', '}'];
  return [open, ...indented(members, jsonIndent(tree)), close];
}
