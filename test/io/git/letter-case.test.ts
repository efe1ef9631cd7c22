import { renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { apply, check } from '../../../dist/index.js';
import { committedProject } from '../../support/git-project.js';

const TITLE = 'Assets/UI/title.png';
const rules = (rule, rest) => ({ allowGroupCreation: true, ...rest, rules: [{ type: 'file', group: 'UI', ...rule }] });
const clashes = ({ findings }) => findings.filter(({ id }) => id === 'case-clash');

/** Git's index keeps the old spelling, as it does on Windows and macOS. */
function renamed(from, to, spec = {}, ends = ['', '.meta']) {
  const project = committedProject({ assets: [TITLE, 'Assets/UI/b.png'], ...spec });
  project.git('config', 'core.ignorecase', 'true');
  for (const end of ends) renameSync(project.path(from + end), project.path(to + end));
  return project;
}

test.each([
  ['a file', TITLE, 'Assets/UI/Title.png', {}],
  [
    'a folder that names the group',
    'Assets/UI',
    'Assets/Ui',
    { rules: rules({ glob: 'Assets/*/*.png', labels: ['${PATH[-1]}'] }) },
  ],
  [
    'a file that its rule no longer claims',
    TITLE,
    'Assets/UI/title.PNG',
    { rules: rules({ regex: '\\.png$' }, { owns: ['UI'] }) },
  ],
  ['a file of a project in a subfolder', TITLE, 'Assets/UI/Title.png', { subfolder: 'Game' }],
])('apply and check --staged --fix agree on %s', async (_, from, to, spec) => {
  const project = renamed(from, to, spec);
  const options = { project: project.root };
  expect((await apply(options)).changes).not.toEqual([]);
  project.git('add', 'Assets/AddressableAssetsData');
  const applied = project.contents();

  const staged = await check({ ...options, staged: true, fix: true });
  expect(staged.changes).toEqual([]);
  expect(project.contents()).toEqual(applied);
  for (const result of [staged, await check(options)]) {
    expect(clashes(result)).toMatchObject([
      { paths: [to, from], message: expect.stringContaining(`git mv ${from} ${to}`) },
    ]);
  }
  expect((await apply({ ...options, since: 'HEAD' })).changes).toEqual([]);
});

test('the hook still asks for what both spellings ask for', async () => {
  const project = committedProject({ rules: rules({ glob: '**/*.png', simplified: true }) }).add('Assets/New/c.png');
  project.git('add', '-A');
  renameSync(project.path('Assets/New'), project.path('Assets/NEW'));
  const result = await check({ project: project.root, staged: true });
  expect([result.changes, clashes(result)]).toMatchObject([[{ kind: 'add-entry', path: 'Assets/New/c.png' }], [{}]]);
});

test('a .meta file that is left over is named, and once git has the new spelling nothing is', async () => {
  const project = renamed(TITLE, 'Assets/UI/Title.png');
  const restage = (end) => (
    project.git('rm', '-q', '--cached', TITLE + end),
    project.git('add', `Assets/UI/Title.png${end}`)
  );
  restage('');
  expect(clashes(await check({ project: project.root }))).toMatchObject([{ file: `${TITLE}.meta` }]);
  restage('.meta');
  expect(clashes(await check({ project: project.root }))).toEqual([]);
  expect((await check({ project: project.root, staged: true })).changes).toMatchObject([
    { after: { address: 'Title' } },
  ]);
});

test('a deleted file, and a commit about something else, raise nothing', async () => {
  const project = renamed(TITLE, 'Assets/UI/Title.png').remove('Assets/UI/b.png').add('Assets/x.wav');
  project.git('add', 'Assets/x.wav', 'Assets/x.wav.meta');
  expect(clashes(await check({ project: project.root }))).toHaveLength(1);
  expect(clashes(await check({ project: project.root, staged: true }))).toEqual([]);
});

test.skipIf(process.platform !== 'linux')(
  'the hook warns of the commit that adds a twin, and of no later one',
  async () => {
    const project = committedProject().add('Assets/ui/x.wav');
    project.git('add', '-A');
    const staged = async () => clashes(await check({ project: project.root, staged: true }));
    expect(await staged()).toMatchObject([{ paths: ['Assets/UI', 'Assets/ui'] }]);
    project.commit().add('Assets/ui/y.wav').git('add', '-A');
    expect(await staged()).toEqual([]);
  },
);
