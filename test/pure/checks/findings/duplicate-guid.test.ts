import { findingTable } from '../../../support/finding-table.js';
import { A, B } from '../../../support/samples.js';
import { guidOf, metaText } from '../../../support/unity-text.js';

const copied = { assets: [A, B], files: { [`${B}.meta`]: metaText(guidOf(A)) } };

findingTable('duplicate-guid', [
  ['a rule needs it', { ...copied, rules: { rules: [{ wildcard: B }] } }, [{ severity: 'error', paths: [A, B] }]],
  ['an entry needs it', { ...copied, groups: { UI: [A] } }, [{ paths: [A, B] }]],
  ['nothing needs it', copied, []],
]);
