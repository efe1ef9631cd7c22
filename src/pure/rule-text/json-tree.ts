// Reads JSON with positions. As in config/parse-json.ts, comments and trailing commas are allowed.
import { type Node, type ParseError, parseTree } from 'jsonc-parser';
import { type TextMember, type TextNode, type TextTree, unreadable } from './tree.js';

function memberOf(text: string, child: Node): TextMember {
  const [key, value] = child.type === 'property' ? (child.children as [Node, Node]) : [undefined, child];
  const node = nodeOf(text, value);
  const keyRange = key && { start: key.offset, end: key.offset + key.length };
  return { key: key?.value, keyRange, start: child.offset, headEnd: node.start, end: node.end, node };
}

function nodeOf(text: string, { type, offset, length, value, children = [] }: Node): TextNode {
  const members = children.map((child) => memberOf(text, child));
  const common = { start: offset, end: offset + length, isBlock: false, members };
  if (type === 'array') return { ...common, kind: 'list', value: members.map(({ node }) => node.value) };
  if (type === 'string' || type === 'null') return { ...common, kind: 'scalar', value };
  if (type !== 'object') return { ...common, kind: 'scalar', value: text.slice(offset, offset + length) };

  const values = new Map<string, TextNode['value']>();
  for (const { key = '', start, node } of members) {
    if (values.has(key)) throw unreadable(text, start, `has the key "${key}" a second time`);
    values.set(key, node.value);
  }
  return { ...common, kind: 'mapping', value: Object.fromEntries(values) };
}

export function jsonTree(text: string): TextTree {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) throw unreadable(text, errors[0].offset, 'is not valid JSON');
  return { text, isJson: true, root: root && nodeOf(text, root), anchors: [] };
}
