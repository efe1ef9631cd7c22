// `fields` in a rule file: the scalars of a group's schemas that no setting stands for.
import { AddrulesError } from '../base/errors.js';
import { didYouMean } from '../base/suggest.js';
import { listSome } from '../base/text.js';
import type { Dialect } from '../unity/dialect.js';
import { type Field, fieldsOf } from '../unity/nodes.js';
import type { Schema } from '../unity/schema.js';
import type { GivenValue } from './declared.js';
import { schemaField, schemaFields, versionHas } from './schema-fields.js';
import { fieldText } from './set-fields.js';
import { GROUP_SETTINGS, SETTING_KEYS, type SettingKey } from './table.js';

/** These belong to every Unity object. They say which object a schema is, not how its group is built. */
const OBJECT_FIELD = /^m_(?:ObjectHideFlags|Enabled|EditorHideFlags|Name|EditorClassIdentifier)$/;

function scalarPaths(fields: readonly Field[], prefix = ''): string[] {
  return fields.flatMap(({ key, value }) => {
    if (value.kind === 'scalar') return prefix + key;
    // A mapping on one line, such as a reference, has no lines of its own to edit.
    return value.kind === 'map' && !value.inline ? scalarPaths(value.fields, `${prefix}${key}.`) : [];
  });
}

function settingWithField(name: string): SettingKey | undefined {
  return SETTING_KEYS.find((key) => GROUP_SETTINGS[key].fields.includes(name));
}

/** The names that `fields` can set in a schema. A dot reaches a nested field. */
export function freeFields({ type, object }: Schema, dialect: Dialect): string[] {
  const inFile = scalarPaths(fieldsOf(object.body)).filter((name) => !OBJECT_FIELD.test(name));
  const known = schemaFields(type).filter((field) => !field.parts && versionHas(dialect, field));
  const names = new Set([...inFile, ...known.map(({ name }) => name)]);
  return [...names].filter((name) => !(schemaField(type, name) && settingWithField(name)));
}

/** `owner` is whose schemas these are, such as 'the group "UI"'. */
export function unknownFieldError(
  name: string,
  { place }: GivenValue<string>,
  owner: string,
  validNames: readonly string[],
): AddrulesError {
  const key = settingWithField(name);
  if (key) return new AddrulesError(`"${name}" cannot be set under "fields". Use the setting "${key}".`, place);
  const valid = [...new Set(validNames)];
  const list = valid.length > 0 ? ` The fields are ${listSome(valid, Infinity)}.` : '';
  return new AddrulesError(`no schema of ${owner} has the field "${name}".${didYouMean(name, valid)}${list}`, place);
}

const FLAG_NUMBERS = new Map(Object.entries({ true: '1', yes: '1', on: '1', false: '0', no: '0', off: '0' }));

/** The text to store for a value of `fields`. Throws if the field is one of Addressables' own, and cannot hold it. */
export function textToStore(schema: Schema, name: string, { value, place }: GivenValue<string>): string {
  const range = schemaField(schema.type, name)?.range;
  const flagNumber = FLAG_NUMBERS.get(value.toLowerCase());
  if (range) {
    const [least, most] = range;
    const isFlag = least === 0 && most === 1;
    const number = Number(
      (isFlag ? flagNumber : undefined) ?? (/^[-+]?\d+(?:\.0+)?$/.test(value.trim()) ? value : NaN),
    );
    if (number >= least && number <= most) return String(number);
    const expected = isFlag ? '0 or 1' : `a whole number from ${least} to ${most}`;
    throw new AddrulesError(`"${name}" must be ${expected}, not ${JSON.stringify(value)}.`, place);
  }
  // We do not know the type of another package's field, so we go by what it holds now.
  const current = fieldText(schema, name);
  if (flagNumber && (current === '0' || current === '1')) return flagNumber;
  // Unity saves the number 0.50 as 0.5, and that must not count as a difference.
  return /^-?\d+\.\d*0$/.test(value) && current === String(Number(value)) ? current : value;
}
