import { describe, expect, test } from 'vitest';
import { apply } from '../../../src/app/commands/apply.js';
import { planProject } from '../../../src/app/engine/evaluation.js';
import { readReferences } from '../../../src/io/disk/read-references.js';
import { buildOf } from '../../../src/pure/analyze/build.js';
import { layoutOf } from '../../../src/pure/analyze/bundles.js';
import { chainOf } from '../../../src/pure/analyze/graph.js';
import { emptyPlan } from '../../../src/pure/plan/plan.js';
import { openFiles } from '../../support/memory.js';
import { projectFiles } from '../../support/project-files.js';
import { makeProject } from '../../support/project.js';
import { guidOf, HEADER } from '../../support/unity-text.js';
import { analysisTable } from './analysis-table.js';
import { MATERIAL, nests, ONE, referenceTo, TEXTURE, TWO, uses } from './samples.js';

const [THREE, MODEL, FIRST, SECOND] = ['Three.prefab', 'Hero.fbx', 'First.unity', 'Second.unity'].map(
  (name) => `Assets/${name}`,
);
const SEPARATE = { One: [ONE], Two: [TWO], Three: [THREE] };

function built(assets, { groups = SEPARATE, meta = {}, recursive = false } = {}) {
  const files = projectFiles({ assets: { [TEXTURE]: '', [MATERIAL]: uses(TEXTURE), ...assets }, groups });
  for (const [path, text] of Object.entries(meta)) files[`${path}.meta`] += text;
  const settings = Object.keys(files).find((file) => file.endsWith('/AddressableAssetSettings.asset'));
  files[settings] =
    `${files[settings].replace(/ {2}m_NonRecursiveBuilding.*\n/, '')}  m_NonRecursiveBuilding: ${recursive ? 0 : 1}\n`;
  const { snapshot } = openFiles(files);
  const references = new Map();
  for (const asset of snapshot.assets.all()) {
    const found = readReferences(asset.file, (file) => Buffer.from(files[file] ?? ''));
    if (found) references.set(asset, found);
  }
  return buildOf(emptyPlan(snapshot), { references, sizeOf: () => 1 });
}

/** The groups whose bundles copy the asset. */
const holders = (build, path = TEXTURE) =>
  build.layout.bundles
    .filter((bundle) => build.copiesIn(bundle).some((asset) => asset.path === path))
    .map(({ group }) => group.name);

describe('an entry that refers to another entry', () => {
  test('does not copy what that one uses, and needs its bundle', () => {
    const build = built({ [ONE]: uses(TWO, TEXTURE), [TWO]: uses(MATERIAL, THREE), [THREE]: '' });
    const [one, three, two] = build.layout.bundles;
    expect(holders(build)).toEqual(['Two']);
    expect(build.needsOf(one)).toEqual([two]);
    expect([...build.allNeedsOf(one)]).toEqual([two, three]);
  });

  test('may refer to it through a copied asset or a nested prefab', () => {
    const inner = 'Assets/Inner.prefab';
    for (const text of [uses(inner, TEXTURE), nests(inner) + uses(TEXTURE)])
      expect(holders(built({ [ONE]: text, [inner]: uses(TWO), [TWO]: uses(TEXTURE) }))).toEqual(['Two']);
  });

  test('leaves the copy to another entry of its bundle, where the chain then starts', () => {
    const other = 'Assets/Other.asset';
    const build = built(
      { [ONE]: uses(TWO, MATERIAL), [THREE]: uses(other, MATERIAL), [TWO]: uses(TEXTURE), [other]: '' },
      { groups: { One: [ONE, THREE], Two: [TWO, other] } },
    );
    expect(holders(build)).toEqual(['One', 'Two']);
    const step = build.stepsIn(build.layout.bundles[0]).get(build.snapshot.assets.at(TEXTURE));
    expect(chainOf(step)).toEqual([THREE, MATERIAL, TEXTURE]);
  });

  test('in a cycle, keeps the copy if its GUID is the lower', () => {
    // The eighth digit is the highest of the first number.
    expect(guidOf(ONE)[7]).not.toBe(guidOf(TWO)[7]);
    const lower = guidOf(ONE)[7] < guidOf(TWO)[7] ? 'One' : 'Two';
    expect(holders(built({ [ONE]: uses(TWO, TEXTURE), [TWO]: uses(ONE, TEXTURE) }))).toEqual([lower]);
  });

  test('looks behind that entry only in a recursive build', () => {
    const assets = { [ONE]: uses(TWO, TEXTURE), [TWO]: uses(THREE), [THREE]: uses(TEXTURE) };
    expect(holders(built(assets))).toEqual(['One', 'Three']);
    expect(holders(built(assets, { recursive: true }))).toEqual(['Three']);
  });

  test('counts for the later scenes of its bundle, and not for the earlier ones', () => {
    const groups = { Scenes: [FIRST, SECOND], Two: [TWO] };
    const [first, second] = built({ [FIRST]: '', [SECOND]: '' }, { groups }).layout.bundles[0].assets.map(
      ({ path }) => path,
    );
    const holdersIf = (referring, using) =>
      holders(built({ [referring]: uses(TWO), [using]: uses(TEXTURE), [TWO]: uses(TEXTURE) }, { groups }));
    expect(holdersIf(first, second)).toEqual(['Two']);
    expect(holdersIf(second, first)).toEqual(['Scenes', 'Two']);
  });
});

describe('references that a build does not follow', () => {
  const field = (name, path) => `  ${name}: ${referenceTo(path)}\n`;

  test.for(['maskSource', 'lastHumanDescriptionAvatarSource'])("a model's %s", (name) => {
    const meta = { [MODEL]: field(name, TEXTURE) };
    expect(holders(built({ [ONE]: uses(MODEL), [MODEL]: '' }, { meta }))).toEqual([]);
  });

  test("a GameObject's icon, but not a script's field of that name", () => {
    const icon = field('m_Icon', TEXTURE);
    const assets = { [ONE]: `GameObject:\n  m_TagString: Untagged\n${icon}`, [TWO]: `MonoBehaviour:\n${icon}` };
    expect(holders(built(assets))).toEqual(['Two']);
  });

  test('the materials of a model whose mesh alone is used', () => {
    const meta = { [MODEL]: field('second', MATERIAL) };
    const mesh = field('m_Mesh', MODEL);
    const build = built({ [ONE]: mesh, [TWO]: mesh + uses(MODEL), [MODEL]: '' }, { meta });
    expect(holders(build, MODEL)).toEqual(['One', 'Two']);
    expect(holders(build)).toEqual(['Two']);
    for (const [a, b] of [
      [ONE, TWO],
      [TWO, ONE],
    ]) {
      const together = built({ [a]: mesh, [b]: uses(MODEL), [MODEL]: '' }, { meta, groups: { Both: [ONE, TWO] } });
      expect(holders(together)).toEqual(['Both']);
    }
  });
});

test('an editor-only asset in a folder entry gets no bundle', () => {
  const { layout } = built(
    { 'Assets/Maps/LightingData.asset': '', 'Assets/Maps/A.unity': '' },
    { groups: { Maps: ['Assets/Maps'] } },
  );
  expect(layout.bundles.map(({ name }) => name)).toEqual(['Maps (scenes)']);
});

describe('the order of labels, in a group that is packed by label', () => {
  const spec = (version, entries, rest = {}) => ({
    version,
    assets: [ONE, TWO, THREE],
    labels: ['a', 'b'],
    groups: { G: { bundleMode: 2, entries }, Other: [{ path: THREE, labels: ['a', 'b'] }] },
    ...rest,
  });
  const namesOf = (plan) => layoutOf(plan).bundles.flatMap(({ name, group }) => (group.name === 'G' ? name : []));
  const entries = [
    { path: ONE, labels: ['b', 'a'] },
    { path: TWO, labels: ['a', 'b'] },
  ];

  test.for([
    ['1.19.19', ['G: a+b', 'G: b+a']],
    ['2.3.16', ['G: a+b']],
  ])('on %s', ([version, names]) => {
    expect(namesOf(emptyPlan(openFiles(projectFiles(spec(version, entries))).snapshot)).sort()).toEqual(names);
  });

  test('new entries get one order', () => {
    const rules = { rules: entries.map(({ path, labels }) => ({ glob: path, group: 'G', labels })) };
    expect(namesOf(planProject(openFiles(projectFiles(spec('1.19.19', [], { rules })))))).toHaveLength(1);
  });

  test("apply writes the group's order for a new entry and for one that moves in", async () => {
    const rules = { rules: [{ glob: 'Assets/T*.prefab', group: 'G', labels: ['a', 'b'] }] };
    const project = makeProject(spec('1.19.19', entries.slice(0, 1), { rules }));
    await apply({ project: project.root });
    expect(project.read('Assets/AddressableAssetsData/AssetGroups/G.asset').match(/- b\n +- a\n/g)).toHaveLength(3);
  });
});

const table = (script) => ({
  assets: {
    'Assets/Table.asset':
      `${HEADER}--- !u!114 &1\nMonoBehaviour:\n  m_Script: {fileID: 11500000, guid: ${script}, type: 3}\n  m_TableData:\n` +
      `  - m_Id: 1\n    m_Localized: ${guidOf(ONE)}\n  - m_Id: 2\n    m_Localized: ${guidOf(TEXTURE)}[coin]\n`,
    [ONE]: '',
    [TEXTURE]: '',
  },
  groups: { One: [ONE] },
});
analysisTable('broken-asset-reference', [
  [
    'a Localization asset table',
    table('97269afb30aa84742ae3f3342603618a'),
    [{ paths: ['Assets/Table.asset', TEXTURE], line: 10 }],
  ],
  ['another kind of table, whose text looks like a GUID', table(guidOf('StringTable')), []],
]);

const inResources = (name) => ({
  assets: { [`Assets/Resources/${name}`]: uses('Assets/Font.ttf'), 'Assets/Font.ttf': 'x' },
  groups: { Fonts: ['Assets/Font.ttf'] },
});
analysisTable('shipped-twice', [
  ['a preset in Resources', inResources('Text.preset'), []],
  ['another asset with the same reference', inResources('Text.asset'), [{ paths: ['Assets/Font.ttf'] }]],
]);
