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

export type AssetType = 'file' | 'folder' | AssetKind;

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
type PathKey = (typeof PATTERN_KEYS)[number] | 'exclude' | 'type' | 'ignoreCase';
type EntryKey = (typeof ENTRY_KEYS)[number];

/** Every other key of a condition asks for a fact. So a new key does not compile until the table below has it. */
export type FactKey = Exclude<keyof ConditionSpec, PathKey | EntryKey | NestingKey | 'hold'>;

/**
 * The kind of fact that answers each key. facts/fact-kinds.ts says how each kind is read.
 * A rule tests its keys in this order, so those that read the least come first.
 */
export const FACT_KIND_OF_KEY = {
  assetLabel: 'labels',
  class: 'class',
  exactClass: 'class',
  usedBy: 'references',
  usedDirectlyBy: 'references',
} as const satisfies Record<FactKey, string>;

export const FACT_KEYS = Object.keys(FACT_KIND_OF_KEY) as readonly FactKey[];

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

const ASSET_TYPES = ['file', 'folder', ...Object.keys(KIND_EXTENSIONS)] as AssetType[];
const USE_A_PATTERN = 'Give the pattern as "wildcard", "glob" or "regex".';
const LIST_KEY = 'It belongs to the list, beside "rules".';

const replacementFields = {
  from: described('A template to start from. The path by default.', text),
  replace: described('A .NET regular expression. Every match is replaced.', text),
  with: described('A .NET replacement, in which $1 is a capture of "replace". Nothing by default.', text),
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
      `"${name}" is no class name. Write it as Texture2D or Game.ItemData, without type arguments, and several as a list.`,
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
      if (second) throw new ShapeError(`"${first}" and "${second}" cannot go together. Keep one.`, [...path, second]);
      if (keys.some((key) => spec[key] !== undefined && spec[key] !== false)) return spec;
      throw new ShapeError(
        'a key is missing. Add "wildcard" or "glob" or "regex", or a condition such as "class".',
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
    'Matches the whole path. * is any run of characters, / included; ? is one. With neither: that path and all beneath it.',
    text,
  ),
  glob: described('A minimatch pattern. * stays within a folder; ** crosses folders.', text),
  regex: described('A .NET regular expression, searched anywhere in the path.', text),
  exclude: described('Globs. An asset that matches one goes on to the next rule.', oneOrMore(text)),
  type: described(
    'The kinds of asset that the rule takes. Others go on to the next rule.',
    oneOrMore(choice(ASSET_TYPES)),
  ),
  ignoreCase: described('Match the pattern and the excludes in any letter case.', flag),
  class: described("The main object's type is one of these, or derives from one.", classNames),
  exactClass: described("The main object's type is one of these.", classNames),
  assetLabel: described('The asset has one of these Inspector labels.', atLeastOne(text)),
  usedBy: described('Globs. An asset that matches one refers to this one, at any depth.', atLeastOne(text)),
  usedDirectlyBy: described('Globs. An asset that matches one refers to this one itself.', atLeastOne(text)),
  inGroup: described("With labelsOnly or versionOnly: wildcards of the entry's group.", atLeastOne(text)),
  withAddress: described('With labelsOnly or versionOnly: a .NET regular expression, searched in the address.', text),
  all: described('Conditions that must all hold.', atLeastOne(nestedCondition)),
  any: described('Conditions of which one must hold.', atLeastOne(nestedCondition)),
  not: described('Conditions of which none may hold.', atLeastOne(nestedCondition)),
  hold: described('A reason why the files cannot decide. What the other keys let through is left as it is.', text),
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
    name: described('Shown in messages.', text),
    enabled: described('A disabled rule does not run, but still protects its assets from "owns".', flag),
    ...conditionFields,
    skip: described('This list does not claim the asset, and stops.', flag),
    group: described(
      "Template for the group's name. Blank is the group that an earlier list chose, else the default group.",
      textTemplate,
    ),
    address: described('Template for the address. Without one, the address is the path.', textTemplate),
    simplified: described('The address is the file name without its last extension.', flag),
    labels: described('Templates for labels. Empty results are dropped.', oneOrMore(textTemplate)),
    staticLabels: described('Labels, taken literally.', oneOrMore(text)),
    labelMode: described("Add to the entry's labels, or replace them.", choice(['add', 'replace'])),
    template: described("A group template's path, or the name of one that the settings list.", text),
    templateMode: described(
      'Use the template when the group is created, or on every run.',
      choice(['create', 'always']),
    ),
    compat: described('Evaluate exactly as unity-addressable-importer does.', flag),
    addressMode: described(
      'Keep the address in step, or give it once and never change it.',
      choice(['always', 'create']),
    ),
    labelsOnly: described('Only give labels, to the assets that have an entry once all lists have run.', flag),
    version: described(
      'Template for the version. An asset whose version is outside "versions" is not claimed.',
      textTemplate,
    ),
    versionOnly: described('Only give a version, to the assets that are claimed so far.', flag),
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
    if (key)
      throw new ShapeError(`"${key}" has no effect with "${kind}". Move it to a rule of its own.`, [...path, key]);
  }
  return spec;
}

const ruleWithSelection = requiringSelection(ruleFields, [...SELECTING_KEYS, 'labelsOnly', 'versionOnly']);

export const ruleShape: Shape<RuleSpec> = {
  schema: ruleWithSelection.schema,
  read: (value, path) => rejectKeysWithoutEffect(ruleWithSelection.read(value, path), path),
};
