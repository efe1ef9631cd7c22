// The keys of a rule: their types, and how a rule file's values are validated.
import {
  choice,
  described,
  flag,
  isMapping,
  type JsonSchema,
  mapping,
  mappingOr,
  oneOrMore,
  type Shape,
  ShapeError,
  text,
  type ValuePath,
} from '../base/shape.js';
import { type AssetKind, KIND_EXTENSIONS } from '../unity/asset-kinds.js';

export type AssetType = 'file' | 'folder' | 'sprite' | AssetKind;

/** Text with variables, or such text after a .NET search and replace. */
export type TextTemplate = string | { from?: string; replace: string; with?: string };

/** Which assets are meant. An asset must pass every key that is given. */
export interface ConditionSpec {
  wildcard?: string;
  glob?: string;
  regex?: string;
  exclude?: string[];
  type?: AssetType[];
  ignoreCase?: boolean;
  class?: string[];
  exactClass?: string[];
  assetLabel?: string[];
  usedBy?: string[];
  usedDirectlyBy?: string[];
  inGroup?: string[];
  withAddress?: string;
  all?: ConditionSpec[];
  any?: ConditionSpec[];
  not?: ConditionSpec[];
  hold?: string;
}

/** A rule once it is validated. */
export interface RuleSpec extends ConditionSpec {
  name?: string;
  enabled?: boolean;
  skip?: boolean;
  group?: TextTemplate;
  address?: TextTemplate;
  addressMode?: 'always' | 'create';
  simplified?: boolean;
  labels?: TextTemplate[];
  staticLabels?: string[];
  labelMode?: 'add' | 'replace';
  labelsOnly?: boolean;
  version?: TextTemplate;
  versionOnly?: boolean;
  template?: string;
  templateMode?: 'create' | 'always';
  compat?: boolean;
}

/** In a rule file, a list of one item may be written as that item alone. */
type Written<T> = {
  [K in keyof T]: NonNullable<T[K]> extends (infer Item)[]
    ? K extends NestingKey
      ? Written<ConditionSpec> | Written<ConditionSpec>[]
      : Item | Item[]
    : T[K];
};

/** A rule as a rule file gives it. docs/reference/rules.md explains each key. */
export type RuleDefinition = Written<RuleSpec>;

export const PATTERN_KEYS = ['wildcard', 'glob', 'regex'] as const;
export const NESTING_KEYS = ['all', 'any', 'not'] as const;
const ENTRY_KEYS = ['inGroup', 'withAddress'] as const;

export type NestingKey = (typeof NESTING_KEYS)[number];
type PathKey = (typeof PATTERN_KEYS)[number] | 'exclude' | 'ignoreCase';
type EntryKey = (typeof ENTRY_KEYS)[number];

/**
 * Every other key of a condition asks for a fact, although `type` does so only for `sprite`. So a new key does not
 * compile until the table below has it.
 */
export type FactKey = Exclude<keyof ConditionSpec, PathKey | EntryKey | NestingKey | 'hold'>;

/**
 * The kind of fact that answers each key. facts/fact-kinds.ts says how each kind is read.
 * A rule tests its keys in this order, so those that read the least come first.
 */
export const FACT_KIND_OF_KEY = {
  type: 'sprite',
  assetLabel: 'labels',
  class: 'class',
  exactClass: 'class',
  usedBy: 'references',
  usedDirectlyBy: 'references',
} as const satisfies Record<FactKey, string>;

/** The kind of fact that gives each of these variables its value. */
export const FACT_KIND_OF_VARIABLE = { GUID: 'guid', CLASS: 'class', FIELD: 'field' } as const;

export type FactVariable = keyof typeof FACT_KIND_OF_VARIABLE;

/** The keys that ask for a fact whatever their value is. */
export const FACT_KEYS = (Object.keys(FACT_KIND_OF_KEY) as readonly FactKey[]).filter((key) => key !== 'type');

/** The keys that an asset's path cannot answer. */
export const KEYS_BEYOND_PATH = [...FACT_KEYS, ...ENTRY_KEYS, 'hold'] as const;

/** A rule needs at least one of these, so that it does not match every asset by mistake. */
const SELECTING_KEYS = [...PATTERN_KEYS, ...FACT_KEYS, ...ENTRY_KEYS, ...NESTING_KEYS, 'hold'] as const;

const CLAIMING_KEYS = ['skip', 'group', 'address', 'addressMode', 'simplified', 'template', 'templateMode'] as const;
/** The keys that have no effect in a rule that claims nothing. */
const KEYS_WITHOUT_EFFECT = {
  labelsOnly: [...CLAIMING_KEYS, 'compat', 'version', 'versionOnly'],
  versionOnly: [...CLAIMING_KEYS, 'compat', 'labels', 'staticLabels', 'labelMode'],
} as const;

const ASSET_TYPES = ['file', 'folder', ...Object.keys(KIND_EXTENSIONS), 'sprite'] as AssetType[];
const USE_A_PATTERN = 'Write the pattern under "wildcard", "glob" or "regex".';
const LIST_KEY = 'It is not a key of a rule. Move it next to "rules".';

const replacementFields = {
  from: described('The text to search in, such as ${NAME}. The default is the path of the asset.', text),
  replace: described('A .NET regular expression, such as ^Assets/. Every match is replaced.', text),
  with: described(
    'The text that replaces each match. $1 is the first capture of "replace". By default, the match is removed.',
    text,
  ),
};
const replacement = mapping<Exclude<TextTemplate, string>>(replacementFields, { oneOf: ['replace'] });

const textTemplate: Shape<TextTemplate> = {
  schema: mappingOr(replacement, text).schema,
  read(value, path) {
    // Any other mapping is most likely text in braces that lacks its quotes.
    const isReplacement = isMapping(value) && Object.keys(replacementFields).some((key) => key in value);
    return (isReplacement ? replacement : text).read(value, path);
  },
};

/** Rejects an empty list, because it could mean either every asset or none. */
function atLeastOne<T>(item: Shape<T>): Shape<T[]> {
  const list = oneOrMore(item);
  return {
    schema: list.schema,
    read(value, path) {
      const items = list.read(value, path);
      if (items.length > 0 && !items.includes('' as T)) return items;
      throw new ShapeError(`"${path.at(-1)}" is empty. Give it a value, or remove it.`, path);
    },
  };
}

const CLASS_NAME = /^(?:global::)?[^\s.+,;:<>*?/\\]+(?:[.+][^\s.+,;:<>*?/\\]+)*$/;

const className: Shape<string> = {
  schema: { type: 'string' },
  read(value, path) {
    const name = text.read(value, path);
    if (CLASS_NAME.test(name)) return name;
    throw new ShapeError(
      `"${name}" is not a class name. Write a name such as Texture2D or Game.ItemData, without type arguments. For several classes, write a list.`,
      path,
    );
  },
};

const classNames = atLeastOne(className);

export const classHintsShape: Shape<Record<string, string[]>> = {
  schema: { type: 'object', additionalProperties: classNames.schema },
  read(value, path) {
    const keys = isMapping(value) ? Object.keys(value) : [];
    const fields = Object.fromEntries(keys.map((key) => [key, classNames]));
    return mapping<Record<string, string[]>>(fields).read(value, path);
  },
};

/** The same shape, which also requires at most one pattern and at least one of `keys`. */
function requiringSelection<T extends RuleSpec>(shape: Shape<T>, keys: readonly (keyof RuleSpec)[]): Shape<T> {
  const patternPairs = PATTERN_KEYS.flatMap((key, i) => PATTERN_KEYS.slice(i + 1).map((other) => [key, other]));
  return {
    schema: {
      ...shape.schema,
      anyOf: keys.map((key) => ({ required: [key] })),
      not: { anyOf: patternPairs.map((required) => ({ required })) },
    },
    read(value, path) {
      const spec = shape.read(value, path);
      const [first, second] = Object.keys(spec).filter((key) => PATTERN_KEYS.some((patternKey) => patternKey === key));
      if (second)
        throw new ShapeError(`"${first}" and "${second}" cannot be used together. Keep one.`, [...path, second]);
      if (keys.some((key) => spec[key] !== undefined && spec[key] !== false)) return spec;
      throw new ShapeError(
        'a key is missing, so it is not clear which assets to match. Add "glob", "wildcard" or "regex", or a condition such as "class".',
        path,
      );
    },
  };
}

const nestedCondition: Shape<ConditionSpec> = {
  schema: { $ref: '#/definitions/condition' },
  read: (value, path) => conditionShape.read(value, path),
};

const conditionFields = {
  wildcard: described(
    'A simple pattern for the whole path, such as Assets/UI/*.png. * matches any text, even across folders, and ? matches one character. A path without them matches itself and everything in it.',
    text,
  ),
  glob: described(
    'The paths to match, such as Assets/UI/**/*.png. * matches within one folder, and ** matches any number of folders. This is the recommended pattern style.',
    text,
  ),
  regex: described(
    'A .NET regular expression that can match anywhere in the path, such as ^Assets/Levels/(?<level>[^/]+)/. Use a capture in the group, address or labels as ${level}.',
    text,
  ),
  exclude: described(
    'Globs for assets that this rule must not match, such as **/WIP/**. A later rule can still match them.',
    oneOrMore(text),
  ),
  type: described(
    'Match only these kinds of asset, such as texture, sprite or prefab.',
    oneOrMore(choice(ASSET_TYPES)),
  ),
  ignoreCase: described(
    'Ignore letter case in the pattern and in "exclude", so that *.png also matches Icon.PNG.',
    flag,
  ),
  class: described(
    'Match only assets of one of these classes, or of a class that derives from one, such as ScriptableObject.',
    classNames,
  ),
  exactClass: described(
    'Match only assets of exactly one of these classes, such as Game.ItemData. Derived classes do not match.',
    classNames,
  ),
  assetLabel: described(
    'Match only assets that have one of these labels at the bottom of the Inspector, such as Hero. These are not Addressables labels.',
    atLeastOne(text),
  ),
  usedBy: described(
    'Match only assets that are used, directly or through other assets, by the assets at these globs, such as Assets/Levels/*.unity.',
    atLeastOne(text),
  ),
  usedDirectlyBy: described(
    'Match only assets that are used directly by the assets at these globs, such as Assets/Heroes/*.prefab.',
    atLeastOne(text),
  ),
  inGroup: described(
    'Match only entries in one of these groups, such as Remote-*. The rule needs labelsOnly or versionOnly.',
    atLeastOne(text),
  ),
  withAddress: described(
    'Match only entries whose address matches this .NET regular expression, such as ^ui/. The rule needs labelsOnly or versionOnly.',
    text,
  ),
  all: described(
    'Match only if all of these conditions match, such as [{type: prefab}, {assetLabel: Hero}].',
    atLeastOne(nestedCondition),
  ),
  any: described(
    'Match only if at least one of these conditions matches, such as [{type: audio}, {assetLabel: Music}].',
    atLeastOne(nestedCondition),
  ),
  not: described(
    'Match only if none of these conditions matches, such as {assetLabel: Draft}.',
    atLeastOne(nestedCondition),
  ),
  hold: described(
    'For migration from SmartAddresser. Says why a condition could not be converted, such as "custom code". Assets that match the other keys are left as they are.',
    text,
  ),
};

const conditionShape = requiringSelection(mapping<ConditionSpec>(conditionFields), [
  ...SELECTING_KEYS,
  'type',
  'exclude',
]);

/** The definitions that `$ref` names in the JSON schema of a rule. */
export const RULE_DEFINITIONS: JsonSchema = { condition: conditionShape.schema };

const ruleFields = mapping<RuleSpec>(
  {
    name: described('A name for the rule, such as Icons. Messages show it in place of the pattern.', text),
    enabled: described(
      'Set to false to turn the rule off. "owns" still does not remove the entries of the assets that it matches.',
      flag,
    ),
    ...conditionFields,
    skip: described(
      'Set to true to skip the matching assets, such as work in progress. This rule list makes no entry for them, and its later rules are not tried.',
      flag,
    ),
    group: described(
      'The group for the entry, such as Icons or UI-${PATH[-1]}. Without it, the entry goes to the group that an earlier rule list set, or else to the default group.',
      textTemplate,
    ),
    address: described(
      'The address that the game loads the asset by, such as icons/${NAME}. The default is the path of the asset.',
      textTemplate,
    ),
    simplified: described(
      'Use the file name without its extension as the address: Assets/UI/coin.png gets "coin". This overrides "address".',
      flag,
    ),
    labels: described(
      'The labels for the entry, such as ui or ${PATH[-1]}. A label that turns out empty is left out.',
      oneOrMore(textTemplate),
    ),
    staticLabels: described(
      'For migration from unity-addressable-importer. Labels that are used exactly as written: variables such as ${NAME} are not replaced.',
      oneOrMore(text),
    ),
    labelMode: described(
      'With add (the default), the entry keeps its other labels. With replace, they are removed.',
      choice(['add', 'replace']),
    ),
    template: described(
      'The group template that a new group gets its settings from, such as Packed Assets. Write its path, or its name if it is listed in the Addressables settings.',
      text,
    ),
    templateMode: described(
      'With create (the default), the group template is used only for a new group. With always, its settings are applied to the group on every run.',
      choice(['create', 'always']),
    ),
    compat: described(
      'For migration from unity-addressable-importer. Set to true to make the rule work exactly as it did there.',
      flag,
    ),
    addressMode: described(
      'With always (the default), the address is updated when the asset or the rule changes. With create, it is set only for a new entry.',
      choice(['always', 'create']),
    ),
    labelsOnly: described(
      'Set to true for a rule that only sets labels and creates no entries. It applies to the assets that have an entry after all other rules have run.',
      flag,
    ),
    version: described(
      'The version of the matching assets, such as 1.2.0. The rule list makes no entry for an asset whose version is outside "versions".',
      textTemplate,
    ),
    versionOnly: described(
      'For migration from SmartAddresser. Set to true for a rule that only sets the version of assets that another rule has matched.',
      flag,
    ),
  },
  {
    hints: {
      path: USE_A_PATTERN,
      pattern: USE_A_PATTERN,
      match: USE_A_PATTERN,
      matchType: USE_A_PATTERN,
      groupName: 'Did you mean "group"?',
      groupTemplate: 'Did you mean "template"?',
      addressReplacement: 'Did you mean "address"?',
      dynamicLabels: 'Did you mean "labels"?',
      labelRefs: 'Did you mean "staticLabels"?',
      allowGroupCreation: LIST_KEY,
      owns: LIST_KEY,
      versions: 'It belongs at the top level. For the asset\'s own version, write "version".',
      classes: 'It belongs at the top level. To match by type, write "class".',
      assetLabels: 'Did you mean "assetLabel"?',
    },
  },
);

function rejectKeysWithoutEffect(spec: RuleSpec, path: ValuePath): RuleSpec {
  for (const kind of ['labelsOnly', 'versionOnly'] as const) {
    const key = spec[kind] && KEYS_WITHOUT_EFFECT[kind].find((name) => spec[name]);
    if (key) throw new ShapeError(`"${key}" has no effect with "${kind}". Move it to a separate rule.`, [...path, key]);
  }
  return spec;
}

const ruleWithSelection = requiringSelection(ruleFields, [...SELECTING_KEYS, 'labelsOnly', 'versionOnly']);

export const ruleShape: Shape<RuleSpec> = {
  schema: ruleWithSelection.schema,
  read: (value, path) => rejectKeysWithoutEffect(ruleWithSelection.read(value, path), path),
};
