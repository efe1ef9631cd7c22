import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { loadConfig } from '../../../src/pure/config/load-config.js';
import { configJsonSchema } from '../../../src/pure/config/config-shape.js';
import { openFiles, planned } from '../../support/memory.js';
import { DEFAULT_GROUP, projectFiles } from '../../support/project-files.js';
import { makeProject, REPOSITORY } from '../../support/project.js';

const load = (rules, files = {}) => openFiles(projectFiles({ rules, files })).config;
const rule = (lines) => `rules:\n  - wildcard: Assets/UI\n${lines.map((line) => `    ${line}\n`).join('')}`;

describe('an error names its line and says how to fix it', () => {
  test.each([
    [rule(['group: UI', 'adress: x']), /^addrules.yaml:4: unknown key "adress". Did you mean "address"\?/],
    [rule(['groupName: UI']), /:3: .*Did you mean "group"/],
    [rule(['allowGroupCreation: true']), /:3: .*Move it next to "rules"/],
    [rule(['simplified: maybe']), /:3: "simplified" must be true or false/],
    [rule(['labels:', '  - ok', '  - ${nope}']), /:5: .*"nope" is not a variable/],
    [rule(['group: A', 'group: B']), /:4: the key "group" appears twice/],
    [rule(['address: {x}']), /:3: .*single quotes/],
    [rule(['exclude: !*.png']), /:3: .*single quotes/],
    ['rules:\n  - regex: "^Assets/.*\\.png"\n', /:2: .*single quotes/],
    ['rules:\n  - regex: "\\bhero"\n', /:2: .*single quotes/],
    ['rules:\n  - wildcard: *.png\n', /:2: .*single quotes/],
    [rule(['labels: [${x}]']), /:3: .*single quotes/],
    ['rules:\n\t- wildcard: a\n', /:2: .*spaces, not tabs/],
    ['name: a\nrules:\xa0[]\nowns: b\n', /:[23]: .*non-breaking/],
    ['rules:\n  - group: UI\n', /:2: .*Add "glob"/],
    ['rules:\n  wildcard: a\n', /:1: "rules" must be a list/],
    ['- wildcard: a\n', /:1: .*Put "rules:"/],
    ['\n\nrules:\n  - regex: (?<a\n', /:4: in "regex"/],
    ['rules: []\nlists: []\n', /:1: "rules" cannot be used next to "lists"/],
    ['lists:\n  - nowhere.yaml\n', /:2: the list "nowhere.yaml" is not found/],
    ['rules: []\n---\nrules: []\n', /:3: a second YAML document/],
    ['checks:\n  dangling-entries: off\n', /:2: .*Did you mean "dangling-entry"/],
    ['checks:\n  read-only: warn\n', /:2: .*off, warning or error/],
    ['checks:\n  address-pattern: error\n', /:2: address-pattern needs a pattern/],
    ['keys:\n  file: ../Keys.cs\n', /:2: .*inside the project/],
    ['rules:\n<<<<<<< ours\n  - wildcard: a\n=======\n', /:2: .*conflict markers/],
    ['rules:\n  - class: []\n', /:2: "class" is empty/],
    ['rules:\n  - class: List<int>\n', /:2: "List<int>" is not a class name/],
    ['rules:\n  - glob: a\n    inGroup: UI\n', /:3: .*labelsOnly: true/],
    ['rules:\n  - glob: a\n    labels: ${GROUP}\n', /:3: .*labelsOnly: true/],
    ['rules:\n  - labelsOnly: true\n    group: UI\n', /:3: "group" has no effect with "labelsOnly"/],
    ['rules:\n  - any:\n      - glob: a\n      - regex: (\n', /:4: in "regex"/],
    [rule(['addressPrefix: x']), /unknown key "addressPrefix". The most similar keys are address, \w+ and \w+\.$/],
    [rule(['excludedFolders: x']), /The most similar keys are exclude, \w+ and \w+\.$/],
    [rule(['labels: [ui, ${NAME}]']), /:3: .*Inside \[ \], a variable needs single quotes/],
    ['keys:\n  output: x\n', /unknown key "output". The keys here are file, namespace and class\.$/],
    ['rules:\n  - not:\n      group: UI\n', /:3: unknown key "group"/],
    ['rules:\n  - not: {ignoreCase: true}\n', /:2: a key is missing/],
    ['rules:\n  - glob: a\n    address: {from: x}\n', /:3: .*Add "replace"/],
    ['rules:\n  - glob: a\n    address: {replace: (}\n', /:3: in "address"/],
    [
      'rules:\n  - regex: a\n    compat: true\n    group: {replace: a}\n',
      /:4: .*"replace" does not work with "compat"/,
    ],
    ['rules: []\nversions: 1.x\n', /:2: .*not a valid version range/],
    ['lists: [{rules: []}]\nversions: [1.0, 2.0]\n', /:2: .*single quotes/],
    ['rules: []\nclasses: [a]\n', /:2: "classes" must be a mapping/],
    ['rules:\n  - __proto__: x\n', /:2: unknown key "__proto__"/],
  ])('%j', (rules, message) => {
    expect(() => load(rules)).toThrow(message);
  });

  test.each([
    ['{\n"rules": [\n{"wildcard": "a"\n"group": "b"}]}', /addrules.json:4: .*comma expected/],
    ['{\n"rules": [{"regex": "\\.png"}]}', /addrules.json:2: .*backslash twice/],
    ['{\n"rules": [\n{"wildcard": "a",\n"lables": []}]}', /addrules.json:4: .*Did you mean "labels"/],
  ])('%j', (text, message) => {
    expect(() => load(undefined, { 'addrules.json': text })).toThrow(message);
  });
});

describe('limits', () => {
  test('aliases that multiply', () => {
    const levels = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);
    expect(() => load(['a0: &a0 [x]', ...levels].join('\n'))).toThrow(
      'the aliases expand to more than 2,000,000 values',
    );
  });

  test('lists that include each other', () => {
    expect(() =>
      load('lists: [a/one.yaml]', { 'a/one.yaml': 'lists: [two.yaml]', 'a/two.yaml': 'lists: [../a/one.yaml]' }),
    ).toThrow('a/two.yaml:1: the lists include each other: addrules.yaml > a/one.yaml > a/two.yaml > a/one.yaml');
  });

  test('includes that multiply', () => {
    const files = Object.fromEntries(
      Array.from({ length: 25 }, (_, i) => [`${i}.yaml`, `lists: [${i + 1}.yaml, ${i + 1}.yaml]`]),
    );
    expect(() => load('lists: [0.yaml]', { ...files, '25.yaml': 'rules: []' })).toThrow('too many included lists');
  });

  test.each([
    ['addrules.yaml', `rules: ${'['.repeat(50_000)}`],
    ['addrules.json', `{"rules": ${'['.repeat(50_000)}`],
  ])('deep nesting in %s', (file, text) => {
    expect(() => load(undefined, { [file]: text })).toThrow('may nest 32 levels');
  });

  test('file size', () => {
    const { status, stderr } = makeProject({ rules: `#${' '.repeat(17 * 2 ** 20)}` }).run('apply');
    expect([status, stderr]).toEqual([2, expect.stringContaining('the limit is 16 MiB')]);
  });

  test('a regex that runs away', () => {
    const project = makeProject({
      assets: [`Assets/${'a'.repeat(60)}.png`],
      rules: "rules:\n  - name: greedy\n    regex: '^Assets/(a|aa)+$'\n",
    });
    const { status, stderr } = project.run('apply');
    expect([status, stderr]).toEqual([2, expect.stringContaining('addrules.yaml:2: rule "greedy" was stopped')]);
  });
});

describe('files as people save them', () => {
  const yaml =
    'rules:\n  - wildcard: Assets/a.png\n    address: 007\n    labels: é\n    ignoreCase: Yes\n    skip: False\n';
  const json = '// ours\n{"rules": [{"wildcard": "Assets/a.png", /* id */ "address": "007", "labels": "é",},],}';
  test.each([
    ['plain', 'addrules.yaml', yaml],
    ['a BOM and CRLF', 'addrules.yaml', `\ufeff${yaml.replaceAll('\n', '\r\n')}`],
    ['UTF-16', 'addrules.yaml', Buffer.from(`\ufeff${yaml}`, 'utf16le')],
    ['UTF-16, big-endian', 'addrules.json', Buffer.from(`\ufeff${json}`, 'utf16le').swap16()],
    ['UTF-16 without a BOM', 'addrules.yaml', Buffer.from(yaml, 'utf16le')],
    ['comments and trailing commas', 'addrules.json', json],
  ])('%s', (_, file, content) => {
    expect(planned({ assets: ['Assets/a.png'], files: { [file]: content } })).toEqual({
      'Assets/a.png': [DEFAULT_GROUP, '007', 'é'],
    });
  });

  test('a legacy code page is named', () => {
    expect(() => load(undefined, { 'addrules.yaml': Buffer.from(yaml, 'latin1') })).toThrow(
      /addrules.yaml:4: .*older encoding/,
    );
  });

  test('numbers in JSON keep their spelling', () => {
    expect(
      load(undefined, { 'addrules.json': '{"rules": [{"wildcard": "a", "labels": [1.10]}]}' }).lists[0].rules[0].spec
        .labels,
    ).toEqual(['1.10']);
  });

  test('anchors and merge keys', () => {
    const { lists } = load('rules:\n  - &ui {wildcard: a, group: UI, labels: [x]}\n  - <<: *ui\n    wildcard: b\n');
    expect(lists[0].rules[1].spec).toEqual({ wildcard: 'b', group: 'UI', labels: ['x'] });
  });
});

describe('finding the configuration', () => {
  const config = JSON.stringify({ rules: [{ wildcard: 'Assets/a.png' }] });
  test.each([
    ...[
      'addrules.yaml',
      'addrules.yml',
      'addrules.json',
      '.addrulesrc',
      '.addrulesrc.yaml',
      '.addrulesrc.yml',
      '.addrulesrc.json',
    ].map((file) => [file, config]),
    ['package.json', `{"name": "game", "addrules": ${config}}`],
  ])('%s', (file, text) => {
    const project = makeProject({ assets: ['Assets/a.png'], files: { [file]: text } });
    expect(project.json('apply', '--dry-run').changes).toMatchObject([{ kind: 'add-entry' }]);
  });

  test("another tool's package.json is not read, even if it is broken", () => {
    const project = makeProject({ files: { 'package.json': '{"name": ' } });
    // Node itself would read the file for the --require that the tests add.
    expect(project.runWith({ node: [] }, 'apply').stderr).toContain('No rules found');
  });

  test('no code from the project runs', () => {
    const code = "require('node:fs').writeFileSync('ran', '');";
    const files = Object.fromEntries(
      ['.config/config.js', '.config/config.cjs', 'addrules.config.js', '.addrulesrc.js'].map((file) => [file, code]),
    );
    const project = makeProject({ files });
    expect(project.run('apply').stderr).toContain('No rules found');
    expect(project.run('apply', '--config', 'addrules.config.js').stderr).toContain('a rule file cannot be a script');
    expect(project.exists('ran')).toBe(false);
  });
});

describe('the JSON Schema', () => {
  const published = JSON.parse(readFileSync(`${REPOSITORY}/rules/addrules.schema.json`, 'utf8'));
  const validate = new Ajv({ strict: false }).compile(published);

  test('is the one that the validator gives (run "npm run schema" if not)', () => {
    expect(published).toEqual(configJsonSchema());
  });

  test.each([
    [{ rules: [{ glob: 'a', type: ['file'], labels: 'x', skip: 'yes', address: 7 }], owns: 'UI*' }, true],
    [
      {
        lists: [{ name: 'a', rules: [] }],
        checks: { 'read-only': 'off', 'dangling-entry': { severity: 'error', ignore: ['a'] } },
      },
      true,
    ],
    [{ keys: { file: 'Assets/K.cs', class: 'K' } }, true],
    [{ keys: { class: 'K' } }, false],
    [{ rules: [{ group: 'a' }] }, false],
    [{ rules: [{ glob: 'a', regex: 'b' }] }, false],
    [{ rules: [{ glob: 'a', type: 'sprites' }] }, false],
    [{ groups: [{ name: ['A', 'B*'], paths: 'Remote', crc: 'none', cache: true, fields: { m_A: true } }] }, true],
    [{ groups: [{ name: 'A', retries: 129 }] }, false],
    [{ groups: [{ packing: 'together' }] }, false],
    [{ rules: [{ glob: 'a', labels: [['x']] }] }, false],
    [{ rules: [], lists: [] }, false],
    [{ classes: { '.lua': 'TextAsset' }, versions: '1', rules: [{ class: 'A', version: { replace: 'a' } }] }, true],
    [{ rules: [{ any: [{ not: { all: [{ glob: 'a' }, { type: 'file' }] } }] }, { labelsOnly: true }] }, true],
    [{ rules: [{ any: [{ not: { glob: 'a', regex: 'b' } }] }] }, false],
    [{ rules: [{ not: { group: 'a' } }] }, false],
    [{ rules: [{ glob: 'a', address: { from: 'a' } }] }, false],
    [{ checks: { 'read-only': { pattern: 'a' } } }, false],
  ])('agrees with the validator on %j', (config, valid) => {
    expect(validate(config)).toBe(valid);
    if (valid) expect(() => load(config)).not.toThrow();
    else expect(() => load(config)).toThrow('addrules.json:');
  });
});

describe('with a reader of its own, a caller loads text that is not saved', () => {
  const loadUnsaved = (texts) => {
    const { snapshot } = openFiles(projectFiles({ rules: rule(['group: Saved']) }));
    return loadConfig(snapshot, 'addrules.yaml', (file) => (file in texts ? Buffer.from(texts[file]) : undefined));
  };

  test('the main file and the lists that it includes come from the reader', () => {
    const config = loadUnsaved({ 'addrules.yaml': 'lists: [ui.yaml]\n', 'ui.yaml': rule(['group: Unsaved']) });
    expect(config.files).toEqual(['addrules.yaml', 'ui.yaml']);
    expect(config.lists.flatMap(({ rules }) => rules.map(({ spec }) => spec.group))).toEqual(['Unsaved']);
  });

  test('an error names the line in the unsaved text', () => {
    expect(() => loadUnsaved({ 'addrules.yaml': rule(['adress: x']) })).toThrow(/^addrules.yaml:3: unknown key/);
  });
});
