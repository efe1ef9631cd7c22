// Reads the rule files' texts for the forms. The forms keep no values of their own.
import { computed } from '@preact/signals';
import { readDocument } from '../../../../pure/rule-text/edit.js';
import { itemsOf, type TextValue, valueAt } from '../../../../pure/rule-text/values.js';
import type { KeyPath, RuleError } from '../../model.js';
import { errors, files } from '../store.js';

/** Where a value is written. */
export interface ValuePlace {
  readonly file: string;
  readonly path: KeyPath;
}

export type Mapping = Readonly<Record<string, TextValue>>;

interface ReadText {
  readonly text: string;
  readonly value?: TextValue;
  /** Why the text cannot be read. */
  readonly problem?: string;
}

const lastRead = new Map<string, ReadText>();

function read(file: string, text: string, format: 'yaml' | 'json'): ReadText {
  let result = lastRead.get(file);
  if (result?.text === text) return result;
  try {
    result = { text, value: readDocument(text, format) };
  } catch (error) {
    result = { text, problem: (error as Error).message };
  }
  lastRead.set(file, result);
  return result;
}

export const documents = computed(
  () =>
    new Map(
      files.value.flatMap(({ path, text, format }) => (format === 'asset' ? [] : [[path, read(path, text, format)]])),
    ) as ReadonlyMap<string, ReadText>,
);

export const inside = ({ file, path }: ValuePlace, ...steps: KeyPath): ValuePlace => ({
  file,
  path: [...path, ...steps],
});

export const placeId = ({ file, path }: ValuePlace): string => JSON.stringify([file, ...path]);

export function valueOf({ file, path }: ValuePlace): TextValue | undefined {
  const value = documents.value.get(file)?.value;
  return value === undefined ? undefined : valueAt(value, path);
}

export function asMapping(value: TextValue | undefined): Mapping | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Mapping) : undefined;
}

/** A key that takes a list also takes one item without a list around it. */
export function asItems(value: TextValue | undefined): readonly TextValue[] {
  return itemsOf(value) as readonly TextValue[];
}

/** Undefined if the value is not one of the words for true and false. */
export function asFlag(value: TextValue | undefined): boolean | undefined {
  if (typeof value !== 'string') return undefined;
  if (/^(?:true|yes|on)$/i.test(value)) return true;
  return /^(?:false|no|off)$/i.test(value) ? false : undefined;
}

export function isLocked(path: string): boolean {
  return files.value.find((file) => file.path === path)?.readOnly ?? true;
}

/** The errors of a value and of everything in it. */
export function errorsIn({ file, path }: ValuePlace): RuleError[] {
  return errors.value.filter(
    ({ file: errorFile, keyPath }) => errorFile === file && keyPath && path.every((step, i) => keyPath[i] === step),
  );
}
