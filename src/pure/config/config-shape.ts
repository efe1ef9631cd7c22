import {
  choice,
  described,
  flag,
  type JsonSchema,
  listOf,
  mapping,
  mappingOr,
  oneOrMore,
  type Shape,
  text,
} from '../base/shape.js';
import { CHECKS } from '../checks/all.js';
import type { Level } from '../checks/check.js';
import { exampleShape, type ExampleSpec } from '../checks/examples.js';
import type { KeysSettings } from '../keys/settings.js';
import type { ClassHints, ListSettings, RuleSet } from '../rules/rule-list.js';
import { classHintsShape, RULE_DEFINITIONS, ruleShape, type RuleSpec } from '../rules/rule-spec.js';
import { type GroupSpec, groupsShape } from './groups.js';
import { sizeShape } from './size-shape.js';

export interface ListSpec extends ListSettings {
  rules?: RuleSpec[];
}

export interface CheckSpec {
  severity?: Level;
  ignore?: string[];
  pattern?: string;
  methods?: string[];
  minWaste?: number;
}

export interface ConfigSpec extends ListSpec {
  $schema?: string;
  lists?: (ListSpec | string)[];
  groups?: GroupSpec[];
  checks?: Record<string, CheckSpec | Level>;
  examples?: ExampleSpec[];
  keys?: KeysSettings;
  released?: string;
  build?: string;
  updateGroups?: string[];
  classes?: ClassHints;
  onMoveOut?: RuleSet['onMoveOut'];
}

/** Makes the JSON Schema refer to a shared definition. That keeps the schema small, as teams commit a copy of it. */
const sharedDefinition = <T>(name: string, shape: Shape<T>): Shape<T> => ({
  ...shape,
  schema: { $ref: `#/definitions/${name}` },
});

const listFields = {
  name: described('A name for the rule list, such as Art. Messages show it.', text),
  enabled: described(
    'Set to false to turn the rule list off. "owns" still does not remove the entries of the assets that its rules match.',
    flag,
  ),
  allowGroupCreation: described(
    'Set to true to create a group that a rule names if it does not exist. By default, a missing group is reported, and its assets stay as they are.',
    flag,
  ),
  owns: described(
    'The groups that only the rules may fill, such as UI-*. An entry in one of them is removed if no rule matches its asset.',
    oneOrMore(text),
  ),
  standalone: described(
    'For migration from SmartAddresser. Set to true to make this rule list ignore assets that an earlier list matched, and set labels only on the assets that it matches itself.',
    flag,
  ),
  versions: described(
    "The versions to include, such as '[1.0,2.0)' for 1.0 up to but not including 2.0. The rule list makes no entry for an asset with another version.",
    text,
  ),
  requireVersion: described(
    'For migration from SmartAddresser. Set to true to make "versions" also leave out the assets that have no version.',
    flag,
  ),
  rules: described(
    'The rules, in order. The first rule that matches an asset wins, and sets its group, address and labels.',
    listOf(sharedDefinition('rule', ruleShape)),
  ),
};

const level = choice(['off', 'warning', 'error']);
const checkFields = {
  severity: described('An error makes "addrules check" fail. A warning is shown, and off hides the finding.', level),
  ignore: described(
    'Do not report this finding for paths that match these globs, such as Assets/ThirdParty/**.',
    oneOrMore(text),
  ),
};
const plainCheck = mappingOr(mapping<Pick<CheckSpec, 'severity' | 'ignore'>>(checkFields), level);

function checkShape(id: string): Shape<CheckSpec | Level> {
  const pattern = described('A .NET regular expression that every address must match, such as ^[a-z0-9/_-]+$.', text);
  const methods = described(
    'Your own methods whose first argument is an address or a label, such as Loader.Load.',
    oneOrMore(text),
  );
  const minWaste = described('Report only duplicates that waste at least this size, such as 64KiB.', sizeShape);
  const extraFields = {
    'address-pattern': { pattern },
    'unknown-key': { methods },
    'duplicate-dependency': { minWaste },
  }[id];
  return extraFields
    ? mappingOr(mapping<Pick<CheckSpec, 'severity' | 'ignore'>>({ ...checkFields, ...extraFields }), level)
    : sharedDefinition('check', plainCheck);
}

const TOP_LEVEL = 'It belongs at the top level of the main rule file.';
/** The keys that only the main file may have. */
export const TOP_ONLY_KEYS = [
  'groups',
  'checks',
  'examples',
  'keys',
  'released',
  'build',
  'updateGroups',
  'classes',
  'onMoveOut',
] as const;
const TOP_HINTS = Object.fromEntries(TOP_ONLY_KEYS.map((key) => [key, TOP_LEVEL]));
const RULE_KEY = 'It belongs to a rule. Put rules in a list under "rules".';
const RULE_HINTS = { wildcard: RULE_KEY, glob: RULE_KEY, regex: RULE_KEY };

export const configShape = mapping<ConfigSpec>(
  {
    $schema: text,
    ...listFields,
    lists: described(
      'Several rule lists, in place of "rules". Write each list here, or write the path of its file, such as rules/art.yaml. They run in order, so a later list can change what an earlier one set.',
      listOf(mappingOr(mapping<ListSpec>(listFields, { hints: { ...RULE_HINTS, ...TOP_HINTS } }), text)),
    ),
    groups: described(
      'The settings of groups, such as their paths and packing. For each setting, the first item that matches the group and gives that setting wins.',
      groupsShape,
    ),
    onMoveOut: described(
      'What happens to an entry when its asset moves to a path that no rule matches. With keep, it stays. With remove (the default), it is removed, unless the project still uses it.',
      choice(['remove', 'keep']),
    ),
    released: described(
      'The git tag, branch or commit of the release that players have, such as v1.2.0. With a wildcard such as v*, the tag with the highest version is used.',
      text,
    ),
    build: described(
      'The catalog.json, catalog.bin or buildlayout.json of a Unity build, as a path from the project folder. Sizes and budgets then use the sizes in that build.',
      text,
    ),
    updateGroups: described(
      'The names of the content update groups that Unity makes. The rules do not move entries out of them. The default is "Content Update*".',
      oneOrMore(text),
    ),
    classes: described(
      'Classes that addrules cannot find out from the files. Map an extension or a script GUID to its class, or a class to its base class, such as ".ink: TextAsset".',
      classHintsShape,
    ),
    checks: described(
      'Sets the severity of each finding, and the paths that it ignores, such as "unused-rule: off".',
      mapping<Record<string, CheckSpec | Level>>(
        Object.fromEntries(CHECKS.map(({ id, description }) => [id, described(description, checkShape(id))])),
      ),
    ),
    examples: described(
      'Tests for your rules: paths, each with the group, address or labels that it must get. "addrules check" fails if a result differs.',
      listOf(exampleShape),
    ),
    keys: described(
      'Generates a C# file with constants for the addresses and labels, and keeps it up to date.',
      mapping<KeysSettings>(
        {
          file: described(
            'The path of the C# file from the project folder, such as Assets/Scripts/AddressableKeys.cs.',
            text,
          ),
          namespace: described('The C# namespace, such as Game.Content. There is none by default.', text),
          class: described('The name of the class that contains the constants. The default is AddressableKeys.', text),
        },
        { oneOf: ['file'] },
      ),
    ),
  },
  { hints: RULE_HINTS },
);

/** The keys that are not allowed beside `lists`, because they belong in each list. */
export const LIST_ONLY_KEYS = ['rules', 'allowGroupCreation', 'owns', 'standalone'] as const;

export function configJsonSchema(): JsonSchema {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'addressable-rules configuration',
    ...configShape.schema,
    definitions: { ...RULE_DEFINITIONS, rule: ruleShape.schema, check: plainCheck.schema },
    not: { required: ['lists'], anyOf: LIST_ONLY_KEYS.map((key) => ({ required: [key] })) },
  };
}
