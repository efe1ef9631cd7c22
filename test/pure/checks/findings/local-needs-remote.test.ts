import { analysisTable } from '../../analyze/analysis-table.js';
import {
  ATLAS,
  atlased,
  GEM,
  loads,
  makeRemote,
  MATERIAL,
  nests,
  ONE,
  TEXTURE,
  TWO,
  uses,
} from '../../analyze/samples.js';

const rules = { checks: { 'local-needs-remote': 'warning' } };
const needing = (assets = {}, rest = {}) => ({
  assets: { [ONE]: uses(MATERIAL), [MATERIAL]: uses(TEXTURE, TWO), [TEXTURE]: '', [TWO]: '', ...assets },
  groups: { One: [ONE], Far: [TEXTURE, TWO] },
  rules,
  ...rest,
});
const remote =
  (...groups) =>
  (project) =>
    makeRemote(project, ...groups);

analysisTable('local-needs-remote', [
  [
    'once for each pair of bundles',
    needing(),
    [
      {
        paths: [ONE, TEXTURE],
        message: `"Far" is downloaded, because of these references: ${ONE} > ${MATERIAL} > ${TEXTURE}.`,
      },
    ],
    remote('Far'),
  ],
  ['off by default', needing({}, { rules: undefined }), [], remote('Far')],
  ['both local', needing(), []],
  ['both remote', needing(), [], remote('One', 'Far')],
  ['remote needs local', needing(), [], remote('One')],
  ['an AssetReference', needing({ [ONE]: loads(TEXTURE) }), [], remote('Far')],
  ['a nested prefab', needing({ [ONE]: nests(TWO) }), [], remote('Far')],
  [
    'a sprite of a remote atlas',
    atlased({ rules, groups: { Far: [ATLAS] } }),
    [{ message: `${ONE} > ${GEM} > ${ATLAS}` }],
    remote('Far', 'Two'),
  ],
]);
