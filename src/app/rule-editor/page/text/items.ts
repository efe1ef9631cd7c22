// Finds the rules and the `groups` items in the text. It reads CodeMirror's syntax tree, which follows each keystroke
// cheaply and exists for a text with errors too.
import { jsonLanguage } from '@codemirror/lang-json';
import { ensureSyntaxTree, language, syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { KeyPath } from '../../model.js';

type SyntaxNode = ReturnType<typeof syntaxTree>['topNode'];

export interface TextItem {
  kind: 'rule' | 'group';
  path: KeyPath;
  from: number;
  to: number;
}

const MAPPINGS = ['BlockMapping', 'FlowMapping', 'Object'];
const LISTS = ['BlockSequence', 'FlowSequence', 'Array'];
const WRAPPERS = ['Document', 'Item', 'Anchored', 'Tagged'];
const LIST_ITEMS = ['Item', 'Object', 'Array', 'String', 'Number', 'True', 'False', 'Null'];
const MOST_MILLISECONDS_TO_PARSE = 200;

function childrenOf(node: SyntaxNode | undefined, names: readonly string[]): SyntaxNode[] {
  const children = [];
  for (let child = node?.firstChild; child; child = child.nextSibling)
    if (names.includes(child.name)) children.push(child);
  return children;
}

/** The mapping or the list that a node is or holds. */
function collectionIn(node: SyntaxNode | undefined): SyntaxNode | undefined {
  if (!node || MAPPINGS.includes(node.name) || LISTS.includes(node.name)) return node;
  return collectionIn(childrenOf(node, [...MAPPINGS, ...LISTS, ...WRAPPERS])[0]);
}

/** Every offset stays as it is. */
function blankComments(json: string): string {
  return json.replace(/"(?:[^"\\\n]|\\.)*"|(\/\/.*|\/\*[^]*?\*\/)/g, (token, comment) =>
    comment ? ' '.repeat(token.length) : token,
  );
}

function topNodeOf(state: EditorState): SyntaxNode {
  // CodeMirror's JSON has no comments, so it would count a rule that is commented out.
  if (state.facet(language) === jsonLanguage)
    return jsonLanguage.parser.parse(blankComments(state.doc.toString())).topNode;
  return (ensureSyntaxTree(state, state.doc.length, MOST_MILLISECONDS_TO_PARSE) ?? syntaxTree(state)).topNode;
}

function itemsOf(state: EditorState, root: KeyPath): TextItem[] {
  const member = (node: SyntaxNode | undefined, key: string | number): SyntaxNode | undefined =>
    childrenOf(collectionIn(node), ['Pair', 'Property']).find(
      ({ firstChild: name }) => name && state.sliceDoc(name.from, name.to).replace(/^["']|["']$/g, '') === key,
    );
  const entries = (node: SyntaxNode | undefined): SyntaxNode[] => childrenOf(collectionIn(node), LIST_ITEMS);
  const listed = (kind: TextItem['kind'], node: SyntaxNode | undefined, path: KeyPath): TextItem[] =>
    entries(node).map(({ from, to, prevSibling }, i) => ({
      kind,
      path: [...root, ...path, i],
      from: prevSibling?.name === '-' ? prevSibling.from : from,
      to: from + state.sliceDoc(from, to).trimEnd().length,
    }));

  const top = root.reduce(member, topNodeOf(state));
  return [
    ...listed('rule', top, []),
    ...listed('rule', member(top, 'rules'), ['rules']),
    ...entries(member(top, 'lists')).flatMap((list, i) => listed('rule', member(list, 'rules'), ['lists', i, 'rules'])),
    ...listed('group', member(top, 'groups'), ['groups']),
  ];
}

/** The item at the offset, or else the first item on the same line. */
export function itemAt(state: EditorState, offset: number, root: KeyPath): TextItem | undefined {
  const items = itemsOf(state, root);
  const line = state.doc.lineAt(offset);
  return (
    items.find(({ from, to }) => from <= offset && offset <= to) ??
    items.find(({ from, to }) => from <= line.to && line.from <= to)
  );
}

export function itemWithPath(state: EditorState, path: KeyPath, root: KeyPath): TextItem | undefined {
  return itemsOf(state, root).find((item) => item.path.join() === path.join());
}
