// Writes a whole value in the place of another.
import {
  columnOf,
  deletion,
  indentAt,
  insertion,
  lineBreakOf,
  lineStart,
  nextLineStart,
  type Splice,
  spliced,
  startsLine,
} from './lines.js';
import { removeItem, removeKey } from './members.js';
import { blockLines, fitsOnOneLine, indented, jsonLines, linesBelowKey, oneLineText } from './new-text.js';
import type { TextMember, TextNode, TextTree } from './tree.js';
import type { NewValue } from './values.js';

/** A value in the text. The file's top value has no parent. */
export interface WrittenValue {
  readonly node: TextNode;
  readonly owner?: { readonly parent: TextNode; readonly member: TextMember };
}

function wholeLines(text: string, lines: readonly string[]): string {
  return lines.map((line) => line + lineBreakOf(text)).join('');
}

/** Lines that start in the middle of a line of the text. */
function continued(text: string, lines: readonly string[], indent: string): string {
  return lines.join(lineBreakOf(text) + indent);
}

/** The first value of a file that is empty, or has only comments. */
export function firstValue(tree: TextTree, value: NewValue): Splice[] {
  const lines = tree.isJson ? jsonLines(tree, value) : blockLines(tree, value);
  return [insertion(tree.text.length, wholeLines(tree.text, lines))];
}

function replaceInBlock(tree: TextTree, member: TextMember, value: NewValue): Splice[] {
  const { text } = tree;
  const { node, headEnd, key } = member;
  if (fitsOnOneLine(value) && !node.isBlock && node.start < node.end)
    return [{ start: node.start, end: node.end, text: oneLineText(tree, value, false, node) }];

  const isBelow = node.start > headEnd && startsLine(text, node.start);
  const lineAfter = nextLineStart(text, node.end);
  const old = isBelow ? deletion(lineStart(text, node.start), lineAfter) : deletion(headEnd, node.end);
  if (fitsOnOneLine(value)) return [insertion(headEnd, ` ${oneLineText(tree, value, false)}`), old];

  const indent = ' '.repeat(columnOf(text, member.start));
  if (key === undefined && headEnd === member.start + 1)
    return [insertion(headEnd, ` ${continued(text, blockLines(tree, value), `${indent}  `)}`), old];
  const lines = key === undefined ? indented(blockLines(tree, value), '  ') : linesBelowKey(tree, value);
  return [old, insertion(lineAfter, wholeLines(text, indented(lines, indent)))];
}

/** The comments between two empty brackets. */
function commentsInside(text: string, node: TextNode): string {
  const isEmpty = (node.kind === 'list' || node.kind === 'mapping') && node.members.length === 0;
  const inside = isEmpty ? text.slice(node.start + 1, node.end - 1) : '';
  return inside.trim() === '' ? '' : inside;
}

export function replaceValue(tree: TextTree, { node, owner }: WrittenValue, value: NewValue): Splice[] {
  const { text, isJson } = tree;
  const comments = typeof value === 'object' && value !== null ? commentsInside(text, node) : '';
  if (owner?.parent.isBlock && !comments) return replaceInBlock(tree, owner.member, value);

  let lines = [oneLineText(tree, value, true, node)];
  if (isJson) lines = jsonLines(tree, value);
  else if (!owner && !comments) lines = blockLines(tree, value);
  let written = continued(text, lines, indentAt(text, node.start));
  if (comments) written = written.slice(0, -1).trimEnd() + comments + written.slice(-1);
  // In brackets, YAML allows a key with nothing after it, and even without its colon.
  if (node.start === node.end) written = `${text[node.start - 1] === ':' ? '' : ':'} ${written}`;
  return [{ start: node.start, end: node.end, text: written }];
}

/** Removes the only member. A block cannot be empty, so it becomes [] or {}. */
export function removeOnlyMember(tree: TextTree, { node, owner }: WrittenValue): Splice[] {
  const { text } = tree;
  const brackets = node.kind === 'list' ? '[]' : '{}';
  const inPlace = [{ start: node.start, end: node.end, text: brackets }];
  const removal = node.kind === 'list' ? removeItem(tree, node, 0) : removeKey(tree, node, 0);
  if (!node.isBlock) return /^.\s*.$/.test(spliced(text, removal, node)) ? inPlace : removal;
  if (!owner) return node.kind === 'list' ? inPlace : removal;
  return startsLine(text, node.start) ? [insertion(owner.member.headEnd, ` ${brackets}`), ...removal] : inPlace;
}
