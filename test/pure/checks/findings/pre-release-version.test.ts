import { findingTable } from '../../../support/finding-table.js';
import { A } from '../../../support/samples.js';

const versioned = (version, versions) => ({ assets: [A], rules: { versions, rules: [{ wildcard: A, version }] } });

findingTable('pre-release-version', [
  [
    'below the range',
    versioned('2026-Winter', '2026'),
    [{ severity: 'warning', paths: [A], message: 'outside the range' }],
  ],
  ['below its end', versioned('2.0-rc.1', '[1.0,2.0)'), [{ message: 'inside the range' }]],
  ['well inside', versioned('2026-Winter', '[2025,2027)'), []],
  ['well outside', versioned('2020-Winter', '[2025,2027)'), []],
  ['the range names a pre-release', versioned('1.0-alpha', '1.0-beta'), []],
]);
