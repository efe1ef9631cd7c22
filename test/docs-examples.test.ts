// Loads every rule example in the manual, and checks the table of results that follows it:
//
//   | Asset                | Group    | Address | Labels       |
//   | `Assets/UI/coin.png` | `UI`     | `coin`  | `ui`, `shop` |
//   | `Assets/UI/WIP/`     | no entry |         |              |
//
// The assets are empty files, and a final slash makes a folder. An HTML comment between the example and its table can
// give them content or an entry (see AssetSetup):
//
//   <!-- assets: { Assets/Sword.asset: { class: ItemData } } -->
//
// The comment <!-- invalid --> after an example says that it shows a mistake, and must not load.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { configJsonSchema } from '../src/pure/config/config-shape.js';
import { instanceOf, meta, using } from './pure/facts/samples.js';
import { applyToFiles, openFiles } from './support/memory.js';
import { DEFAULT_GROUP } from './support/project-files.js';
import { REPOSITORY } from './support/project.js';
import { filesWithRemotePaths } from './support/remote-paths.js';
import { guidOf, importerSettingsText } from './support/unity-text.js';

interface AssetSetup {
  /** The asset is a ScriptableObject of this class. "Sword : ItemData" also names its base class. */
  class?: string;
  /** Its fields, if it has a class. */
  fields?: Record<string, string | number>;
  /** Whether the image is imported as a sprite. */
  sprite?: boolean;
  /** The labels in its Inspector. */
  assetLabels?: string[];
  /** The assets that it refers to. */
  uses?: string[];
  /** The entry that it has before the rules run. */
  entry?: { group: string; address?: string; labels?: string[] };
}

interface Example {
  /** The page and the line. */
  place: string;
  yaml: string;
  /** The page from the end of this example to the next one. */
  textAfter: string;
}

type Result = { group: string; address: string; labels: string[] } | 'no entry';

const read = (file: string) => readFileSync(join(REPOSITORY, file), 'utf8').replaceAll('\r\n', '\n');
const PAGES = [
  'README.md',
  ...readdirSync(join(REPOSITORY, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll('\\', '/')}`),
];
const schema = configJsonSchema() as { properties: object; definitions: { rule: { properties: object } } };
const TABLE = /^ *\| Asset +\| Group +\| Address +\| Labels +\|\n.*\n((?: *\|.*\n)+)/gm;

/** Tells our YAML from that of CI systems and hook managers. They use the key "name" too. */
function isRuleExample(yaml: string): boolean {
  const value = parse(yaml);
  const knownKeys = Array.isArray(value) ? schema.definitions.rule.properties : schema.properties;
  return [value]
    .flat()
    .flatMap((item) => Object.keys(item ?? {}))
    .some((key) => key !== 'name' && key in knownKeys);
}

function examplesIn(page: string): Example[] {
  const text = read(page);
  const blocks = [...text.matchAll(/^ *```ya?ml\n([^]*?)^ *```$/gm)].filter((block) => isRuleExample(block[1]));
  return blocks.map((block, i) => ({
    place: `${page}:${text.slice(0, block.index).split('\n').length}`,
    yaml: block[1],
    textAfter: text.slice(block.index + block[0].length, blocks[i + 1]?.index),
  }));
}

/** The example as a whole rule file. An example may show only a list of rules. */
function ruleFileOf({ yaml }: Example) {
  const value = parse(yaml);
  return Array.isArray(value)
    ? { text: stringify({ rules: value }), spec: { rules: value } }
    : { text: yaml, spec: value };
}

const listsOf = (spec) => spec.lists ?? [spec];

function setsEntries(example: Example): boolean {
  return listsOf(ruleFileOf(example).spec)
    .flatMap((list) => list.rules ?? [])
    .some((rule) => !rule.skip);
}

function resultsShown({ textAfter }: Example): Record<string, Result> {
  const rows = [...textAfter.matchAll(TABLE)].flatMap((table) => table[1].trim().split('\n'));
  const valuesIn = (cell: string) => [...cell.matchAll(/`([^`]*)`/g)].flatMap((match) => match[1].split(/, */));
  const valueIn = (cell: string) => /`([^`]*)`/.exec(cell)?.[1] ?? cell.trim();
  return Object.fromEntries(
    rows.map((row) => {
      const [, asset, group, address, labels] = row.split('|');
      const entry = { group: valueIn(group), address: valueIn(address), labels: valuesIn(labels).sort() };
      return [valueIn(asset), group.trim() === 'no entry' ? 'no entry' : entry];
    }),
  );
}

/** The files that `lists` names. A ready-made list is the real one, and any other is empty. */
function listFilesOf(spec): Record<string, string> {
  const readyMade = readdirSync(join(REPOSITORY, 'rules'));
  const contentOf = (file: string) => {
    if (readyMade.includes(posix.basename(file))) return read(`rules/${posix.basename(file)}`);
    return file.endsWith('.asset') ? importerSettingsText([]) : '{"rules": []}';
  };
  const files = listsOf(spec).filter((list) => typeof list === 'string');
  return Object.fromEntries(files.map((file) => [file, contentOf(file)]));
}

const textureImporter = (isSprite: boolean) =>
  `TextureImporter:\n  spriteMode: ${isSprite ? 1 : 0}\n  textureType: ${isSprite ? 8 : 0}\n`;

const fieldLines = (fields = {}) =>
  Object.entries(fields)
    .map(([name, value]) => `  ${name}: ${value}\n`)
    .join('');

function projectFor(example: Example, shown: Record<string, Result>) {
  const { text, spec } = ruleFileOf(example);
  const setups: Record<string, AssetSetup> = parse(/<!-- assets:([^]*?)-->/.exec(example.textAfter)?.[1] ?? '{}');
  const assets = Object.fromEntries([...Object.keys(shown), ...Object.keys(setups)].map((path) => [path, '']));
  const files = listFilesOf(spec);
  const groups = {};

  // An example that does not create its groups is about a project that has them.
  if (!listsOf(spec).some((list) => list.allowGroupCreation)) {
    for (const result of Object.values(shown)) if (result !== 'no entry') groups[result.group] = [];
  }
  for (const [path, setup] of Object.entries(setups)) {
    if (setup.uses) assets[path] = using(...setup.uses);
    if (setup.assetLabels)
      Object.assign(files, meta(path, stringify({ labels: setup.assetLabels }, { indentSeq: false })));
    if (setup.sprite !== undefined) Object.assign(files, meta(path, textureImporter(setup.sprite)));
    if (setup.entry) (groups[setup.entry.group] ??= []).push({ path, ...setup.entry });
    if (setup.class) {
      const [name, base = 'ScriptableObject'] = setup.class.split(' : ');
      assets[`Assets/Scripts/${name}.cs`] = `class ${name} : ${base} {}`;
      if (base !== 'ScriptableObject') assets[`Assets/Scripts/${base}.cs`] ??= `class ${base} : ScriptableObject {}`;
      assets[path] = instanceOf(`Assets/Scripts/${name}.cs`) + fieldLines(setup.fields);
    }
  }
  const templates = listsOf(spec)
    .flatMap((list) => list.rules ?? [])
    .flatMap((rule) => (rule.template ? [posix.basename(rule.template, '.asset')] : []));
  return filesWithRemotePaths({
    assets,
    files,
    groups: { [DEFAULT_GROUP]: [], ...groups },
    templates: Object.fromEntries(['Packed Assets', ...templates].map((name) => [name, {}])),
    rules: text,
  });
}

/** What the group files hold for each of `paths` after one apply. */
function resultsAfterApply(files, paths: string[]): Record<string, Result> {
  const { snapshot } = openFiles(applyToFiles(files).files);
  const entries = snapshot.groups.flatMap((group) => group.entries.map((entry) => ({ ...entry, group: group.name })));
  return Object.fromEntries(
    paths.map((path) => {
      const entry = entries.find(({ guid }) => guid === guidOf(path.replace(/\/$/, '')));
      if (!entry) return [path, 'no entry'];
      return [path, { group: entry.group, address: entry.address, labels: [...entry.labels].sort() }];
    }),
  );
}

const EXAMPLES = PAGES.flatMap(examplesIn);

test.each(EXAMPLES)('the example at $place gives what the page shows', (example) => {
  const shown = resultsShown(example);
  const files = projectFor(example, shown);
  if (example.textAfter.includes('<!-- invalid -->')) expect(() => openFiles(files)).toThrow();
  else expect(resultsAfterApply(files, Object.keys(shown))).toEqual(shown);
});

test('each example in a guide that sets entries shows its results', () => {
  const withoutTable = EXAMPLES.filter(({ place }) => !/^docs\/(reference|contributing)\//.test(place))
    .filter((example) => setsEntries(example) && !example.textAfter.includes('<!-- invalid -->'))
    .filter((example) => Object.keys(resultsShown(example)).length === 0);
  expect(withoutTable.map(({ place }) => place)).toEqual([]);
});

test('each table of results follows an example, so that it is checked', () => {
  const countTables = (texts: string[]) => texts.flatMap((text) => [...text.matchAll(TABLE)]).length;
  expect(countTables(EXAMPLES.map(({ textAfter }) => textAfter))).toBe(countTables(PAGES.map(read)));
  expect(countTables(PAGES.map(read))).toBeGreaterThan(0);
});
