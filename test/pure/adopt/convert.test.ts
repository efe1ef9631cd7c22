import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstDisagreement } from '../../../src/pure/adopt/compare-plans.js';
import { convertedText, convertLists } from '../../../src/pure/adopt/convert.js';
import { listsIn } from '../../../src/app/commands/first-config.js';
import { openFiles, planned } from '../../support/memory.js';
import { DATA, projectFiles } from '../../support/project-files.js';
import { A } from '../../support/samples.js';
import { guidOf, importerSettingsText } from '../../support/unity-text.js';

const PATHS = [A, 'Assets/UI/Big/b.png', 'Assets/UIKit/c.png.bytes', 'Assets/Art/UI/d.prefab', 'Assets/Art/e.png'];
const oneOf = (...texts) => fc.constantFrom(...texts.map((text) => JSON.stringify(text)));
const template = oneOf(
  '',
  ' ',
  'UI',
  'a/b',
  ' x ',
  '${PATH[1]}',
  '${PATH[-1]}',
  '${PATH[4]}',
  '$1',
  '${n}',
  '$$',
  '$&',
  '${NAME}',
);
const pattern = fc.oneof(
  fc.record({ path: oneOf('Assets/UI', 'Assets/UI/', ' Assets/Art/*', '*.png', 'Assets/?I/*.png', 'Assets\\UI', '') }),
  fc.record({ path: oneOf('^Assets/(?<n>UI)/', 'UI', '^Assets/(\\w+)/(?<n>.+)\\.png$', '.*'), regex: fc.constant(1) }),
);
const fields = fc.record(
  {
    group: template,
    address: template,
    labels: fc.array(template, { maxLength: 2 }),
    staticLabels: fc.array(oneOf('s', '$1', 'a/b', ''), { maxLength: 1 }),
    simplified: fc.nat(1),
    replace: fc.nat(1),
    template: fc.constantFrom(guidOf(`${DATA}/AssetGroupTemplates/Packed Assets.asset`), guidOf('lost')),
    always: fc.nat(1),
  },
  { requiredKeys: [] },
);
const rule = fc.tuple(pattern, fields).map(([a, b]) => ({ ...a, ...b }));
const settings = fc
  .tuple(
    fc.array(rule, { maxLength: 4 }),
    fc.record({ enabled: fc.constantFrom(1, 1, 0), allowGroupCreation: fc.nat(1) }),
  )
  .map(([rules, options]) => importerSettingsText(rules, options));

test("any of the importer's rules convert to a file that gives the same entries", () => {
  fc.assert(
    fc.property(fc.array(settings, { minLength: 1, maxLength: 3 }), (texts) => {
      const project = {
        assets: Object.fromEntries([
          ...PATHS.map((path) => [path, '']),
          ...texts.map((assetText, i) => [`Assets/${i}.asset`, assetText]),
        ]),
        groups: { UI: [{ path: A, address: 'Packages/old.png', labels: ['old'] }] },
      };
      const { snapshot, config } = openFiles(projectFiles(project));
      const rules = convertedText(convertLists(snapshot, config.lists), []);
      expect(planned({ ...project, rules })).toEqual(planned(project));
      expect(firstDisagreement(snapshot, config.lists, listsIn(rules, snapshot))).toBeUndefined();
    }),
    { numRuns: 150 },
  );
});

test('the last check also sees a difference that only an erased entry would show', () => {
  const { snapshot } = openFiles(projectFiles({ assets: [A], groups: { UI: [{ path: A, labels: ['x'] }] } }));
  const listsWith = (labels) => listsIn(`rules: [{wildcard: ${A}, group: UI, labels: [${labels}]}]`, snapshot);
  expect(firstDisagreement(snapshot, listsWith('x'), listsWith(''))).toBe(A);
});
