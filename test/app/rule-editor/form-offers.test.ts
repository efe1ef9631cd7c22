import { expect, test } from 'vitest';
import { offersFor, plainGroupName } from '../../../src/app/rule-editor/page/rules/offers.js';
import { planned } from '../../support/memory.js';

const SAMPLE = 'Assets/Art/Hero/Old Sword.png';
const PROJECT = { groups: ['Cost $1'], labels: ['${NAME}'] };

// The page cannot fill in a text template, so its examples are written out. Those of CLASS and GUID need a real asset.
const offers = ['group', 'address', 'labels']
  .flatMap((key) => offersFor('rule', key, PROJECT))
  .filter(({ value }) => !/CLASS|GUID/.test(value));

test.each(offers)('the menu item "$title" gives what it shows', ({ title, value, example = title }) => {
  const rules = { rules: [{ glob: 'Assets/Art/**', type: 'file', address: value }] };
  expect(planned({ assets: [SAMPLE], rules })[SAMPLE][1]).toBe(example);
});

test.each([
  ['Effects', 'Effects'],
  ['UI/Cost $$1', 'UI-Cost $1'],
  ['UI-${NAME}', undefined],
  [' ', undefined],
])('the group "%s" has the plain name %s', (template, name) => {
  expect(plainGroupName(template)).toBe(name);
});
