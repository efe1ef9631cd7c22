import { Ajv } from 'ajv';
import { posix } from 'node:path';
import { parse } from 'yaml';
import { expect, test } from 'vitest';
import { init } from '../../../src/index.js';
import { demoProject, makeProject } from '../../support/project.js';
import { guidOf, importerSettingsText } from '../../support/unity-text.js';
import { eraseEntries } from '../../pure/adopt/erase-entries.js';

const SCHEMA = 'addrules.schema.json';
const NAMES = ['coin', 'heart', 'key', 'map', 'star'];
const ICONS = NAMES.map((name) => ({ path: `Assets/Icons/${name}.png`, address: name, labels: ['ui'] }));
const LOGO = { path: 'Assets/Logo.png', address: 'the brand' };
const withIcons = (rest = {}) =>
  makeProject({ assets: [...ICONS, LOGO].map(({ path }) => path), groups: { UI: [...ICONS, LOGO] }, ...rest });

test('it writes the rules, and says what they leave out', () => {
  const project = withIcons();
  const { status, stdout } = project.run('init');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Wrote addrules\.yaml: 1 rule covers 5 of 6 entries \(83%\)\.\n.*\n {2}Assets\/Logo\.png\n/);
  expect(project.read('addrules.yaml').replace(/^(?:#.*\n|\n)+/, '')).toBe(`onMoveOut: keep

rules:
  # 5 entries
  - name: Icons
    glob: Assets/Icons/*.png
    group: UI
    simplified: true
    labels: [ui]

# "addrules check" fails if the rules no longer produce these results. The paths do not have to exist.
examples:
  - path: Assets/Icons/coin.png
    group: UI
    address: coin
    labels: [ui]
`);
  expect(project.json('check')).toMatchObject({ status: 0, findings: [] });
  expect(project.edit('addrules.yaml', '*.png', '*.pn').json('check').ids).toContain('failed-example');
});

test('apply then changes nothing, gives erased entries back, and takes the next asset', () => {
  const project = withIcons();
  project.run('init');
  const [before, entries] = [project.stamps(), project.entries()];
  expect(project.json('apply')).toMatchObject({ status: 0, changes: [], findings: [] });
  expect(project.stamps()).toEqual(before);

  eraseEntries(project);
  project.add('Assets/Icons/gem.png').run('apply');
  expect(project.entries()).toEqual({
    ...entries,
    [LOGO.path]: undefined,
    'Assets/Icons/gem.png': { group: 'UI', address: 'gem', labels: ['ui'] },
  });
});

test('it learns from entries that other rules made', () => {
  const project = demoProject();
  project.run('apply');
  const { coverage } = project.json('init', '--force');
  expect(coverage.explained).toBeGreaterThan(coverage.entries / 2);
  expect(project.json('apply').changes).toEqual([]);
});

test('--json and the library give the same, and a dry run writes nothing', async () => {
  const project = withIcons();
  const before = project.stamps();
  const printed = JSON.parse(project.run('init', '--dry-run', '--json').stdout);
  expect(printed).toEqual({
    changes: ['addrules.yaml', SCHEMA].map((path) => ({ kind: 'write-file', path })),
    findings: [],
    text: expect.stringContaining('glob: Assets/Icons/*.png'),
    rules: 1,
    coverage: { entries: 6, explained: 5, unexplained: [LOGO.path] },
  });
  expect(project.run('init', '--dry-run').stdout).toContain(`${printed.text}\nWould write addrules.yaml`);
  expect(project.stamps()).toEqual(before);
  expect(await init({ project: project.root })).toEqual(printed);
  expect(project.read('addrules.yaml')).toBe(printed.text);
});

test('without entries it writes a starter, whose examples do what they say', () => {
  const [coin, body] = ['Assets/UI/Icons/coin.png', 'Assets/Characters/Knight/Body.prefab'];
  const project = makeProject({ assets: [coin, body, 'Assets/UI/WIP/x.png'] });
  expect(project.run('init').stdout).toContain('a starter');
  expect(project.json('apply')).toMatchObject({ status: 0, changes: [] });
  project.edit('addrules.yaml', 'rules: []', 'rules:').edit('addrules.yaml', /^ {2}# /gm, '  ');
  project.edit('addrules.yaml', /^# (?=examples| )/gm, '').run('apply');
  expect(project.run('check')).toMatchObject({ status: 0, stdout: expect.stringContaining('2 examples') });
  expect(project.entries()).toEqual({
    [coin]: { group: 'UI-Icons', address: 'coin', labels: [] },
    [body]: { group: 'Characters', address: 'knight/Body', labels: ['character', 'knight'] },
  });
});

test.each([
  ['addrules.yaml', 'not: [valid', 'addrules.yaml: this file already exists. Add --force'],
  ['addrules.json', '{"rules": []}', "addrules.json: this file already has the project's rules"],
  ['package.json', '{"addrules": {"rules": []}}', "package.json: this file already has the project's rules"],
])('%s gives way only to --force', (file, text, message) => {
  const project = withIcons({ files: { [file]: text } });
  const before = project.stamps();
  expect(project.run('init')).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(project.run('init', '--dry-run')).toMatchObject({ status: 0, stdout: expect.stringContaining(message) });
  expect(project.stamps()).toEqual(before);
  expect(project.run('init', '--force').status).toBe(0);
  expect(project.read('addrules.yaml')).toContain('Assets/Icons/*.png');
  expect(project.exists(file)).toBe(true);
});

test('--config names the file, which must be YAML', () => {
  const project = withIcons({ rules: 'rules: []' });
  expect(project.run('init', '--config', 'rules.json').stderr).toContain('ends in .yaml');
  project.run('init', '--config', 'Drafts/rules.yaml');
  expect(project.read('Drafts/rules.yaml')).toContain('Assets/Icons/*.png');
  expect(project.read('addrules.yaml')).toBe('rules: []');
});

test("it points to migrate where the importer's assets are, and to labels that the table lacks", () => {
  const project = withIcons({ labels: ['default'] }).add('Assets/Import.asset');
  const { stdout } = project.write({ 'Assets/Import.asset': importerSettingsText([{ path: 'Assets/X' }]) }).run('init');
  expect(stdout).toMatch(/missing from the Addressables settings.*Assets\/Import\.asset.*addrules migrate/s);
});

test.each(['addrules.yaml', 'Tools/My rules.yaml'])('the first line of %s leads to a schema in the project', (file) => {
  const project = withIcons();
  expect(project.run('init', '--config', file).stdout).toContain(`${SCHEMA} gives your text editor auto-completion`);
  const [, link] = /^# yaml-language-server: \$schema=(.+)\n/.exec(project.read(file));
  const isValid = new Ajv({ strict: false }).compile(JSON.parse(project.read(posix.join(posix.dirname(file), link))));
  const config = parse(project.read(file));
  expect([isValid(config), isValid({ ...config, rulez: [] })]).toEqual([true, false]);
});

test('--schema renews the copy and nothing else, and no flag replaces a stranger', () => {
  const project = withIcons({
    rules: 'rules: []',
    files: { [SCHEMA]: '{"title": "addressable-rules configuration"}' },
  });
  expect(project.run('init', '--schema').stdout).toMatch(/^Wrote addrules\.schema\.json.*\$schema=/s);
  expect([project.read('addrules.yaml'), project.read(SCHEMA)]).toEqual([
    'rules: []',
    expect.stringContaining('"glob"'),
  ]);
  expect(project.edit(SCHEMA, /\n/g, '\r\n').json('init', '--schema').changes).toEqual([]);

  project.write({ [SCHEMA]: '{}' });
  expect(project.run('init', '--schema').status).toBe(2);
  expect(project.run('init', '--force').stdout).toContain('was not changed, because addrules did not write it');
  expect(project.read(SCHEMA)).toBe('{}');
});

test('it tells of old errors, and the baseline that it offers works', () => {
  const project = withIcons({ groups: { UI: [...ICONS, LOGO], Other: [LOGO] } });
  expect(project.json('init', '--dry-run')).toMatchObject({ status: 0, ids: ['duplicate-entry'] });
  expect(project.run('init').stdout).toMatch(
    /already has 1 error \(duplicate-entry\).*"addrules check --write-baseline"/s,
  );
  expect(project.run('check').status).toBe(1);
  project.run('check', '--write-baseline');
  expect(project.run('check').status).toBe(0);
  expect(project.run('init', '--force').stdout).not.toContain('already');
});

test('it prints a simpler rule, with what that would add', () => {
  const paths = Array.from({ length: 60 }, (_, i) => `Assets/Lua/Part${i % 6}/${i}.lua`);
  const project = makeProject({ assets: paths, groups: { Lua: paths.filter((_, i) => i % 7 !== 0) } });
  expect(project.run('init').stdout).toMatch(
    /could replace "Lua"\.\n {2}- name: Lua\n {4}glob: .*\.lua\n {4}group: Lua\n.*would add 9 entries:\n {2}Assets\/Lua\/Part0\/0\.lua\n/,
  );
});

test('it names an asset that has lost its entry', () => {
  const project = withIcons().edit('Assets/Icons/key.png.meta', /guid: \w+/, `guid: ${'ab'.repeat(16)}`);
  expect(project.run('init').stdout).toMatch(/Assets\/Icons\/key\.png has lost its entry.*changes nothing else/s);
  expect(project.read('addrules.yaml')).not.toContain('exclude');
});

test('it says why check counts more entries than it does', () => {
  const others = [
    { ...LOGO, readOnly: 1 },
    { guid: guidOf('gone'), address: 'gone' },
    { guid: 'Resources', address: 'Resources', readOnly: 1 },
    ICONS[0],
  ];
  const project = withIcons({ groups: { UI: ICONS, Others: others } });
  const { stdout } = project.run('init');
  expect(stdout).toMatch(/ \d of 5 entries/);
  expect(stdout).toContain(
    "The groups have 9 entries in total. Not counted here: 1 whose asset is not found in the project, 1 marked read-only, 1 in Unity's group Built In Data and 1 for an asset that has another entry.",
  );
  expect(project.run('check').stdout).toMatch(/^Checked .*9 entries/m);
});
