import { findingTable } from '../../../support/finding-table.js';
import { claim } from '../../../support/samples.js';
import { guidOf, metaText } from '../../../support/unity-text.js';

findingTable('build-scene', [
  [
    'enabled',
    { assets: ['Assets/a.unity'], scenes: ['Assets/a.unity'], rules: claim() },
    [{ severity: 'warning', paths: ['Assets/a.unity'] }],
  ],
  [
    'enabled under an old path',
    {
      assets: ['Assets/b.unity'],
      scenes: ['Assets/a.unity'],
      files: { 'Assets/b.unity.meta': metaText(guidOf('Assets/a.unity')) },
      rules: claim(),
    },
    [{}],
  ],
  ['not in the list', { assets: ['Assets/a.unity'], rules: claim() }, []],
]);
