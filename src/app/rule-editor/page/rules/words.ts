// The forms' words for keys and choices. A key that is not listed here gets its own name, split into words.
import type { FormField } from './schema-fields.js';

const TITLES: Readonly<Record<string, string>> = {
  enabled: 'Switched on',
  glob: 'Pattern',
  wildcard: 'Pattern',
  regex: 'Pattern',
  type: 'Types',
  exclude: 'Except',
  ignoreCase: 'Ignore letter case',
  class: 'Classes',
  exactClass: 'Exact classes',
  assetLabel: 'Inspector labels',
  all: 'All of',
  any: 'Any of',
  not: 'None of',
  skip: 'Skip these assets',
  simplified: 'Use the file name as the address',
  labelMode: 'Other labels',
  addressMode: 'Set the address',
  template: 'Group template',
  templateMode: 'Use the template',
  labelsOnly: 'Only add labels',
  versionOnly: 'Only set the version',
  compat: 'Work as in unity-addressable-importer',
  paths: 'Build and load paths',
  crc: 'Check for damage',
  timeout: 'Timeout in seconds',
  cache: 'Keep on the device',
  guidsInCatalog: 'GUIDs in catalog',
  maxSize: 'Largest bundle',
  allowGroupCreation: 'Create groups that do not exist',
  owns: 'Groups that only the rules fill',
  onMoveOut: 'When an asset leaves the rules',
  released: 'Released version',
  build: 'Unity build',
  updateGroups: 'Content update groups',
};

/** The empty choice is what happens without the key. */
const CHOICE_TITLES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  labelMode: { '': 'Default (keep them)', add: 'Keep them', replace: 'Remove them' },
  addressMode: { '': 'Default (always)', create: 'Only for a new entry' },
  templateMode: { '': 'Default (only for a new group)', create: 'Only for a new group' },
  onMoveOut: { '': 'Default (remove its entry)', remove: 'Remove its entry', keep: 'Keep its entry' },
  packing: {
    together: 'One bundle for the group',
    separately: 'One bundle for each entry',
    'by-label': 'One bundle for each set of labels',
  },
  compression: { lz4: 'LZ4', lzma: 'LZMA' },
  assetNaming: { guid: 'GUID' },
  type: { file: 'Any file' },
};

/** In place of the schema's help, where that is written for people who know the rule file. */
const HELP: Readonly<Record<string, string>> = {
  exclude:
    'Assets that this rule leaves out. A later rule can still take them. For a folder, press "Folder…": its name alone is not enough.',
  usedBy:
    'Match only assets that these assets use, directly or through other assets. Write paths, with * for any name: Assets/Levels/*.unity.',
  usedDirectlyBy:
    'Match only assets that these assets use directly. Write paths, with * for any name: Assets/Heroes/*.prefab.',
};

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const inWords = (name: string): string =>
  capitalized(name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replaceAll('-', ' '));

// Keys and choices come from the user's file, where "constructor" is a word like any other.
const lookUp = <T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined =>
  table && Object.hasOwn(table, key) ? table[key] : undefined;

export const keyTitle = (key: string): string => lookUp(TITLES, key) ?? inWords(key);

export const choiceTitle = (key: string, choice: string): string =>
  lookUp(lookUp(CHOICE_TITLES, key), choice) ?? (inWords(choice) || 'Default');

/** The schema speaks of true and false. A form has a box to check, or Yes and No. */
export function helpInForm({ key, help }: FormField, yes: string, no: string): string {
  return (lookUp(HELP, key) ?? help).replace('Set to true', yes).replace('Set to false', no);
}
