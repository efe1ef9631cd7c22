// The "groups" key of a rule file.
import { AddrulesError } from '../base/errors.js';
import {
  choice,
  described,
  flag,
  listOf,
  mapping,
  mappingOf,
  oneOrMore,
  type Shape,
  text,
  wholeNumber,
} from '../base/shape.js';
import { foldCase, nfc } from '../base/text.js';
import type { GivenValue, GroupItem } from '../group-settings/declared.js';
import { LOCAL_PAIR, REMOTE_PAIR } from '../group-settings/profiles.js';
import { mainFieldOf } from '../group-settings/read.js';
import {
  GROUP_SETTINGS,
  SETTING_KEYS,
  type SettingKey,
  type SettingValue,
  type SettingValues,
} from '../group-settings/table.js';
import { nameWildcard } from '../rules/patterns.js';
import type { RuleFile } from './rule-file.js';
import { sizeShape } from './size-shape.js';

export interface GroupSpec extends SettingValues {
  name?: string[];
  maxSize?: number;
  fields?: Record<string, string>;
}

function flagOrWords([off, on]: readonly [string, string]): Shape<boolean> {
  return {
    schema: flag.schema,
    read(value, path) {
      const word = [off, on].find((spelling) => typeof value === 'string' && foldCase(spelling) === foldCase(value));
      return word === undefined ? flag.read(value, path) : word === on;
    },
  };
}

function valueShape(key: SettingKey): Shape<SettingValue> {
  const setting = GROUP_SETTINGS[key];
  switch (setting.kind) {
    case 'paths':
      return { ...text, schema: { ...text.schema, examples: [LOCAL_PAIR, REMOTE_PAIR] } };
    case 'flag':
      return setting.spellings ? flagOrWords(setting.spellings) : flag;
    case 'number':
      return wholeNumber(...(mainFieldOf(key).range as [number, number]));
    case 'choice':
      return choice(
        setting.choices.map(({ value }) => value),
        Object.fromEntries(setting.choices.map(({ value, spellings }) => [value, spellings])),
      );
  }
}

const fieldValue: Shape<string> = {
  schema: { type: ['string', 'number', 'boolean'] },
  read: (value, path) => (typeof value === 'boolean' ? String(value) : text.read(value, path)),
};

const settingShapes = Object.fromEntries(
  SETTING_KEYS.map((key) => {
    const { description, label } = GROUP_SETTINGS[key];
    return [key, described(`${description} In Unity: ${label}.`, valueShape(key))];
  }),
) as { [K in SettingKey]: Shape<NonNullable<SettingValues[K]>> };

/** People try the names that Unity shows or stores: "Bundle Mode", "bundleMode" and "m_BundleMode". */
const UNITY_NAME_HINTS = Object.fromEntries(
  SETTING_KEYS.flatMap((key) => {
    const { label, fields } = GROUP_SETTINGS[key];
    const inCamelCase = fields.map((field) => field.charAt(2).toLowerCase() + field.slice(3));
    return [label, ...fields, ...inCamelCase].map((name) => [name, `Did you mean "${key}"?`]);
  }),
);

export const groupsShape: Shape<GroupSpec[]> = listOf(
  mapping<GroupSpec>(
    {
      name: described(
        'The groups that get these settings: a name, a wildcard such as UI-*, or a list.',
        oneOrMore(text),
      ),
      ...settingShapes,
      maxSize: described(
        'The largest size that each bundle of the groups may have, such as 20MiB. "addrules analyze" fails if one is larger.',
        sizeShape,
      ),
      fields: described(
        'Any other value in the schemas of the groups, by its name in the schema file, such as "m_RedirectLimit: 5".',
        mappingOf(fieldValue),
      ),
    },
    { oneOf: ['name'], hints: { ...UNITY_NAME_HINTS, group: 'Did you mean "name"?' } },
  ),
);

const isWildcard = (name: string): boolean => /[*?]/.test(name);

export function readGroupItems(source: RuleFile, specs: readonly GroupSpec[]): GroupItem[] {
  return specs.map((spec, i) => {
    const given = <T>(value: T, ...path: string[]): GivenValue<T> => ({
      value,
      place: source.placeOf(['groups', i, ...path]),
    });
    const { name: names = [], fields = {} } = spec;
    if (names.length === 0 || names.includes('')) {
      throw new AddrulesError(
        `"name" is empty. Write the name of a group, or '*' for all groups.`,
        source.placeOf(['groups', i, 'name']),
      );
    }
    return {
      names,
      exactNames: new Set(names.filter((name) => !isWildcard(name)).map(nfc)),
      wildcards: names.filter(isWildcard).map(nameWildcard),
      place: source.placeOf(['groups', i]),
      settings: new Map(
        SETTING_KEYS.flatMap((key) => (spec[key] === undefined ? [] : [[key, given(spec[key], key)] as const])),
      ),
      maxSize: spec.maxSize === undefined ? undefined : given(spec.maxSize, 'maxSize'),
      fields: new Map(Object.entries(fields).map(([name, value]) => [name, given(value, 'fields', name)])),
    };
  });
}
