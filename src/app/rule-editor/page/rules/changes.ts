// Every change that a form makes to the text of a rule file.
import * as ruleText from '../../../../pure/rule-text/edit.js';
import type { NewValue, TextFormat } from '../../../../pure/rule-text/values.js';
import { edit, files, showInText } from '../store.js';
import { type ValuePlace, placeId } from './documents.js';

const formatOf = (file: string): TextFormat =>
  files.value.find(({ path }) => path === file)?.format === 'json' ? 'json' : 'yaml';

/** Keystrokes in one field become one step of Undo. */
export const typingIn = (place: ValuePlace): string => `typing ${placeId(place)}`;

/** Undefined removes the key or the item. */
export function write({ file, path }: ValuePlace, value: NewValue | undefined, mergeKey?: string): boolean {
  const format = formatOf(file);
  return edit(
    file,
    (text) =>
      value === undefined ? ruleText.removeValue(text, format, path) : ruleText.setValue(text, format, path, value),
    mergeKey,
  );
}

/** Sets or removes several keys of a mapping, as one step of Undo. */
export function writeKeys({ file, path }: ValuePlace, values: Readonly<Record<string, NewValue | undefined>>): boolean {
  const format = formatOf(file);
  return edit(file, (before) =>
    Object.entries(values).reduce(
      (text, [key, value]) =>
        value === undefined
          ? ruleText.removeValue(text, format, [...path, key])
          : ruleText.setValue(text, format, [...path, key], value),
      before,
    ),
  );
}

export function rename({ file, path }: ValuePlace, newKey: string): boolean {
  return edit(file, (text) => ruleText.renameKey(text, formatOf(file), path, newKey));
}

export function insert({ file, path }: ValuePlace, index: number, value: NewValue, mergeKey?: string): boolean {
  return edit(file, (text) => ruleText.insertItem(text, formatOf(file), path, index, value), mergeKey);
}

export function move({ file, path }: ValuePlace, from: number, to: number): boolean {
  return edit(file, (text) => ruleText.moveItem(text, formatOf(file), path, from, to));
}

export function copy({ file, path }: ValuePlace, index: number): boolean {
  return edit(file, (text) => ruleText.copyItem(text, formatOf(file), path, index));
}

export function showPlaceInText({ file, path }: ValuePlace): void {
  const text = files.value.find((open) => open.path === file)?.text ?? '';
  showInText(file, { offset: ruleText.rangeOf(text, formatOf(file), path)?.start ?? 0 });
}
