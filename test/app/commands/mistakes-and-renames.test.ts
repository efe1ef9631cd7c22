import { describe, expect, test } from 'vitest';
import { sharing, TEXTURE } from '../../pure/analyze/samples.js';
import { committedProject, onBranch } from '../../support/git-project.js';
import { makeProject } from '../../support/project.js';
import { groupFile, OPEN_EDITOR, schemaFile, SETTINGS } from '../../support/project-files.js';
import { A, B, claim } from '../../support/samples.js';
import { guidOf, LOAD_PATH, metaText, REMOTE_PATH } from '../../support/unity-text.js';

const hero = { path: A, address: 'hero', labels: ['own'] };

describe('owns, while a rule matches nothing', () => {
  const slipped = (...rules) =>
    makeProject({ assets: [A, B], groups: { UI: [hero] }, rules: { allowGroupCreation: true, owns: ['UI'], rules } });

  test('removes nothing, says why, and goes ahead with --force', () => {
    const project = slipped({ wildcard: 'Assets/UI/*.pn', group: 'UI' });
    expect(project.json('apply')).toMatchObject({ changes: [], ids: ['unused-rule'] });
    expect(project.json('apply', 'Assets/UI')).toMatchObject({ changes: [], ids: ['unused-rule'] });
    expect(project.json('explain', A).held).toMatch(/stays in "UI".*no asset matches/);
    expect(project.json('apply', '--force').changes).toMatchObject([{ kind: 'remove-entry', path: A }]);
  });

  test.each([
    ['could give the group', 'U${NAME}', 'UI'],
    ['gives another group', 'Other', undefined],
    ['has a wholly templated group', '${NAME}', undefined],
  ])('and that rule %s', (_, group, expected) => {
    const project = slipped({ wildcard: B, group: 'UI' }, { wildcard: '*.wav', group });
    project.run('apply');
    expect(project.entries()[A]?.group).toBe(expected);
  });

  test('still removes the entry of an asset that was seen to be deleted', () => {
    const project = slipped({ wildcard: A, group: 'UI' }).commit().remove(A);
    expect(project.json('apply', '--since', 'HEAD').changes).toMatchObject([{ kind: 'remove-entry', path: A }]);
  });
});

describe('a renamed folder', () => {
  const [tree, bush] = ['tree', 'bush'].map((name) => `Assets/DLC/Forrest/${name}.png`);
  const forest = () =>
    makeProject({
      assets: [tree, bush],
      groups: { 'DLC-Forrest': [tree, bush] },
      rules: claim({ group: 'DLC-${PATH[-1]}' }),
    }).edit(schemaFile('DLC-Forrest'), LOAD_PATH, REMOTE_PATH);
  const loadPath = (project) => project.addressables().groups['DLC-Forest'].schemas[0].m_LoadPath.m_Id;

  test.each([[[]], [['Assets/DLC/Forest/tree.png']]])('stays remote under apply %j', (paths) => {
    const project = forest().move('Assets/DLC/Forrest', 'Assets/DLC/Forest');
    project.run('apply', ...paths);
    expect(loadPath(project)).toBe(REMOTE_PATH);
  });

  test('is no rename while an asset stays behind', () => {
    const project = forest().move(tree, 'Assets/DLC/Forest/tree.png');
    project.run('apply', 'Assets/DLC/Forest');
    expect(loadPath(project)).toBe(LOAD_PATH);
  });
});

test.each([
  [['One', 'Two'], REMOTE_PATH],
  [['One'], LOAD_PATH],
])('where %j are remote, analyze --fix loads what they share from %s', (remote, expected) => {
  const project = makeProject(sharing());
  for (const name of remote) project.edit(schemaFile(name), LOAD_PATH, REMOTE_PATH);
  project.run('analyze', '--fix');
  const { groups, entries } = project.addressables();
  expect(groups[entries[TEXTURE].group].schemas[0].m_LoadPath.m_Id).toBe(expected);
});

describe('a .meta file that is made anew', () => {
  const renewed = () =>
    committedProject({ assets: [A], groups: { UI: [hero] }, rules: claim({ group: 'UI' }) }).write({
      [`${A}.meta`]: metaText(guidOf('new')),
    });

  test.each([[['apply', '--since', 'HEAD']], [['check', '--staged', '--fix']]])('keeps its entry under %j', (args) => {
    const project = renewed();
    project.git('add', '-A');
    project.run(...args);
    expect(project.entries()).toEqual({ [A]: { group: 'UI', address: 'hero', labels: ['own'] } });
  });

  test('does not take the entry of an old GUID that lives on elsewhere', () => {
    const project = renewed().write({ [B]: '', [`${B}.meta`]: metaText(guidOf(A)) });
    project.run('apply', '--since', 'HEAD');
    expect(project.entries()).toMatchObject({ [A]: { address: A }, [B]: { address: 'hero' } });
  });
});

test('an entry that only the rules changed goes when its asset moves out of them', () => {
  const project = onBranch(committedProject(), 'work', (repo) => repo.move(A, 'Assets/UI/c.png'));
  project.move('Assets/UI/c.png', 'Assets/Old/c.png');
  expect(project.json('check', '--since', 'main')).toMatchObject({
    status: 1,
    changes: [{ kind: 'remove-entry', path: 'Assets/Old/c.png' }],
  });
  project.edit(groupFile('UI'), 'm_Address: c\n', 'm_Address: by hand\n');
  expect(project.json('check', '--since', 'main').changes).toEqual([]);
});

test('clean --empty-groups keeps a group that a rule names or is about to fill', () => {
  const project = makeProject({
    assets: [A],
    files: { 'Assets/New/a.xyz': '' },
    groups: { Named: [], 'Pack-UI': [], 'Pack-New': [], 'Pack-Gone': [] },
    rules: {
      rules: [
        { wildcard: '*.wav', group: 'Named' },
        { wildcard: '*/a.*', group: 'Pack-${PATH[-1]}' },
      ],
    },
  });
  expect(project.json('clean', '--empty-groups').changes).toMatchObject([{ kind: 'remove-group', group: 'Pack-Gone' }]);
});

test('beneath an open editor, a move gives the hash a new value, which later writes keep', () => {
  const project = makeProject({
    assets: [A],
    groups: { One: [A], Two: [] },
    rules: claim({ group: 'Two' }),
    files: OPEN_EDITOR,
  });
  const hash = () => /Hash: (\w+)/.exec(project.read(SETTINGS).split('m_currentHash')[1])[1];
  const hashes = [hash()];
  for (const group of ['Two', 'One', 'Two']) {
    project.write({ 'addrules.json': JSON.stringify(claim({ group })) }).run('apply');
    hashes.push(hash());
  }
  expect(new Set(['0'.repeat(32), ...hashes]).size).toBe(5);
  project.add(B).run('apply');
  expect(hash()).toBe(hashes[3]);
  project.remove('Temp').add('Assets/c.png').run('apply');
  expect(hash()).toBe('0'.repeat(32));
});
