// The values of a rule file, apart from how they are written.
import type { ValuePath } from '../base/shape.js';

export type TextFormat = 'yaml' | 'json';

/** A value as it is read. Every scalar but null is text, so 007 stays '007' and true is 'true'. */
export type TextValue = string | null | TextValue[] | { [key: string]: TextValue };

/** A value to write. A string always stays text. */
export type NewValue = string | number | boolean | null | readonly NewValue[] | NewMapping;

interface NewMapping {
  readonly [key: string]: NewValue;
}

/** The text cannot be read, or the edit cannot be made safely. The message is for the user. */
export class EditRefused extends Error {}

export function isList(value: NewValue | undefined): value is readonly NewValue[] {
  return Array.isArray(value);
}

export function hasKeys(value: NewValue | undefined): value is NewMapping {
  return typeof value === 'object' && value !== null && !isList(value);
}

/** YAML gives '' for a key with nothing after it. */
function isBlank(value: NewValue | undefined): value is undefined | null | '' {
  return value === undefined || value === null || value === '';
}

export function valueAt(root: TextValue | undefined, path: ValuePath): TextValue | undefined;
export function valueAt(root: NewValue | undefined, path: ValuePath): NewValue | undefined;
export function valueAt(root: NewValue | undefined, path: ValuePath): NewValue | undefined {
  let value = root;
  for (const step of path) {
    if (typeof step === 'number') value = isList(value) ? value[step] : undefined;
    else value = hasKeys(value) && Object.hasOwn(value, step) ? value[step] : undefined;
  }
  return value;
}

/** The items of a list. Many keys take a single item without a list around it, as in `labels: ui`. */
export function itemsOf(value: NewValue | undefined): readonly NewValue[] {
  if (isList(value)) return value;
  return isBlank(value) ? [] : [value];
}

/** A copy of `root` with another value at `path`, or without that value if it is undefined. Missing parents are made. */
export function withValueAt(root: NewValue | undefined, path: ValuePath, value: NewValue | undefined): NewValue {
  const [step, ...rest] = path;
  if (step === undefined) return value === undefined ? {} : value;
  const changed = (old: NewValue | undefined): NewValue | undefined =>
    rest.length === 0 ? value : withValueAt(old, rest, value);

  if (typeof step === 'number') {
    const items = itemsOf(root);
    if (step < 0 || step > items.length) throw noSuchItem(step);
    const item = changed(items[step]);
    return item === undefined ? items.toSpliced(step, 1) : items.toSpliced(step, 1, item);
  }
  if (!hasKeys(root) && !isBlank(root)) {
    throw new EditRefused(
      `"${step}" cannot be set, because the file has ${isList(root) ? 'a list' : 'text'} where keys belong. Correct the text first.`,
    );
  }
  const entries = new Map(Object.entries(hasKeys(root) ? root : {}));
  const member = changed(entries.get(step));
  if (member === undefined) entries.delete(step);
  else entries.set(step, member);
  return Object.fromEntries(entries);
}

export function noSuchItem(index: number): EditRefused {
  return new EditRefused(`The list has no item ${index + 1}.`);
}

/** Whether the two are the same once they are written and read again. The order of keys does not count. */
export function readsTheSame(a: NewValue | undefined, b: NewValue | undefined): boolean {
  if (a === b) return true;
  if (isList(a) && isList(b)) return a.length === b.length && a.every((item, i) => readsTheSame(item, b[i]));
  if (hasKeys(a) && hasKeys(b)) {
    const keys = Object.keys(a);
    return keys.length === Object.keys(b).length && keys.every((key) => readsTheSame(a[key], valueAt(b, [key])));
  }
  const isText = (value: NewValue | undefined): boolean => value !== undefined && typeof value !== 'object';
  return isText(a) && isText(b) && String(a) === String(b);
}
