// The bundles that change although none of their own assets does.
import { describe, expect, test } from 'vitest';
import { diffAfter, setEntries } from '../../pure/analyze/diff-table.js';
import { MATERIAL, ONE, TEXTURE, TWO, uses } from '../../pure/analyze/samples.js';
import { schemaFile, SETTINGS } from '../../support/project-files.js';

const SPARE = 'Assets/Spare.png';
const PLAYER = 'ProjectSettings/ProjectSettings.asset';
const listed = ({ bundles }) => Object.fromEntries(bundles.map(({ name, causes }) => [name, causes]));
const write = (files) => (project) => project.write(files);
const entries = (groups) => (project) => setEntries(project, groups);
const uniqueIds = (project) => project.edit(SETTINGS, '  m_GroupAssets', '  m_UniqueBundleIds: 1\n  m_GroupAssets');
const idMode = (mode) => (project) =>
  project.edit(schemaFile('Art'), '  m_Timeout', `  m_InternalBundleIdMode: ${mode}\n  m_Timeout`);

const addressables = (version) => ({
  'Packages/manifest.json': JSON.stringify({ dependencies: { 'com.unity.addressables': version } }),
});

/** The bundle One needs Mat, which needs Art. */
const chain = ({ assets = {}, groups = {}, ...rest } = {}) => ({
  assets: { [ONE]: uses(MATERIAL), [MATERIAL]: uses(TEXTURE), [TEXTURE]: 'x', [TWO]: uses(), [SPARE]: 'x', ...assets },
  groups: { One: [ONE], Mat: [MATERIAL], Art: [TEXTURE], Two: [TWO], ...groups },
  files: addressables('1.21.21'),
  ...rest,
});
const wholeChain = (cause) => ({ One: [cause], Mat: [cause], Art: [cause] });
const separate = chain({ groups: { Art: { bundleMode: 1, entries: [{ path: TEXTURE, address: 'old' }] } } });

describe('the inner names of bundles', () => {
  test.for([
    ['an edit stays in its bundle', chain(), write({ [TEXTURE]: 'y' }), { Art: [TEXTURE] }],
    ['Unique Bundle IDs spread it', chain({ prepare: uniqueIds }), write({ [TEXTURE]: 'y' }), wholeChain(TEXTURE)],
    [
      'from Addressables 2, only one step far',
      chain({ prepare: uniqueIds, files: addressables('2.2.2') }),
      write({ [TEXTURE]: 'y' }),
      { Mat: [TEXTURE], Art: [TEXTURE] },
    ],
    [
      'from Addressables 2, what a needed bundle needs does not count',
      chain({ files: addressables('2.2.2') }),
      write({ [MATERIAL]: uses() }),
      { Mat: [MATERIAL] },
    ],
    ['Unique Bundle IDs are turned on', chain(), uniqueIds, { ...wholeChain(SETTINGS), Two: [SETTINGS] }],
    [
      'a needed bundle needs one more',
      chain(),
      write({ [MATERIAL]: uses(TEXTURE, TWO) }),
      { One: [MATERIAL], Mat: [MATERIAL] },
    ],
    [
      'the asset through which it needed a bundle is deleted',
      chain({ files: addressables('2.2.2') }),
      (project) => setEntries(project.remove(TEXTURE), { Art: [] }),
      { Mat: [TEXTURE], Art: [TEXTURE] },
    ],
    ['a needed bundle needs one less', chain(), write({ [MATERIAL]: uses() }), { One: [MATERIAL], Mat: [MATERIAL] }],
    [
      'it needs one that its user needed already',
      chain({ assets: { [ONE]: uses(MATERIAL, TWO) } }),
      write({ [MATERIAL]: uses(TEXTURE, TWO) }),
      { Mat: [MATERIAL] },
    ],
    [
      'a needed asset goes to another bundle',
      chain(),
      entries({ Art: [], Two: [TWO, TEXTURE] }),
      { ...wholeChain(TEXTURE), Two: [TEXTURE] },
    ],
    [
      'a separately packed entry gets a new address',
      separate,
      entries({ Art: [{ path: TEXTURE, address: 'new' }] }),
      { One: [TEXTURE], Mat: [TEXTURE], 'Art: new': [TEXTURE] },
    ],
    [
      'its address differs only in case and spaces',
      separate,
      entries({ Art: [{ path: TEXTURE, address: 'O ld' }] }),
      {},
    ],
    ['Internal Bundle Id Mode changes', chain(), idMode(0), wholeChain(schemaFile('Art'))],
    ['its default is written out', chain(), idMode(1), {}],
    ['a new entry keeps the name', chain(), entries({ Art: [TEXTURE, SPARE] }), { Art: [SPARE] }],
    [
      'unless the name holds the entries',
      chain({ prepare: idMode(2) }),
      entries({ Art: [TEXTURE, SPARE] }),
      wholeChain(SPARE),
    ],
    [
      'the project gets a cloud id',
      chain({ prepare: idMode(0) }),
      write({ [PLAYER]: 'PlayerSettings:\n  cloudProjectId: abc\n' }),
      { One: [PLAYER], Mat: [PLAYER], Two: [PLAYER] },
    ],
  ])('%s', async ([, spec, change, expected]) => {
    expect(listed(await diffAfter(spec, change))).toEqual(expected);
  });
});

describe('scripts and packages', () => {
  const [UNIT, HERO, STATS, SQUAD] = ['Unit', 'Hero', 'Stats', 'Squad'].map((name) => `Assets/${name}.cs`);
  const scripted = chain({
    assets: {
      [ONE]: uses(HERO),
      [TWO]: uses(SQUAD),
      [UNIT]: 'class Unit : MonoBehaviour { public Stats stats; void Run() { } }',
      [HERO]: 'class Hero : Unit { public int level; }',
      [STATS]: '[Serializable] class Stats { public int health; }',
      [SQUAD]: 'class Squad : MonoBehaviour { public Hero leader; }',
    },
  });

  test.for([
    ['its own class', HERO],
    ['its base class', UNIT],
    ['the class of a field', STATS],
  ])('a new field in %s changes the bundles that hold the object', async ([, script]) => {
    const result = await diffAfter(scripted, (project) => project.edit(script, '{', '{ public float speed;'));
    expect(listed(result)).toEqual({ One: [script] });
    expect(result.notes).toEqual([expect.stringContaining(`fields changed in the script ${script}.`)]);
  });

  test('other edits to a script change nothing', async () => {
    const result = await diffAfter(scripted, (project) => project.edit(UNIT, '{ }', '{ count++; } int count;'));
    expect(result).toMatchObject({ bundles: [], notes: [] });
  });

  test('with Unique Bundle IDs, any edit to its script changes a bundle', async () => {
    const result = await diffAfter({ ...scripted, prepare: uniqueIds }, (project) => project.edit(HERO, /$/, '// a'));
    expect(listed(result)).toEqual({ One: [HERO] });
  });

  test('another version of Unity or of a package gets a note', async () => {
    const versions = (editor, version) => ({
      'ProjectSettings/ProjectVersion.txt': `m_EditorVersion: ${editor}\n`,
      'Packages/manifest.json': JSON.stringify({ dependencies: { 'com.a.b': version, 'com.a.same': '1.0.0' } }),
    });
    const { notes } = await diffAfter(
      chain({ files: versions('2022.3.1f1', '1.0.0') }),
      write(versions('2022.3.2f1', '2.0.0')),
    );
    expect(notes).toEqual([
      expect.stringContaining('from 2022.3.1f1 to 2022.3.2f1'),
      expect.stringContaining('of com.a.b (1.0.0 to 2.0.0) changed'),
    ]);
  });
});
