// A run may be killed between any two writes, so the project must be whole after each one.
import { expect, test } from 'vitest';
import { apply, clean } from '../../../dist/index.js';
import { intercept } from '../../support/intercept.js';
import { makeProject } from '../../support/project.js';
import { A, B } from '../../support/samples.js';

const C = 'Assets/UI/c.png';
const byHand = (path) => ({ path, address: `hand ${path}` });

/** What Unity would miss if it opened the project now. */
function problemsIn(project) {
  const { groups, settings, entries, labels } = project.addressables();
  const problems = [];
  if (Object.keys(groups).length < settings.m_GroupAssets.length) problems.push('a listed group has no file');
  for (const [name, { schemas }] of Object.entries(groups))
    if (schemas.length < 2) problems.push(`${name} lacks a schema`);
  for (const path of [A, B, C])
    if (entries[path]?.address !== byHand(path).address) problems.push(`${path} has no entry`);
  for (const [key, entry] of Object.entries(entries)) {
    if (!key.startsWith('Assets/')) problems.push(`the entry ${entry.address} has no asset`);
    for (const label of entry.labels) if (!labels.includes(label)) problems.push(`the label ${label} is not listed`);
  }
  return problems;
}

/** Looks at the project before each file is replaced or deleted, and at the end. */
async function expectWholeThroughout(project, run) {
  const looks = [];
  const restore = intercept(['renameSync', 'rmSync'], (name, [from, to = from]) => {
    const target = name === 'renameSync' ? to : from;
    if (/\.(asset|meta)$/.test(target)) looks.push(problemsIn(project).map((text) => `before ${target}: ${text}`));
  });
  await run().finally(restore);
  expect([...looks.flat(), ...problemsIn(project)]).toEqual([]);
  expect(looks.length).toBeGreaterThan(5);
}

test.for([
  ['two entries trade groups', { [A]: 'Two', [B]: 'One' }],
  ['an entry moves to a group whose name sorts later', { [A]: 'Two', [B]: 'Two' }],
  ['an entry moves to a group whose name sorts earlier', { [A]: 'One', [B]: 'One' }],
])('apply: %s, one moves to a new group, and an asset gets a .meta file', async ([, targets]) => {
  const project = makeProject({
    assets: [A, B, C],
    groups: { One: [byHand(A)], Two: [byHand(B)], Three: [byHand(C)] },
    files: { 'Assets/UI/bare.png': '' },
    rules: {
      allowGroupCreation: true,
      rules: [
        ...Object.entries(targets).map(([wildcard, group]) => ({ wildcard, group, labels: 'new' })),
        { wildcard: '*.png', group: 'New' },
      ],
    },
  });
  await expectWholeThroughout(project, () => apply({ project: project.root, createMeta: true }));
  for (const [path, group] of Object.entries({ ...targets, [C]: 'New' }))
    expect(project.entries()[path].group).toBe(group);
});

test('clean: a group leaves the settings before its files are deleted', async () => {
  const project = makeProject({ assets: [A, B, C], groups: { One: [A, B, C].map(byHand), Empty: [] } });
  await expectWholeThroughout(project, () => clean({ project: project.root, emptyGroups: true }));
  expect(project.addressables().groups).not.toHaveProperty('Empty');
});
