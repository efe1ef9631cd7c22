import { expect, test } from 'vitest';
import { findingTable } from '../../../support/finding-table.js';
import { findingsOf } from '../../../support/memory.js';
import { A } from '../../../support/samples.js';

const RULES = `rules:
  - {wildcard: '*/WIP/*', skip: true}
  - {wildcard: Assets/UI/*, type: file, group: UI, simplified: true, labels: [ui, preload]}
  - {wildcard: Assets/Music, type: folder}
`;
const having = (...examples) => ({
  rules: `${RULES}examples:\n${examples.map((example) => `  - ${example}\n`).join('')}`,
});

findingTable('failed-example', [
  [
    'examples that hold, for paths that do not exist',
    having(
      `{path: ${A}, group: UI, address: a, labels: [preload, ui]}`,
      '{path: .\\Assets\\UI\\b.png}',
      '{path: Assets/UI/WIP/c.png, claimed: false}',
      '{path: Assets/UI/Boot.cs, claimed: false}',
      '{path: Assets/Music/, group: Default Local Group, address: Assets/Music, labels: []}',
    ),
    [],
  ],
  [
    'another group',
    having(`{path: ${A}, group: Icons}`),
    [{ severity: 'error', paths: [A], file: 'addrules.yaml', line: 6, message: 'sets the group "UI", not "Icons"' }],
  ],
  ['another address', having(`{path: ${A}, address: A}`), [{ message: 'the address "a", not "A"' }]],
  ['a label too many', having(`{path: ${A}, labels: ui}`), [{ message: 'labels ["ui", "preload"], not ["ui"]' }]],
  ['claimed after all', having(`{path: ${A}, claimed: false}`), [{ message: '(addrules.yaml:3) matches it' }]],
  ['not claimed', having('{path: Assets/a.png}'), [{ message: 'no rule matches it' }]],
  ['skipped', having('{path: Assets/UI/WIP/c.png, group: UI}'), [{ message: '(addrules.yaml:2) skips it' }]],
  ['refused by Addressables', having('{path: Assets/UI/a.cs}'), [{ message: 'does not accept .cs files' }]],
  ['an invalid address', having("{path: 'Assets/UI/[a].png'}"), [{ message: 'an invalid address' }]],
  ['a path that no asset can have', having('{path: UI/a.png, claimed: false}'), [{ message: 'must start with' }]],
  [
    'a class that cannot be known',
    { rules: { rules: [{ class: 'ItemData' }], examples: [{ path: 'Assets/a.asset' }] } },
    [],
  ],
  [
    'an entry does not stand in for the rules',
    {
      ...having(`{path: ${A}, labels: [ui, preload, old]}`),
      assets: [A],
      groups: { UI: [{ path: A, address: 'a', labels: ['ui', 'preload', 'old'] }] },
    },
    [{}],
  ],
]);

test.each([
  ['{group: UI}', 'addrules.yaml:6: a key is missing. Add "path"'],
  [`{path: ${A}, claimed: false, group: UI}`, 'cannot be used together'],
  [`{path: ${A}, label: ui}`, 'Did you mean "labels"?'],
])('%s is refused', (example, message) => {
  expect(() => findingsOf('failed-example', having(example))).toThrow(message);
});
