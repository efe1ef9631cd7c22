// What the commands tell people, and what happens when they follow it.
import { expect, test } from 'vitest';
import { releasedProject, setEntries } from '../../pure/analyze/diff-table.js';
import { committedProject, UI_RULES } from '../../support/git-project.js';
import { makeProject } from '../../support/project.js';
import { A, B, claim } from '../../support/samples.js';

const BASELINE = 'addrules-baseline.json';

/** The arguments of the command that a message suggests. */
const suggestedBy = ({ message }) =>
  /"addrules (.*)"/
    .exec(message)[1]
    .match(/"[^"]*"|\S+/g)
    .map((word) => word.replaceAll('"', ''));

test('apply --dry-run gives the hint of check for a new rule that takes nothing', () => {
  const project = committedProject();
  const newRules = '  - {glob: Assets/ui/*.png, group: Icons}\n  - {glob: Assets/UI/a.png, group: Icons}\n';
  project.write({ 'addrules.yaml': UI_RULES + newRules });
  const { findings, ids } = project.json('check');
  expect(ids).toEqual(['unused-rule', 'shadowed-rule']);
  for (const args of [['--dry-run'], ['--dry-run', '--since', 'HEAD']])
    expect(project.json('apply', ...args)).toMatchObject({ status: 0, findings });
  expect(project.json('apply', '--dry-run', A).ids).toEqual([]);
});

test('the command in a message keeps to the rule file that --config named', () => {
  const files = { 'other rules.json': JSON.stringify(claim({ address: 'other' })) };
  const project = makeProject({ assets: [A], rules: claim({ address: 'main' }), files });
  const { findings } = project.json('check', '--config', 'other rules.json');
  project.run(...suggestedBy(findings.find(({ message }) => message.includes('"addrules apply'))));
  expect(project.entries()[A].address).toBe('other');
});

function projectWithLosses(rules = 'released: v*\n') {
  const entries = [
    { path: A, address: 'old hero', labels: ['beta'] },
    { path: B, address: 'sword' },
  ];
  const project = releasedProject({ assets: [A, B], groups: { Cast: entries }, rules });
  return setEntries(project, { Cast: [A, B] });
}
const lostNames = ({ findings }) => findings.map(({ message }) => /"(.*?)"/.exec(message)[1]).sort();

test('--write-baseline lists what it newly records', () => {
  const project = projectWithLosses();
  project.run('check', '--accept-loss', 'label:beta');
  const { stdout } = project.run('check', '--write-baseline');
  expect(stdout.match(/^ {2}\+ .*/gm).sort()).toEqual([
    `  + lost-address  address old hero  ${A}`,
    `  + lost-address  address sword  ${B}`,
  ]);
  expect(project.json('check', '--write-baseline').baseline).toEqual({ recorded: 3, mended: [], added: [] });
});

test('the command in a lost-address accepts that loss alone', () => {
  const project = projectWithLosses();
  const intended = project.json('check').findings.find(({ message }) => message.includes('"old hero"'));
  const result = project.json(...suggestedBy(intended));
  expect(result.baseline.added).toEqual([{ id: 'lost-address', asset: A, key: 'address old hero' }]);
  expect(result.status).toBe(1);
  expect(lostNames(result)).toEqual(['beta', 'sword']);
  expect(lostNames(project.json('check', '--accept-loss', 'label:beta'))).toEqual(['sword']);
});

test('it also works for a loss that only diff finds', () => {
  const project = projectWithLosses('rules: []\n');
  project.run(...suggestedBy(project.json('diff', 'v1').findings.find(({ message }) => message.includes('"sword"'))));
  expect(lostNames(project.json('diff', 'v1'))).toEqual(['beta', 'old hero']);
});

test.each([
  [['address:sword', 'address:swrod'], '"address:swrod" is not one of the addresses or labels that were lost'],
  [['sword'], 'needs address:NAME or label:NAME'],
  [['address:sword', '--write-baseline'], 'cannot be used with --write-baseline'],
])('--accept-loss %j records nothing', (args, message) => {
  const project = projectWithLosses();
  expect(project.json('check', '--accept-loss', ...args).error.message).toContain(message);
  expect(project.exists(BASELINE)).toBe(false);
});

test('apply reports a zero-width space that comes from the name of a file', () => {
  const path = 'Assets/UI/co\u200bin.png';
  const { findings } = makeProject({ assets: [path], rules: UI_RULES }).json('apply');
  expect(findings).toMatchObject([{ id: 'odd-name', paths: [path], message: expect.stringContaining('co<U+200B>in') }]);
});

test('check reports an address that a binary catalog cannot store', () => {
  const project = makeProject({ assets: [A], groups: { UI: [{ path: A, address: 'épée' }] }, version: '2.8.1' });
  expect(project.json('check').ids).toEqual(['odd-name']);
  expect(project.edit('Packages/manifest.json', '2.8.1', '2.9.0').json('check').ids).toEqual([]);
});
