// What can be done to an item of an ordered list: a rule, or an item of `groups`. The selection follows the item.
import { batch } from '@preact/signals';
import type { NewValue } from '../../../../pure/rule-text/values.js';
import { notify, selection } from '../store.js';
import { copy, insert, move, write } from './changes.js';
import { asFlag, asItems, inside, type ValuePlace, placeId, valueOf } from './documents.js';

export type ItemKind = 'rule' | 'group';

export const listOf = ({ file, path }: ValuePlace): ValuePlace => ({ file, path: path.slice(0, -1) });
export const positionOf = ({ path }: ValuePlace): number => path.at(-1) as number;
export const countIn = (list: ValuePlace): number => asItems(valueOf(list)).length;

export function select(kind: ItemKind, { file, path }: ValuePlace): void {
  selection.value = { kind, file, path };
}

export function isSelected(kind: ItemKind, place: ValuePlace): boolean {
  const selected = selection.value;
  return selected?.kind === kind && placeId(selected) === placeId(place);
}

function changeAndSelect(kind: ItemKind, item: ValuePlace, change: () => boolean): boolean {
  return batch(() => {
    const changed = change();
    if (changed) select(kind, item);
    return changed;
  });
}

export function addItem(kind: ItemKind, list: ValuePlace, position: number, value: NewValue): boolean {
  return changeAndSelect(kind, inside(list, position), () => insert(list, position, value));
}

export function moveItemTo(kind: ItemKind, item: ValuePlace, position: number): void {
  const list = listOf(item);
  if (position < 0 || position >= countIn(list) || position === positionOf(item)) return;
  changeAndSelect(kind, inside(list, position), () => move(list, positionOf(item), position));
}

export function duplicateItem(kind: ItemKind, item: ValuePlace): void {
  changeAndSelect(kind, inside(listOf(item), positionOf(item) + 1), () => copy(listOf(item), positionOf(item)));
}

export function deleteItem(kind: ItemKind, item: ValuePlace, title: string): void {
  batch(() => {
    if (!write(item, undefined)) return;
    const left = countIn(listOf(item));
    if (left === 0) selection.value = undefined;
    else select(kind, inside(listOf(item), Math.min(positionOf(item), left - 1)));
    notify(`Deleted "${title}". Undo brings it back.`);
  });
}

export function switchRule(rule: ValuePlace): boolean {
  const enabled = inside(rule, 'enabled');
  return write(enabled, asFlag(valueOf(enabled)) === false ? undefined : false);
}
