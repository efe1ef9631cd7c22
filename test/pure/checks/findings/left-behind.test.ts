import { expect, test } from 'vitest';
import { checkPlanWithoutBaseline, planProject, resultOf } from '../../../../src/app/engine/evaluation.js';
import { NOTHING_OUTSIDE } from '../../../../src/pure/snapshot/outside-assets.js';
import { committedProject } from '../../../support/git-project.js';
import { applyToFiles, openFiles } from '../../../support/memory.js';
import { projectFiles } from '../../../support/project-files.js';
import { A, B } from '../../../support/samples.js';
import { eventually, startWatch } from '../../../support/watching.js';

const RULE = { wildcard: 'Assets/UI/*.png', group: 'UI', labels: ['prelaod'] };
const listOf = (rules) => ({ allowGroupCreation: true, ...(Array.isArray(rules) ? { rules } : rules) });

/** What is left behind once the rules change from `before` to `now`, and what --prune makes of each entry. */
function afterChange(now, { before = [RULE], ...spec } = {}) {
  const { files } = applyToFiles(projectFiles({ assets: [A, B], rules: listOf(before), ...spec }));
  const project = {
    ...openFiles({ ...files, 'addrules.json': JSON.stringify(listOf(now)) }),
    outside: NOTHING_OUTSIDE,
  };
  const run = (prune) => {
    const plan = planProject(project, { earlierRules: openFiles(files).config, prune });
    const { changes, findings } = resultOf(checkPlanWithoutBaseline(project, plan, { command: 'apply' }));
    return { changes, findings: findings.filter(({ id }) => id === 'left-behind') };
  };
  const [plain, pruned] = [run(false), run(true)];
  const entries = pruned.changes.filter(({ kind }) => kind.endsWith('-entry'));
  return {
    left: plain.findings.map(({ paths }) => paths),
    pruned: Object.fromEntries(entries.map(({ path, after }) => [path, after && after.labels])),
    still: pruned.findings.map(({ paths }) => paths),
  };
}

const byHand = (entry) => ({ groups: { UI: [{ path: B, ...entry }] } });
const LABELLER = { labelsOnly: true, inGroup: 'UI', labels: 'hud' };
const NOTHING = { left: [], pruned: {}, still: [] };

test.each([
  ['a skip rule is added', [{ wildcard: B, skip: true }, RULE], {}, { left: [[B]], pruned: { [B]: null }, still: [] }],
  ['a pattern is narrowed', [{ ...RULE, wildcard: A }], {}, { left: [[B]], pruned: { [B]: null }, still: [] }],
  [
    'a label is corrected',
    [{ ...RULE, labels: 'preload' }],
    {},
    { left: [[A, B]], pruned: { [A]: ['preload'], [B]: ['preload'] }, still: [] },
  ],
  [
    'a label set by hand stays',
    [{ ...RULE, labels: [] }],
    byHand({ labels: ['mine'] }),
    { left: [[A, B]], pruned: { [A]: [], [B]: ['mine'] }, still: [] },
  ],
  [
    'an entry with an address set by hand stays',
    [],
    byHand({ address: 'mine' }),
    { left: [[A], [B]], pruned: { [A]: null }, still: [[B]] },
  ],
  [
    'a labelsOnly rule goes',
    [RULE],
    { before: [RULE, LABELLER] },
    { left: [[A, B]], pruned: { [A]: ['prelaod'], [B]: ['prelaod'] }, still: [] },
  ],
  ['another rule takes over', [{ ...RULE, wildcard: 'Assets/*.png' }], {}, NOTHING],
  [
    'a labelsOnly rule takes over',
    [
      { ...RULE, labels: [] },
      { ...LABELLER, labels: 'prelaod' },
    ],
    {},
    NOTHING,
  ],
  ['an entry that no rule ever gave', [], { before: [], ...byHand({}) }, NOTHING],
  ['the rule is disabled', [{ ...RULE, enabled: false }], {}, NOTHING],
  ['its list is', { enabled: false, rules: [RULE] }, {}, NOTHING],
  ['a labelsOnly rule is', [RULE, { ...LABELLER, enabled: false }], { before: [RULE, LABELLER] }, NOTHING],
  ['the rule can no longer tell', [{ ...RULE, hold: 'custom code' }], {}, NOTHING],
  [
    '"owns" removes the entry anyway',
    { owns: 'UI', rules: [{ ...RULE, wildcard: A }] },
    {},
    { ...NOTHING, pruned: { [B]: null } },
  ],
  ['"owns" waits for a typo to be fixed', { owns: 'UI', rules: [{ ...RULE, wildcard: '*.pn' }] }, {}, NOTHING],
])('%s', (_, now, spec, expected) => {
  expect(afterChange(now, spec)).toEqual(expected);
});

test('the hook names a command that still works after the commit', () => {
  const project = committedProject().edit('addrules.yaml', '*.png', 'a.png');
  project.git('add', '-A');
  const { status, findings } = project.json('check', '--staged');
  expect([status, findings]).toMatchObject([0, [{ id: 'left-behind', severity: 'warning', paths: [B] }]]);
  project.commit();
  expect(project.json('apply', '--prune').error.message).toContain('--since');
  expect(project.json(.../"addrules (.*?)"/.exec(findings[0].message)[1].split(' ')).findings).toEqual([]);
  expect(Object.keys(project.entries())).toEqual([A]);
});

test('watch tells of it when the rules are saved, and removes nothing', async () => {
  const project = committedProject();
  const watcher = await startWatch(project);
  project.edit('addrules.yaml', '*.png', '*.pn');
  await eventually(() =>
    expect(watcher.findings()).toMatchObject([
      { id: 'left-behind', paths: [A, B], message: expect.stringContaining('If that rule has a typo') },
    ]),
  );
  expect(project.entries()).toHaveProperty([B]);
});

test.each([
  ['in a content update group', { groups: { 'Content Update': [B] } }],
  ['whose address is an earlier path', byHand({ address: 'Assets/UI/old.png' })],
])('--prune leaves an entry %s', (_, spec) => {
  const { pruned, still } = afterChange([], { before: [{ ...RULE, addressMode: 'create' }], ...spec });
  expect({ pruned, still }).toEqual({ pruned: { [A]: null }, still: [[B]] });
});
