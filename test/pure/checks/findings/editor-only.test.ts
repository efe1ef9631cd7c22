import { findingTable } from '../../../support/finding-table.js';
import { claim } from '../../../support/samples.js';
import { behaviour, guidOf, HEADER } from '../../../support/unity-text.js';

const [LIGHTING, GRAPH] = ['Assets/Scene/LightingData.asset', 'Assets/Noise.shadersubgraph'];

findingTable('editor-only', [
  ['claimed lighting data', { assets: [LIGHTING], rules: claim() }, [{ severity: 'warning', paths: [LIGHTING] }]],
  [
    'the entry of a sub-graph',
    { assets: [GRAPH], groups: { A: [GRAPH] } },
    [{ message: 'exists only in the Unity editor' }],
  ],
  ['one that is not addressable', { assets: [GRAPH] }, []],
  [
    'a ScriptableObject of that name',
    { assets: { [LIGHTING]: HEADER + behaviour(guidOf('script'), 'LightingData', '') }, rules: claim() },
    [],
  ],
]);
