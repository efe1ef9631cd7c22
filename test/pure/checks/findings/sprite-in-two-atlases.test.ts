import { analysisTable } from '../../analyze/analysis-table.js';
import { ATLAS, atlased, atlasText, COIN } from '../../analyze/samples.js';

const [OTHER, V2] = ['Assets/Other.spriteatlas', 'Assets/Other.spriteatlasv2'];
const beside = (path, packables, options = {}, groups = {}) =>
  atlased({ assets: { [path]: atlasText(path, packables, options) }, groups });

analysisTable('sprite-in-two-atlases', [
  ['one atlas', atlased(), []],
  [
    'by name and by folder',
    beside(V2, [COIN]),
    [{ severity: 'warning', paths: [COIN], message: `${V2} and ${ATLAS}` }],
  ],
  ['a folder inside a folder', beside(OTHER, ['Assets/Icons/Deep']), [{ paths: [COIN] }]],
  ['twice in one atlas', beside(ATLAS, [COIN, 'Assets/Icons']), []],
  ['a variant', beside(OTHER, [], { master: ATLAS }), []],
  ['an atlas that does not ship', beside(OTHER, [COIN], { included: 0 }), []],
  ['an atlas that ships by its entry', beside(OTHER, [COIN], { included: 0 }, { UI: [OTHER] }), [{ paths: [COIN] }]],
]);
