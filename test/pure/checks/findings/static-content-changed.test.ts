import { diffTable, setEntries } from '../../analyze/diff-table.js';
import { loads, makeStatic, MATERIAL, nests, ONE, TEXTURE, TWO, uses } from '../../analyze/samples.js';

const shipped = ({ assets = {}, groups = {} } = {}) => ({
  assets: { [ONE]: uses(MATERIAL), [MATERIAL]: uses(TEXTURE), [TEXTURE]: 'x', [TWO]: uses(), ...assets },
  groups: { Base: [ONE], 'Content Update': [], ...groups },
  prepare: (project) => makeStatic(project, 'Base'),
});
const [CAVE, TOWN] = ['Assets/Cave.unity', 'Assets/Town.unity'];
const touch = (file) => (project) => project.edit(file, /$/, '# more\n');
const byTexture = [{ paths: [ONE], message: `depends on ${TEXTURE}, which has changed since v1` }];

diffTable('static-content-changed', [
  [
    'the asset',
    shipped(),
    touch(ONE),
    [{ severity: 'warning', paths: [ONE], message: '"Base", which prevents updates, and has changed' }],
  ],
  [
    'a moved asset',
    shipped(),
    (project) => project.move(ONE, 'Assets/Uno.prefab'),
    [{ paths: ['Assets/Uno.prefab'], message: `has moved from ${ONE} since v1` }],
  ],
  ['a dependency', shipped(), touch(TEXTURE), byTexture],
  ["a dependency's import settings", shipped(), touch(`${TEXTURE}.meta`), byTexture],
  ['a deleted dependency', shipped(), (project) => project.remove(TEXTURE), byTexture],
  ['a dependency of an entry in another group', shipped({ groups: { Art: [MATERIAL] } }), touch(TEXTURE), byTexture],
  ['a nested prefab', shipped({ assets: { [ONE]: nests(TWO) } }), touch(TWO), [{ paths: [ONE] }]],
  ['the target of an AssetReference', shipped({ assets: { [ONE]: loads(TWO) } }), touch(TWO), []],
  [
    'a new entry',
    shipped(),
    (project) => setEntries(project, { Base: [ONE, TWO] }),
    [{ paths: [TWO], message: 'was added to it' }],
  ],
  [
    'a new file in a folder entry',
    shipped({ assets: { 'Assets/Art/a.png': '' }, groups: { Base: ['Assets/Art'] } }),
    (project) => project.add('Assets/Art/b.png'),
    [{ paths: ['Assets/Art/b.png'] }],
  ],
  [
    'an entry that Unity has moved out',
    shipped(),
    (project) => touch(ONE)(setEntries(project, { Base: [], 'Content Update': [ONE] })),
    [],
  ],
  [
    'one scene of a bundle',
    shipped({ assets: { [CAVE]: uses(), [TOWN]: uses() }, groups: { Base: [ONE, CAVE, TOWN] } }),
    touch(CAVE),
    [{ paths: [CAVE] }, { paths: [TOWN], message: `shares a bundle with the scene ${CAVE}, which has changed` }],
  ],
  [
    'a scene that is packed separately',
    shipped({ assets: { [CAVE]: uses(), [TOWN]: uses() }, groups: { Base: { bundleMode: 1, entries: [CAVE, TOWN] } } }),
    touch(CAVE),
    [{ paths: [CAVE] }],
  ],
  ['another address', shipped(), (project) => setEntries(project, { Base: [{ path: ONE, address: 'one' }] }), []],
  ['a group that allows updates', shipped({ groups: { Live: [TWO] } }), touch(TWO), []],
]);
