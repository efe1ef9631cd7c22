import { findingTable } from '../../../support/finding-table.js';
import { DATA } from '../../../support/project-files.js';
import { A, B } from '../../../support/samples.js';

const twoRules = (first, second) => ({
  assets: [A, B],
  templates: { One: {}, Two: {} },
  rules: {
    allowGroupCreation: true,
    rules: [
      { wildcard: B, group: 'UI', template: first },
      { wildcard: A, group: 'UI', template: second },
    ],
  },
});

findingTable('template-conflict', [
  [
    'two templates',
    twoRules('One', 'Two'),
    [{ severity: 'error', paths: [A], message: 'gets the group template "One"' }],
  ],
  ['one template by name and by path', twoRules('One', `${DATA}/AssetGroupTemplates/One.asset`), []],
  ['a rule that names none', twoRules('One', undefined), []],
]);
