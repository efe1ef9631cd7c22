// Which lines, comments and commas belong to the members of a list or a mapping.
import { columnOf, indentAt, lineStart, nextLineStart, restOfLine, skip, startsLine } from './lines.js';
import type { TextMember, TextNode, TextSpan, TextTree } from './tree.js';

const SPACE_AND_COMMENTS = /(?:\s+|#.*|\/\/.*|\/\*[^]*?\*\/)*/y;
const ONLY_COMMA_AND_COMMENT = /^[ \t]*,?[ \t]*(?:#.*|\/\/.*|\/\*(?:(?!\*\/).)*\*\/[ \t]*)?\r?\n$/;

export function memberAt(parent: TextNode, index: number): TextMember {
  return parent.members[index] as TextMember;
}

/** The position of the comma after a member in brackets, if there is one. */
export function commaAfter(text: string, { end }: TextMember): number | undefined {
  const next = skip(text, end, SPACE_AND_COMMENTS);
  return text[next] === ',' ? next : undefined;
}

/** Whether no two members share a line, so that they can be added, moved and removed as whole lines. */
export function hasOwnLines(text: string, { isBlock, members }: TextNode): boolean {
  const isAlone = (member: TextMember): boolean =>
    startsLine(text, member.start) &&
    ONLY_COMMA_AND_COMMENT.test(restOfLine(text, member.end)) &&
    (commaAfter(text, member) ?? 0) < nextLineStart(text, member.end);
  return isBlock || (members.length > 0 && members.every(isAlone));
}

/** The start of the comment that fills the line before `at`, if there is one. */
function commentAbove({ text, isJson }: TextTree, at: number): number | undefined {
  const above = lineStart(text, at - 1);
  const line = text.slice(above, at).trim();
  // The schema's line is about the whole file.
  if (!isJson) return /^#(?! *yaml-language-server:)/.test(line) ? above : undefined;
  if (line.startsWith('//')) return above;
  const opening = line.endsWith('*/') ? text.lastIndexOf('/*', at - 1) : -1;
  return opening !== -1 && startsLine(text, opening) ? lineStart(text, opening) : undefined;
}

/** The end of a member's last line. Comments below it count if they are indented further, like a key that is commented out. */
function endOfLines({ text, isJson }: TextTree, member: TextMember): number {
  const column = columnOf(text, member.start);
  let end = nextLineStart(text, member.end);
  while (!isJson && /^ *#/.test(restOfLine(text, end)) && indentAt(text, end).length > column)
    end = nextLineStart(text, end);
  return end;
}

/** The whole lines of a member, with the comments directly above it. */
export function linesOf(tree: TextTree, parent: TextNode, index: number): TextSpan {
  const member = memberAt(parent, index);
  const limit = index > 0 ? endOfLines(tree, memberAt(parent, index - 1)) : 0;
  let start = lineStart(tree.text, member.start);
  while (start > limit) {
    const comment = commentAbove(tree, start);
    if (comment === undefined) break;
    start = comment;
  }
  return { start, end: endOfLines(tree, member) };
}

/** The start of the empty lines that end at `at`, which is the start of a line. */
export function emptyLinesBefore(text: string, at: number): number {
  let start = at;
  while (start > 0 && text.slice(lineStart(text, start - 1), start).trim() === '') start = lineStart(text, start - 1);
  return start;
}

export function emptyLinesAfter(text: string, at: number): number {
  return skip(text, at, /(?:[ \t]*\r?\n)*/y);
}

/** Whether most items have an empty line between them. A list of one rule gets them, as `init` writes it. */
export function hasEmptyLinesBetweenItems(tree: TextTree, list: TextNode): boolean {
  const { kind, members } = list;
  if (kind !== 'list') return false;
  if (members.length === 1) return memberAt(list, 0).node.isBlock;
  const spaced = members.slice(0, -1).filter((member) => {
    const end = endOfLines(tree, member);
    return emptyLinesAfter(tree.text, end) > end;
  });
  return spaced.length * 2 > members.length - 1;
}
