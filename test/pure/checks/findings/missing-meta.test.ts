import { findingTable } from '../../../support/finding-table.js';
import { A, claim } from '../../../support/samples.js';
import { guidOf, metaText } from '../../../support/unity-text.js';

findingTable('missing-meta', [
  [
    'a claimed asset',
    { files: { [A]: '' }, rules: claim() },
    [{ severity: 'warning', paths: [A], message: '--create-meta' }],
  ],
  [
    'its .meta file was left behind',
    { files: { [A]: '', 'Assets/a.png.meta': metaText(guidOf(A)) }, rules: claim() },
    [{ message: 'Assets/a.png.meta has no asset' }],
  ],
  [
    'half written',
    { files: { [A]: '', [`${A}.meta`]: metaText(guidOf(A)).slice(0, 40) }, rules: claim() },
    [{ message: 'may be incomplete' }],
  ],
  ['an unclaimed asset', { files: { [A]: '' } }, []],
  [
    'the .meta file differs in case',
    { files: { [A]: '', 'Assets/UI/A.png.meta': metaText(guidOf(A)) }, rules: claim() },
    [],
  ],
]);
