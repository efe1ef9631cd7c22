// Edits of a rule file's text. Each changes only its own range, and returns the new text or throws EditRefused.
//
// An edit is made twice: on the values, which is simple, and on the text. The new text is then read again, and must give
// those values. So an unusual layout, or an anchor that another rule uses, cannot lead to a wrong file.
import type { ValuePath } from '../base/shape.js';
import { jsonTree } from './json-tree.js';
import { lineBreakOf, type Splice, spliced } from './lines.js';
import { addMember, copyMember, moveMember, removeItem, removeKey } from './members.js';
import { fitsOnOneLine, keyText } from './new-text.js';
import { firstValue, type WrittenValue, removeOnlyMember, replaceValue } from './replace.js';
import type { TextNode, TextSpan, TextTree } from './tree.js';
import {
  EditRefused,
  hasKeys,
  isList,
  itemsOf,
  type NewValue,
  noSuchItem,
  readsTheSame,
  type TextFormat,
  type TextValue,
  valueAt,
  withValueAt,
} from './values.js';
import { yamlTree } from './yaml-tree.js';

const BYTE_ORDER_MARK = '\ufeff';
const LONG_LISTS = new Set(['rules', 'lists', 'groups']);

/** An edit reads the text that it returns, and a form then reads it again. */
const recentTrees: TextTree[] = [];
const RECENT_TREE_COUNT = 4;

function treeOf(text: string, format: TextFormat): TextTree {
  const isJson = format === 'json';
  const known = recentTrees.find((tree) => tree.isJson === isJson && tree.text === text);
  if (known) return known;
  let tree;
  try {
    tree = isJson ? jsonTree(text) : yamlTree(text);
  } catch (error) {
    throw error instanceof RangeError ? new EditRefused('The values nest too deeply. Correct the text first.') : error;
  }
  if (recentTrees.unshift(tree) > RECENT_TREE_COUNT) recentTrees.pop();
  return tree;
}

function markOf(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
}

function topValue({ root }: TextTree): TextValue {
  return root ? root.value : {};
}

function indexOfStep({ kind, members }: TextNode, step: string | number): number {
  if (typeof step === 'string') return members.findIndex(({ key }) => key === step);
  return kind === 'list' && step in members ? step : -1;
}

/** Follows the path as far as it is written in the text. It ends at an alias, and at a key that is missing or merged. */
function follow(root: TextNode, path: ValuePath): WrittenValue & { readonly depth: number } {
  let place: WrittenValue = { node: root };
  for (const [depth, step] of path.entries()) {
    const member = place.node.members[indexOfStep(place.node, step)];
    if (!member) return { ...place, depth };
    place = { node: member.node, owner: { parent: place.node, member } };
  }
  return { ...place, depth: path.length };
}

/** A name comes first, and a setting before the long lists, where a reader finds it. */
function indexOfNewKey({ members }: TextNode, key: string, value: NewValue): number {
  if (key === 'name') return 0;
  const isSetting = fitsOnOneLine(value) && !LONG_LISTS.has(key);
  const firstLongList = members.findIndex((member) => LONG_LISTS.has(member.key ?? ''));
  return isSetting && firstLongList !== -1 ? firstLongList : members.length;
}

/** The splices for an edit at a value that is written in the text. Undefined to write the whole value anew. */
type EditInPlace = (tree: TextTree, place: WrittenValue) => Splice[] | undefined;

function splicesFor(tree: TextTree, path: ValuePath, wanted: NewValue, editInPlace?: EditInPlace): Splice[] {
  if (!tree.root) return firstValue(tree, wanted);
  const place = follow(tree.root, path);
  const { node, depth } = place;
  const step = path[depth];
  const wantedAt = (length: number): NewValue => valueAt(wanted, path.slice(0, length)) as NewValue;
  if (node.members.length === 0) return replaceValue(tree, place, wantedAt(depth));
  if (step === undefined) return editInPlace?.(tree, place) ?? replaceValue(tree, place, wantedAt(depth));

  const value = wantedAt(depth + 1);
  if (typeof step === 'string') return addMember(tree, node, indexOfNewKey(node, step, value), value, step);
  return node.kind === 'list' ? addMember(tree, node, step, value) : replaceValue(tree, place, wantedAt(depth));
}

function refusalFor({ anchors }: TextTree): EditRefused {
  return new EditRefused(
    anchors.length > 0
      ? 'This value is shared with another part of the file, through a YAML anchor (&name) and an alias (*name). The form cannot change only this one. Make the change in the text.'
      : 'The form cannot make this change safely, because of how this part of the file is written. Make the change in the text.',
  );
}

function readsAs(text: string, format: TextFormat, wanted: NewValue): boolean {
  try {
    return readsTheSame(topValue(treeOf(text, format)), wanted);
  } catch (error) {
    if (error instanceof EditRefused) return false;
    throw error;
  }
}

/** Gives the file `value` at `path`. */
function edit(text: string, format: TextFormat, path: ValuePath, value: NewValue, editInPlace?: EditInPlace): string {
  const mark = markOf(text);
  const tree = treeOf(text.slice(mark.length), format);
  const wanted = withValueAt(topValue(tree), path, value);

  // The edits work on whole lines, so the last line gets a line break for the time being.
  const missingBreak = /(?:^|\n)$/.test(tree.text) ? '' : lineBreakOf(tree.text);
  const padded = { ...tree, text: tree.text + missingBreak };
  let result = spliced(padded.text, splicesFor(padded, path, wanted, editInPlace));
  if (missingBreak) result = result.replace(/\r?\n$/, '');
  if (!readsAs(result, format, wanted)) throw refusalFor(tree);
  return mark + result;
}

/** The file's values, with aliases and merges filled in. An empty file gives {}. Do not change the result. */
export function readDocument(text: string, format: TextFormat): TextValue {
  return topValue(treeOf(text.slice(markOf(text).length), format));
}

/** Where a value is written, with its key or its dash. */
export function rangeOf(text: string, format: TextFormat, path: ValuePath): TextSpan | undefined {
  const offset = markOf(text).length;
  const { root } = treeOf(text.slice(offset), format);
  const place = root && follow(root, path);
  if (place?.depth !== path.length) return undefined;
  const { start, end } = place.owner?.member ?? place.node;
  return { start: start + offset, end: end + offset };
}

/** Changes only the items that differ, so that the others keep their quotes and comments. */
function setItems(
  text: string,
  format: TextFormat,
  path: ValuePath,
  old: readonly NewValue[],
  items: readonly NewValue[],
): string {
  const isAmong = (item: NewValue | undefined, others: readonly NewValue[]): boolean =>
    others.some((other) => readsTheSame(item, other));
  const left = [...old];
  let result = text;
  for (const [index, item] of items.entries()) {
    const later = items.slice(index + 1);
    // An old item that is not wanted goes before a kept one takes its place, so that its comment goes with it.
    while (isAmong(item, left) && !isAmong(left[0], [item, ...later])) {
      result = removeValue(result, format, [...path, index]);
      left.shift();
    }
    const found = left.findIndex((other) => readsTheSame(item, other));
    if (found !== -1) {
      result = moveItem(result, format, path, index + found, index);
      left.splice(found, 1);
    } else if (left.length === 0 || isAmong(left[0], later)) {
      result = insertItem(result, format, path, index, item);
    } else {
      result = setValue(result, format, [...path, index], item);
      left.shift();
    }
  }
  return left.reduce<string>((current) => removeValue(current, format, [...path, items.length]), result);
}

/** Sets a value, and makes its parents if they are missing. */
export function setValue(text: string, format: TextFormat, path: ValuePath, value: NewValue): string {
  const old = valueAt(readDocument(text, format), path);
  if (readsTheSame(old, value)) return text;
  if (isList(old) && isList(value) && old.length > 0) return setItems(text, format, path, old, value);
  if (!hasKeys(old) || !hasKeys(value)) return edit(text, format, path, value);

  let result = text;
  for (const [key, member] of Object.entries(value)) result = setValue(result, format, [...path, key], member);
  for (const key of Object.keys(old))
    if (!Object.hasOwn(value, key)) result = removeValue(result, format, [...path, key]);
  return result;
}

/** Removes a key, or an item with its comments. If it is not there, nothing changes. */
export function removeValue(text: string, format: TextFormat, path: ValuePath): string {
  const document = readDocument(text, format);
  const step = path.at(-1);
  if (step === undefined || valueAt(document, path) === undefined) return text;
  const parentPath = path.slice(0, -1);
  const rest = withValueAt(valueAt(document, parentPath), [step], undefined);
  return edit(text, format, parentPath, rest, (tree, place) => {
    const index = indexOfStep(place.node, step);
    if (index === -1) throw refusalFor(tree);
    if (place.node.members.length === 1) return removeOnlyMember(tree, place);
    return (typeof step === 'number' ? removeItem : removeKey)(tree, place.node, index);
  });
}

/** Gives a key another name. Its value, its place and its comments stay. If it is not there, nothing changes. */
export function renameKey(text: string, format: TextFormat, path: ValuePath, newKey: string): string {
  const parentPath = path.slice(0, -1);
  const parent = valueAt(readDocument(text, format), parentPath);
  const oldKey = path.at(-1);
  if (!hasKeys(parent) || typeof oldKey !== 'string' || !Object.hasOwn(parent, oldKey) || oldKey === newKey)
    return text;
  if (Object.hasOwn(parent, newKey)) throw new EditRefused(`The key "${newKey}" is there already.`);
  const renamed = Object.fromEntries(
    Object.entries(parent).map(([key, value]) => [key === oldKey ? newKey : key, value]),
  );
  return edit(text, format, parentPath, renamed, (tree, { node }) => {
    const keyRange = node.members[indexOfStep(node, oldKey)]?.keyRange;
    if (!keyRange) throw refusalFor(tree);
    return [{ start: keyRange.start, end: keyRange.end, text: keyText(tree, newKey, !node.isBlock) }];
  });
}

function itemsAt(text: string, format: TextFormat, listPath: ValuePath): readonly NewValue[] {
  const document = readDocument(text, format);
  return itemsOf(listPath.length === 0 && readsTheSame(document, {}) ? [] : valueAt(document, listPath));
}

function itemAt(items: readonly NewValue[], index: number): NewValue {
  const item = items[index];
  if (item === undefined) throw noSuchItem(index);
  return item;
}

/** An edit of a list. A single item without a list around it is written anew, as a list. */
function inList(splicesOf: (tree: TextTree, list: TextNode) => Splice[]): EditInPlace {
  return (tree, { node }) => (node.kind === 'list' ? splicesOf(tree, node) : undefined);
}

/** Adds an item so that it has the position `index`, and makes the list if it is missing. */
export function insertItem(
  text: string,
  format: TextFormat,
  listPath: ValuePath,
  index: number,
  value: NewValue,
): string {
  const items = itemsAt(text, format, listPath);
  if (index < 0 || index > items.length) throw noSuchItem(index);
  const add = inList((tree, list) => addMember(tree, list, index, value));
  return edit(text, format, listPath, items.toSpliced(index, 0, value), add);
}

/** Moves an item with its comments. `to` is its position afterwards. */
export function moveItem(text: string, format: TextFormat, listPath: ValuePath, from: number, to: number): string {
  const items = itemsAt(text, format, listPath);
  const moved = items.toSpliced(from, 1).toSpliced(to, 0, itemAt(items, from));
  if (!(to in items)) throw noSuchItem(to);
  const move = inList((tree, list) => moveMember(tree, list, from, to));
  return from === to ? text : edit(text, format, listPath, moved, move);
}

/** Puts a copy of an item, with its comments, directly after it. */
export function copyItem(text: string, format: TextFormat, listPath: ValuePath, index: number): string {
  const items = itemsAt(text, format, listPath);
  const copy = inList((tree, list) => copyMember(tree, list, index));
  return edit(text, format, listPath, items.toSpliced(index, 0, itemAt(items, index)), copy);
}
