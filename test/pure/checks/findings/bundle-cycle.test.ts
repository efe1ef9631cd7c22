import { analysisTable } from '../../analyze/analysis-table.js';
import { loads, MATERIAL, nests, ONE, TWO, uses } from '../../analyze/samples.js';

const [THREE, FOUR] = ['Assets/Three.prefab', 'Assets/Four.prefab'];
const project = (assets, rest = {}) => ({
  assets: { [ONE]: uses(MATERIAL), [MATERIAL]: uses(TWO), [TWO]: uses(ONE), [THREE]: '', [FOUR]: '', ...assets },
  groups: { A: [ONE], B: [TWO], C: [THREE], D: [FOUR] },
  rules: { checks: { 'bundle-cycle': 'warning' } },
  ...rest,
});

analysisTable('bundle-cycle', [
  [
    'two bundles, without one that only uses them',
    project({ [THREE]: uses(ONE) }),
    [
      {
        paths: [ONE, TWO],
        message: `The bundles "A" and "B" depend on each other, so none of them can unload alone. "A" needs "B" (${ONE} > ${MATERIAL} > ${TWO}) and "B" needs "A" (${TWO} > ${ONE}).`,
      },
    ],
  ],
  ['three in a ring', project({ [TWO]: uses(THREE), [THREE]: uses(ONE) }), [{ paths: [ONE, TWO, THREE] }]],
  [
    'cycles that share a bundle are one finding',
    project({ [TWO]: uses(THREE, ONE), [THREE]: uses(TWO) }),
    [{ paths: [ONE, TWO], message: '"C" depend on each other, so none of them can unload alone. This is one of' }],
  ],
  [
    'a cycle that needs another cycle',
    project({ [TWO]: uses(ONE, THREE), [THREE]: uses(FOUR), [FOUR]: uses(THREE) }),
    [{ paths: [ONE, TWO] }, { paths: [THREE, FOUR] }],
  ],
  [
    'assets that form no cycle, in bundles that do',
    project({ [TWO]: uses(THREE) }, { groups: { A: [ONE, THREE], B: [TWO] } }),
    [{ paths: [ONE, TWO, THREE] }],
  ],
  ['off by default', project({}, { rules: undefined }), []],
  ['inside one bundle', project({}, { groups: { A: [ONE, TWO] } }), []],
  ['two ways to one bundle', project({ [ONE]: uses(TWO, THREE), [TWO]: uses(FOUR), [THREE]: uses(FOUR) }), []],
  ['an AssetReference', project({ [TWO]: loads(ONE) }), []],
  [
    'a nested prefab',
    project({ [ONE]: nests(THREE), [THREE]: '', [TWO]: uses(ONE) }, { groups: { A: [ONE, FOUR], B: [TWO, THREE] } }),
    [],
  ],
]);
