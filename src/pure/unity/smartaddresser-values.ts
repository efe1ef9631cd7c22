import type { AddrulesError } from '../base/errors.js';
import { type Field, fieldAt, fieldsOf, type Item, itemsOf, textOf } from './nodes.js';
import { damaged, type UnityFile } from './unity-file.js';

/** A reference to an asset. Its GUID is undefined if it is null. */
export interface Reference {
  readonly guid: string | undefined;
  readonly fileId: string;
  readonly line: number;
}

/** A value in an asset of SmartAddresser. Asking for a field that it does not have throws an error that names the line. */
export class StoredValue {
  constructor(
    private readonly source: UnityFile,
    private readonly lineOf: (offset: number) => number,
    private readonly item: Item,
    private readonly name: string,
  ) {}

  get line(): number {
    return this.lineOf(this.item.start);
  }

  fault(cause: string): AddrulesError {
    return damaged(this.source, cause, this.item.start);
  }

  has(key: string): boolean {
    return fieldAt(this.item.value, key) !== undefined;
  }

  at(...keys: string[]): StoredValue {
    return keys.reduce((parent: StoredValue, key) => {
      const field = fieldAt(parent.item.value, key);
      if (!field) throw parent.fault(`${parent.name} lacks ${key}`);
      return this.child(field, key);
    }, this);
  }

  fields(): [key: string, value: StoredValue][] {
    return fieldsOf(this.item.value).map((field: Field) => [field.key, this.child(field, field.key)]);
  }

  items(): StoredValue[] {
    if (this.item.value.kind !== 'list') throw this.fault(`${this.name} is not a list`);
    return itemsOf(this.item.value).map((item) => this.child(item, 'an item'));
  }

  text(): string {
    const text = textOf(this.item.value);
    if (text === undefined) throw this.fault(`${this.name} is not text`);
    return text;
  }

  /** The option that a number stands for. */
  choice<const T>(options: readonly T[]): T {
    const text = this.text();
    const option = /^\d+$/.test(text) ? options[Number(text)] : undefined;
    if (option === undefined) throw this.fault(`${this.name} is "${text}", which SmartAddresser 1.2 does not know`);
    return option;
  }

  flag(): boolean {
    return this.choice([false, true]);
  }

  /** Reads a flag that older releases of SmartAddresser do not write. */
  flagAt(key: string, fallback: boolean): boolean {
    return this.has(key) ? this.at(key).flag() : fallback;
  }

  reference(): Reference {
    const fileId = this.at('fileID').text();
    const guid = fileId === '0' ? undefined : this.at('guid').text().toLowerCase();
    if (guid !== undefined && !/^[\da-f]{32}$/.test(guid)) throw this.fault(`"${guid}" is not a GUID`);
    return { guid, fileId, line: this.line };
  }

  /**
   * The Inspector shows either one value or a list. In the first case the other values are still stored, but unused.
   */
  values(): StoredValue[] {
    const values = this.at('_values').items();
    return this.at('_isListMode').flag() ? values : values.slice(0, 1);
  }

  private child(item: Item, name: string): StoredValue {
    return new StoredValue(this.source, this.lineOf, item, name);
  }
}
