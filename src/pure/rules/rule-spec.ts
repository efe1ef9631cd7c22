import { choice, described, flag, mapping, oneOrMore, text } from '../base/shape.js';
import { type AssetKind, KIND_EXTENSIONS } from '../unity/asset-kinds.js';

export type AssetType = 'file' | 'folder' | AssetKind;

/** A rule as a rule file gives it. docs/reference/rules.md explains each key. */
export interface RuleDefinition {
  name?: string;
  wildcard?: string;
  glob?: string;
  regex?: string;
  exclude?: string | string[];
  type?: AssetType | AssetType[];
  ignoreCase?: boolean;
  skip?: boolean;
  group?: string;
  address?: string;
  simplified?: boolean;
  labels?: string | string[];
  staticLabels?: string | string[];
  labelMode?: 'add' | 'replace';
  template?: string;
  templateMode?: 'create' | 'always';
  compat?: boolean;
}

/** A rule once it is validated. */
export interface RuleSpec extends RuleDefinition {
  exclude?: string[];
  type?: AssetType[];
  labels?: string[];
  staticLabels?: string[];
}

const ASSET_TYPES = ['file', 'folder', ...Object.keys(KIND_EXTENSIONS)] as AssetType[];
const USE_A_PATTERN = 'Give the pattern as "wildcard", "glob" or "regex".';
const LIST_KEY = 'It belongs to the list, beside "rules".';

export const ruleShape = mapping<RuleSpec>(
  {
    name: described('Shown in messages.', text),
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
    skip: described('This list does not claim the asset, and stops.', flag),
    group: described(
      "Template for the group's name. Blank is the group that an earlier list chose, else the default group.",
      text,
    ),
    address: described('Template for the address. Without one, the address is the path.', text),
    simplified: described('The address is the file name without its last extension.', flag),
    labels: described('Templates for labels. Empty results are dropped.', oneOrMore(text)),
    staticLabels: described('Labels, taken literally.', oneOrMore(text)),
    labelMode: described("Add to the entry's labels, or replace them.", choice(['add', 'replace'])),
    template: described("A group template's path, or the name of one that the settings list.", text),
    templateMode: described(
      'Use the template when the group is created, or on every run.',
      choice(['create', 'always']),
    ),
    compat: described('Evaluate exactly as unity-addressable-importer does.', flag),
  },
  {
    oneOf: ['wildcard', 'glob', 'regex'],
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
      enabled: LIST_KEY,
    },
  },
);
