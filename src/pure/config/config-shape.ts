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
  checks?: Record<string, CheckSpec | Level>;
  examples?: ExampleSpec[];
  keys?: KeysSettings;
  released?: string;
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
  name: described('Shown in messages.', text),
  enabled: described('A disabled list does not run, but its rules still protect their assets from "owns".', flag),
  allowGroupCreation: described('Create the groups that rules name. Otherwise a missing group is a finding.', flag),
  owns: described(
    'Wildcards of group names. An entry in such a group is removed when no rule claims its asset.',
    oneOrMore(text),
  ),
  standalone: described('Take only the assets that no earlier list claims, and label only those.', flag),
  versions: described("A range such as '[1.0,2.0)'. An asset whose version lies outside is not claimed.", text),
  requireVersion: described('With "versions": an asset without a version is not claimed either.', flag),
  rules: described('The first rule that matches an asset wins.', listOf(sharedDefinition('rule', ruleShape))),
};

const level = choice(['off', 'warning', 'error']);
const checkFields = { severity: level, ignore: described('Globs of paths that are exempt.', oneOrMore(text)) };
const plainCheck = mappingOr(mapping<Pick<CheckSpec, 'severity' | 'ignore'>>(checkFields), level);

function checkShape(id: string): Shape<CheckSpec | Level> {
  const pattern = described('A .NET regular expression that every address must match.', text);
  const methods = described('Your own methods whose first argument is a key, such as Loader.Load.', oneOrMore(text));
  const minWaste = described('Leaves out duplicates that waste less, such as 64KiB.', sizeShape);
  const extraFields = {
    'address-pattern': { pattern },
    'unknown-key': { methods },
    'duplicate-dependency': { minWaste },
  }[id];
  return extraFields
    ? mappingOr(mapping<Pick<CheckSpec, 'severity' | 'ignore'>>({ ...checkFields, ...extraFields }), level)
    : sharedDefinition('check', plainCheck);
}

const TOP_LEVEL = 'It belongs at the top level of the main file.';
/** The keys that only the main file may have. */
export const TOP_ONLY_KEYS = [
  'checks',
  'examples',
  'keys',
  'released',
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
      'Several lists, each inline or the path of a file. Each runs on the result of the one before.',
      listOf(mappingOr(mapping<ListSpec>(listFields, { hints: { ...RULE_HINTS, ...TOP_HINTS } }), text)),
    ),
    onMoveOut: described(
      'What happens to an entry when its asset moves to a path that no rule claims. "remove", the default, still keeps an entry that the project uses.',
      choice(['remove', 'keep']),
    ),
    released: described(
      'The git ref that players have, or a wildcard of tags, of which the highest version counts.',
      text,
    ),
    updateGroups: described(
      'Wildcards of the groups that Unity makes for content updates. Entries stay in them. "Content Update*" by default.',
      oneOrMore(text),
    ),
    classes: described(
      "The types that the files cannot show, by extension or by a script's GUID; or the base of a class, by its name.",
      classHintsShape,
    ),
    checks: described(
      'Severities and exemptions, by finding.',
      mapping<Record<string, CheckSpec | Level>>(
        Object.fromEntries(CHECKS.map(({ id, description }) => [id, described(description, checkShape(id))])),
      ),
    ),
    examples: described('What the rules must make of some paths. "check" tests each.', listOf(exampleShape)),
    keys: described(
      'Keeps a C# file of address and label constants current.',
      mapping<KeysSettings>(
        {
          file: described('The .cs file, relative to the project.', text),
          namespace: described('The namespace. There is none by default.', text),
          class: described('The name of the outer class.', text),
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
