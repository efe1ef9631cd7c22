import type { FileLocation } from '../base/errors.js';
import { nfc } from '../base/text.js';
import type { SettingKey, SettingValue } from './table.js';

/** A value in the rule file. */
export interface GivenValue<T = SettingValue> {
  readonly value: T;
  readonly place: FileLocation;
}

/** One item of `groups`. */
export interface GroupItem {
  /** The names and wildcards, as they are written. */
  readonly names: readonly string[];
  /** The names that are not wildcards. */
  readonly exactNames: ReadonlySet<string>;
  readonly wildcards: readonly RegExp[];
  readonly place: FileLocation;
  readonly settings: ReadonlyMap<SettingKey, GivenValue>;
  readonly fields: ReadonlyMap<string, GivenValue<string>>;
  /** The budget for each bundle of the groups, in bytes. It is no setting of Unity's, so nothing writes it. */
  readonly maxSize?: GivenValue<number> | undefined;
}

export interface DeclaredValue<T = SettingValue> extends GivenValue<T> {
  /** Its item names the group without a wildcard. A wildcard skips a group that cannot have the value. */
  readonly named: boolean;
}

/** What the rule file says about one group. */
export interface DeclaredSettings {
  readonly settings: ReadonlyMap<SettingKey, DeclaredValue>;
  readonly fields: ReadonlyMap<string, DeclaredValue<string>>;
}

export function itemMatches({ exactNames, wildcards }: GroupItem, groupName: string): boolean {
  const name = nfc(groupName);
  return exactNames.has(name) || wildcards.some((wildcard) => wildcard.test(name));
}

/** For each setting, the first item that matches the group and gives it wins. Undefined if no item gives anything. */
export function declaredSettings(items: readonly GroupItem[], groupName: string): DeclaredSettings | undefined {
  const settings = new Map<SettingKey, DeclaredValue>();
  const fields = new Map<string, DeclaredValue<string>>();
  for (const item of items) {
    if (!itemMatches(item, groupName)) continue;
    const named = item.exactNames.has(nfc(groupName));
    for (const [key, given] of item.settings) if (!settings.has(key)) settings.set(key, { ...given, named });
    for (const [name, given] of item.fields) if (!fields.has(name)) fields.set(name, { ...given, named });
  }
  return settings.size + fields.size > 0 ? { settings, fields } : undefined;
}

/** As with a setting, the first item that matches the group and gives `maxSize` wins. */
export function maxSizeOf(items: readonly GroupItem[], groupName: string): GivenValue<number> | undefined {
  return items.find((item) => item.maxSize && itemMatches(item, groupName))?.maxSize;
}

/** Whether two `groups` lists say the same, apart from their positions in the files. */
export function sameGroupItems(a: readonly GroupItem[] = [], b: readonly GroupItem[] = []): boolean {
  const outline = (items: readonly GroupItem[]): string =>
    JSON.stringify(
      items.map(({ names, settings, fields }) => [
        names,
        [...settings, ...fields].map(([key, { value }]) => [key, value]),
      ]),
    );
  return outline(a) === outline(b);
}
