import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AddrulesError } from '../../../src/pure/base/errors.js';
import { applyToFiles } from '../../support/memory.js';
import { DATA, DEFAULT_GROUP, groupFile, projectFiles, schemaFile, SETTINGS } from '../../support/project-files.js';
import { unityObjects } from '../../support/project.js';
import { entryText, guidOf } from '../../support/unity-text.js';

const PATHS = ['Art', 'Art/WIP', 'UI', 'UI/Hud', 'ui2'].flatMap((folder) =>
  ['a.png', 'b c.prefab', 'é.mat'].map((name) => `Assets/${folder}/${name}`),
);
const maybe = (...values) => fc.constantFrom(undefined, ...values);
const rule = fc.record({
  wildcard: fc.constantFrom('Assets/Art', 'Assets/UI/*', '*.png', '*WIP*', 'Assets/*.prefab'),
  group: maybe('One', 'Two', 'two', '${PATH[1]}', '${PATH[3]}'),
  address: maybe('${NAME}', '${DIR}/${NAME}', '[${EXT}]'),
  labels: maybe('x', '${EXT}'),
  labelMode: maybe('replace'),
  exclude: maybe(undefined, '*.mat'),
  skip: maybe(undefined, undefined, true),
  compat: maybe(undefined, true),
  template: maybe(undefined, 'Apart', 'Packed Assets'),
  templateMode: maybe('always'),
});
const list = fc.record({
  allowGroupCreation: maybe(true, true),
  owns: maybe(undefined, 'One'),
  rules: fc.array(rule, { maxLength: 4 }),
});
const entries = fc.uniqueArray(
  fc.record({
    path: fc.constantFrom(...PATHS.filter((path) => !path.includes('é')), 'Assets/gone.png'),
    address: maybe('hand', 'Assets/old.png'),
    labels: maybe(['own']),
    tail: maybe('    m_Future: {a: 1}\n'),
  }),
  { selector: ({ path }) => path, maxLength: 5 },
);
const project = fc
  .record({
    assets: fc.subarray(PATHS),
    groups: fc.record({ [DEFAULT_GROUP]: entries, One: entries }),
    rules: fc.record({ lists: fc.array(list, { maxLength: 3 }) }),
    version: fc.constantFrom('1.19.19', '2.3.16', '4.0.1'),
  })
  .map((spec) => ({ ...spec, sortSettings: true, templates: { 'Packed Assets': {}, Apart: { bundleMode: 1 } } }));

test('a second apply changes nothing', () => {
  const property = fc.property(project, (spec) => {
    expect(applyToFiles(applyToFiles(projectFiles(spec)).files).changes).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test('unclaimed entries keep their bytes', () => {
  const property = fc.property(project, (spec) => {
    const lists = spec.rules.lists.map((list) => ({ ...list, owns: undefined }));
    const { plan, files } = applyToFiles(projectFiles({ ...spec, rules: { lists } }));
    const claimed = new Set(plan.claims.map(({ asset }) => asset.path));
    for (const [name, entries] of Object.entries(spec.groups)) {
      for (const entry of entries.filter(({ path }) => !claimed.has(path)))
        expect(files[groupFile(name)]).toContain(entryText(entry));
    }
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test('the order of the scan does not matter', () => {
  const property = fc.property(project, fc.nat(), (spec, salt) => {
    const shuffle = (names) => names.toSorted((a, b) => (guidOf(salt + a) < guidOf(salt + b) ? -1 : 1));
    const [plain, shuffled] = [undefined, shuffle].map((order) => applyToFiles(projectFiles(spec), {}, order));
    expect([shuffled.changes, shuffled.files]).toEqual([plain.changes, plain.files]);
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});

test('any group name, address or label stays text, and every file stays in the settings folder', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 12 }),
    fc.string({ unit: fc.constantFrom('..', '/', '\\', ':', ' ', '.', '#', "'", 'CON', '~', '\x1b', '\0', '*') }),
  );
  let written = 0;
  const property = fc.property(text, text, text, (group, address, label) => {
    const literal = (value) => value.replaceAll('$', '$$$$');
    const rules = {
      allowGroupCreation: true,
      rules: [{ wildcard: 'Assets/a.png', group: literal(group), address: literal(address), staticLabels: [label] }],
    };
    const before = projectFiles({ assets: ['Assets/a.png'], rules });
    const { files, changes } = applyToFiles(before);
    const touched = Object.keys(files).filter((file) => files[file] !== before[file] && file !== SETTINGS);
    for (const file of touched)
      expect(file.slice(DATA.length)).toMatch(
        // eslint-disable-next-line no-control-regex
        /^\/AssetGroups\/(Schemas\/)?(?!\.|con\.)[^/\\:*?"<>|\x00-\x1f]+\.asset(\.meta)?$/i,
      );
    const after = changes.find(({ kind }) => kind === 'add-entry')?.after;
    if (!after) return;
    written++;
    const stored = touched
      .filter((file) => file.endsWith('.asset'))
      .flatMap((file) => unityObjects(files[file]))
      .find((object) => object.m_SerializeEntries);
    expect(stored).toMatchObject({
      m_GroupName: after.group,
      m_SerializeEntries: [{ m_Address: after.address, m_SerializedLabels: after.labels }],
    });
    expect(unityObjects(files[SETTINGS])[0].m_LabelTable.m_LabelNames).toEqual(['default', ...after.labels]);
    expect(applyToFiles(files).changes).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 400 });
  expect(written).toBeGreaterThan(200);
});

const INTACT = projectFiles({
  assets: PATHS,
  groups: { One: [{ path: PATHS[0], labels: ['own'] }, PATHS[1]] },
  rules: {
    allowGroupCreation: true,
    rules: [
      { wildcard: '*.png', group: 'One' },
      { wildcard: '*.mat', group: 'New', labels: 'x' },
    ],
  },
});

test('a damaged Unity file gives a message or is still whole enough to edit, and never a crash', () => {
  const file = fc.constantFrom(
    SETTINGS,
    groupFile('One'),
    schemaFile(DEFAULT_GROUP),
    `${DATA}/DefaultObject.asset`,
    'ProjectSettings/EditorBuildSettings.asset',
  );
  const junk = fc.constantFrom('', '', '\n', '\0', '<<<<<<< HEAD\n', "'", '{', '  ', '- ', ': ', '\r');
  let refused = 0;
  const property = fc.property(file, fc.nat(), fc.nat(300), junk, (name, position, length, inserted) => {
    const at = position % INTACT[name].length;
    try {
      const { files } = applyToFiles({
        ...INTACT,
        [name]: INTACT[name].slice(0, at) + inserted + INTACT[name].slice(at + length),
      });
      expect(applyToFiles(files).changes).toEqual([]);
    } catch (error) {
      if (!(error instanceof AddrulesError)) throw error;
      refused++;
    }
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
  expect(refused).toBeGreaterThan(700);
});

test('a group file cut short anywhere before its schemas is refused', () => {
  const text = INTACT[groupFile('One')];
  for (let length = 0; length < text.indexOf('}', text.indexOf('m_Schemas')); length++) {
    expect(() => applyToFiles({ ...INTACT, [groupFile('One')]: text.slice(0, length) }), `at ${length}`).toThrow(
      `${groupFile('One')}:`,
    );
  }
});
