// Adds, removes, moves and copies the members of a list or a mapping that has at least one.
import {
  commaAfter,
  emptyLinesAfter,
  emptyLinesBefore,
  hasEmptyLinesBetweenItems,
  hasOwnLines,
  linesOf,
  memberAt,
} from './layout.js';
import {
  columnOf,
  deletion,
  indentAt,
  insertion,
  lineBreakOf,
  lineStart,
  nextLineStart,
  restOfLine,
  skip,
  type Splice,
  spliced,
  startsLine,
} from './lines.js';
import { afterDash, blockLines, indented, jsonLines, keyText, oneLineText } from './new-text.js';
import type { TextMember, TextNode, TextTree } from './tree.js';
import type { NewValue } from './values.js';

const ONLY_A_COMMA = /^\s*,\s*$/;

/** The text of a member that is to be placed: whole lines if the members have their own lines, and otherwise only itself. */
type MemberText = (withComma: boolean) => string;

function lastOf(parent: TextNode): TextMember {
  return memberAt(parent, parent.members.length - 1);
}

function deleteComma(text: string, member: TextMember): Splice[] {
  const comma = commaAfter(text, member);
  return comma === undefined ? [] : [deletion(comma, comma + 1)];
}

/** Puts a member beside the one at `index`. */
function place(
  tree: TextTree,
  parent: TextNode,
  side: 'before' | 'after',
  index: number,
  textOf: MemberText,
): Splice[] {
  const { text } = tree;
  const neighbour = memberAt(parent, index);
  if (!hasOwnLines(text, parent)) {
    const [first, second] = parent.members;
    const gap = first && second ? text.slice(first.end, second.start) : '';
    const comma = ONLY_A_COMMA.test(gap) ? gap : ', ';
    return side === 'before'
      ? [insertion(neighbour.start, textOf(false) + comma)]
      : [insertion(neighbour.end, comma + textOf(false))];
  }

  const { start, end } = linesOf(tree, parent, index);
  const gap = hasEmptyLinesBetweenItems(tree, parent) ? lineBreakOf(text) : '';
  if (side === 'before') return [insertion(start, textOf(!parent.isBlock) + gap)];
  if (parent.isBlock) return [insertion(end, gap + textOf(false))];
  const hasComma = commaAfter(text, neighbour) !== undefined;
  return [insertion(neighbour.end, hasComma ? '' : ','), insertion(end, gap + textOf(hasComma))];
}

/** Takes out a member that shares its line, with one comma. Comments stay. */
function takeFromLine(text: string, parent: TextNode, index: number): Splice[] {
  const member = memberAt(parent, index);
  const [previous, next] = [parent.members[index - 1], parent.members[index + 1]];
  if (next && ONLY_A_COMMA.test(text.slice(member.end, next.start))) return [deletion(member.start, next.start)];
  if (previous && ONLY_A_COMMA.test(text.slice(previous.end, member.start)))
    return [deletion(previous.end, member.end)];
  return [deletion(member.start, member.end), ...takeComma(text, parent, index)];
}

/** A member's own comma, or the one before it if it is last and has none. */
function takeComma(text: string, parent: TextNode, index: number): Splice[] {
  const ownComma = deleteComma(text, memberAt(parent, index));
  return ownComma.length > 0 || index === 0 ? ownComma : deleteComma(text, memberAt(parent, index - 1));
}

/** If a member's lines go, the comma before it may have to go too. */
function takeCommaBefore(text: string, parent: TextNode, index: number): Splice[] {
  const { start } = memberAt(parent, index);
  return parent.isBlock ? [] : takeComma(text, parent, index).filter((comma) => comma.start < start);
}

/** Takes out an item with its comments, and leaves no double gap. */
export function removeItem(tree: TextTree, list: TextNode, index: number): Splice[] {
  const { text } = tree;
  if (!hasOwnLines(text, list)) return takeFromLine(text, list, index);
  let { start, end } = linesOf(tree, list, index);
  const gapStart = emptyLinesBefore(text, start);
  if (index === list.members.length - 1) start = index > 0 ? gapStart : start;
  else if (index === 0 || gapStart < start) end = emptyLinesAfter(text, end);
  return [deletion(start, end), ...takeCommaBefore(text, list, index)];
}

/** Takes out a key. Its comments stay, because a form removes a key whenever its field is emptied for a new value. */
export function removeKey(tree: TextTree, mapping: TextNode, index: number): Splice[] {
  const { text } = tree;
  if (!hasOwnLines(text, mapping)) return takeFromLine(text, mapping, index);
  const { start, end } = memberAt(mapping, index);
  const commas = takeCommaBefore(text, mapping, index);
  // After a dash, what follows moves up into the key's place.
  if (!startsLine(text, start)) return [deletion(start, skip(text, end, /\s*/y))];
  const rest = skip(text, end, /[ \t,]*/y);
  if (restOfLine(text, rest).trim() !== '') return [deletion(start, rest), ...commas];
  return [deletion(lineStart(text, start), nextLineStart(text, end)), ...commas];
}

function itemText(tree: TextTree, list: TextNode, index: number, keepsAnchors: boolean): MemberText {
  const { text } = tree;
  const item = memberAt(list, index);
  const ownLines = hasOwnLines(text, list);
  const range = ownLines ? linesOf(tree, list, index) : item;
  const anchors = keepsAnchors ? [] : tree.anchors.filter(({ start }) => start >= item.start && start < item.end);
  const changes = anchors.map(({ start, end }) =>
    text[end] === ' ' || text[start - 1] !== ' ' ? deletion(start, skip(text, end, / */y)) : deletion(start - 1, end),
  );
  if (ownLines && !list.isBlock) changes.push(...deleteComma(text, item));
  return (withComma) => spliced(text, [...changes, insertion(item.end, withComma ? ',' : '')], range);
}

export function moveMember(tree: TextTree, list: TextNode, from: number, to: number): Splice[] {
  const side = to < from ? 'before' : 'after';
  return [...removeItem(tree, list, from), ...place(tree, list, side, to, itemText(tree, list, from, true))];
}

/** The copy has no anchors. With them, the aliases below would follow the copy instead of the original. */
export function copyMember(tree: TextTree, list: TextNode, index: number): Splice[] {
  return place(tree, list, 'after', index, itemText(tree, list, index, false));
}

function isOnOneLine(text: string, { start, end }: TextNode): boolean {
  return nextLineStart(text, start) > end;
}

/** The lines of a new item, or of a new key with its value, in the style of its neighbour. */
function newLines(tree: TextTree, parent: TextNode, neighbour: TextMember, value: NewValue, key?: string): string[] {
  const { text, isJson } = tree;
  const like = key === undefined ? neighbour.node : undefined;
  const likeOneLine = like !== undefined && !like.isBlock && like.members.length > 0 && isOnOneLine(text, like);
  if (!parent.isBlock) {
    const spreads = isJson && !likeOneLine && !isOnOneLine(text, parent);
    const lines = spreads ? jsonLines(tree, value) : [oneLineText(tree, value, true, like)];
    return key === undefined ? lines : lines.with(0, `${keyText(tree, key, true)}: ${lines[0]}`);
  }
  if (key !== undefined) return blockLines(tree, { [key]: value });
  const dash = /^- +(?=[^\s#])/.exec(restOfLine(text, neighbour.start))?.[0];
  const onOneLine = likeOneLine || typeof value !== 'object';
  return afterDash(onOneLine ? [oneLineText(tree, value, false, like)] : blockLines(tree, value), dash);
}

/** Adds an item, or with `key` a key, so that it has the position `index`. */
export function addMember(tree: TextTree, parent: TextNode, index: number, value: NewValue, key?: string): Splice[] {
  const { text } = tree;
  const lineBreak = lineBreakOf(text);
  const neighbour = parent.members[index] ?? lastOf(parent);
  const indent = parent.isBlock ? ' '.repeat(columnOf(text, neighbour.start)) : indentAt(text, neighbour.start);
  const lines = newLines(tree, parent, neighbour, value, key);
  // The first key may follow a dash, and the comments above it are about the whole mapping.
  if (parent.isBlock && key !== undefined && index === 0)
    return [insertion(neighbour.start, lines.map((line) => line + lineBreak + indent).join(''))];

  const written = indented(lines, indent).join(lineBreak);
  const textOf: MemberText = hasOwnLines(text, parent)
    ? (withComma) => written + (withComma ? ',' : '') + lineBreak
    : () => written.slice(indent.length);
  // An item stays below a heading that stands over its neighbour. A key stays with the keys above it.
  const goesBefore = index === 0 || (key === undefined && index < parent.members.length);
  return goesBefore ? place(tree, parent, 'before', index, textOf) : place(tree, parent, 'after', index - 1, textOf);
}
