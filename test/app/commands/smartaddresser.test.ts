import { expect, test } from 'vitest';
import { eraseEntries } from '../../pure/adopt/erase-entries.js';
import * as smart from '../../pure/adopt/smartaddresser/asset-text.js';
import { groupFile } from '../../support/project-files.js';
import { makeProject } from '../../support/project.js';
import { importerSettingsText } from '../../support/unity-text.js';
import { eventually, startWatch } from '../../support/watching.js';

const { objects, extensions, provider, constant, layoutText, compositeText } = smart;

const LAYOUT = 'Assets/Rules/Layout.asset';
const [COIN, HERO] = ['Assets/UI/coin.png', 'Assets/Heroes/hero.prefab'];
const ICONS = {
  group: 'UI',
  filters: [objects(['Assets/UI/']), extensions(['png', 'jpg'])],
  provider: provider('Address', 1),
};
const withAssets = (assets, rest = {}) =>
  makeProject({ assets: { [COIN]: '', [HERO]: '', ...assets }, groups: { UI: [], Heroes: [] }, ...rest });
const withLayout = (layout, rest = {}) => withAssets({ [LAYOUT]: layoutText(layout) }, rest);

test('it is read only where it is named, and init points to migrate', () => {
  const project = withLayout({ rules: [ICONS] });
  expect(project.run('apply')).toMatchObject({ status: 2, stderr: expect.stringContaining('No rules found') });
  expect(project.run('init', '--dry-run').stdout).toMatch(
    /SmartAddresser's rules in Assets\/Rules\/Layout\.asset.*addrules migrate/,
  );
  expect(project.run('apply', '--config', LAYOUT).status).toBe(0);
  expect(project.entries()).toEqual({ [COIN]: { group: 'UI', address: 'coin', labels: [] } });
});

test('a primary asset that has lost its rules is named', () => {
  const project = withAssets({ [LAYOUT]: '' }, { files: smart.settingsFiles({ primary: LAYOUT }) });
  expect(project.run('migrate')).toMatchObject({ status: 2, stderr: expect.stringContaining(`${LAYOUT}:1: `) });
  expect(project.exists('addrules.yaml')).toBe(false);
});

test('migrate writes a file that needs nothing of the plug-in', () => {
  const project = withLayout({
    rules: [
      { group: 'Default Local Group', control: false },
      { ...ICONS, about: 'Icons' },
      {
        group: 'Heroes',
        filters: [smart.pathRegex(['/WIP/'], 3), smart.types(['UnityEngine.GameObject'])],
        provider: provider('Address', 0, '^', 'h/'),
      },
    ],
    labels: [{ name: 'Preload', filters: [smart.inGroups(['UI'])], provider: constant('Label', 'preload') }],
  });
  project.run('apply', '--config', LAYOUT);
  const [entries, before] = [project.entries(), project.stamps()];
  expect(project.run('migrate').stdout).toMatch(
    /3 rules\..*same result\. No changes are pending.*Remove the SmartAddresser plug-in/s,
  );
  expect(project.stamps()).toMatchObject(before);
  expect(project.read('addrules.yaml').replace(/^.*?\n\n/s, '')).toBe(`standalone: true
owns: [UI, Heroes]
rules:
  # Icons
  - glob: Assets/UI/**/*.{png,jpg}
    type: file
    group: UI
    simplified: true
    labelMode: replace

  - name: Heroes
    type: file
    class: [UnityEngine.GameObject]
    not:
      - regex: '/WIP/'
    group: Heroes
    address:
      from: \${FILE}
      replace: '^'
      with: h/
    labelMode: replace

  - name: Preload
    inGroup: [UI]
    labelsOnly: true
    labels: [preload]
`);
  eraseEntries(project.remove('Assets/Rules'));
  project.run('apply');
  expect(project.entries()).toEqual(entries);
  expect(entries[HERO].address).toBe('h/hero.prefab');
  expect(project.json('check')).toMatchObject({ status: 0, findings: [] });
});

test('it lists what it could not convert, in the terminal and in the file', () => {
  const project = withLayout({ rules: [ICONS, { group: 'Heroes', filters: [smart.part('OwnFilter', '', 'Game')] }] });
  const line = project
    .read(LAYOUT)
    .split('\n')
    .findIndex((text) => text.includes('OwnFilter'));
  const remark = `${LAYOUT}:${line}: not converted, because OwnFilter is custom code`;
  expect(project.run('migrate').stdout).toContain(remark);
  expect(project.read('addrules.yaml')).toContain(`# ${remark}`);
});

test('a damaged asset stops apply and migrate, and nothing is written', () => {
  const project = withLayout({ rules: [ICONS] }).edit(LAYOUT, '_source: 1', '_source: 7');
  const before = project.stamps();
  for (const args of [['migrate'], ['apply', '--config', LAYOUT]])
    expect(project.run(...args)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Layout\.asset:\d+: .*_source/),
    });
  expect(project.stamps()).toEqual(before);
  project.write({ 'Smart Addresser/SmartAddresserSettings.asset': '<<<<<<< ours\n' });
  expect(project.run('init')).toMatchObject({ status: 0, stdout: expect.stringContaining('addrules migrate') });
});

test('migrate takes the primary asset, or the only one in use', () => {
  const [other, all] = ['Assets/Other.asset', 'Assets/All.asset'];
  const project = withAssets({ [LAYOUT]: layoutText({ rules: [ICONS] }), [other]: layoutText({}), [all]: '' });
  const sources = (...args) => project.json('migrate', '--dry-run', ...args).sources;
  expect(sources()).toEqual([LAYOUT]);
  project.write({ [other]: layoutText({ rules: [ICONS] }) });
  expect(project.run('migrate').stderr).toContain(
    `none is set as the primary one: ${other} and ${LAYOUT}. Name one with --config`,
  );
  expect(sources('--config', other)).toEqual([other]);
  project.write({ [all]: compositeText([LAYOUT, other]) });
  expect(sources()).toEqual([all, LAYOUT, other]);
  project.write(smart.settingsFiles({ primary: LAYOUT }));
  expect(sources()).toEqual([LAYOUT]);
  project.write({ [other]: importerSettingsText([{ path: 'Assets/UI' }]) });
  expect(project.run('migrate').stdout).toContain(`${LAYOUT} has SmartAddresser rules, which were not converted`);
});

test('in place, the hook follows a folder that is renamed, and sees an edit of the asset', () => {
  const project = withLayout({ rules: [ICONS] }, { rules: `lists: [${LAYOUT}]` });
  project.run('apply');
  project.commit().move('Assets/UI', 'Assets/Icons').git('add', '-A');
  expect(project.json('check', '--staged')).toMatchObject({ status: 0, changes: [] });
  project.commit().edit(LAYOUT, '_source: 1', '_source: 0').git('add', '-A');
  expect(project.json('check', '--staged').changes).toMatchObject([{ after: { address: 'coin.png' } }]);
});

test('in place, watch follows a folder and a group that are renamed', async () => {
  const project = withLayout({ rules: [ICONS] }, { rules: `lists: [${LAYOUT}]` });
  const watcher = await startWatch(project);
  const holds = (paths, group) =>
    eventually(() =>
      expect(
        Object.entries(project.entries())
          .map(([path, entry]) => [path, entry.group])
          .sort(),
      ).toEqual(paths.map((path) => [path, group])),
    );
  project.move('Assets/UI', 'Assets/Icons').add('Assets/Icons/gem.png');
  await holds(['Assets/Icons/coin.png', 'Assets/Icons/gem.png'], 'UI');
  project.edit(groupFile('UI'), /Name: UI/g, 'Name: Hud').add('Assets/Icons/key.png');
  await holds(['Assets/Icons/coin.png', 'Assets/Icons/gem.png', 'Assets/Icons/key.png'], 'Hud');
  expect(watcher.changes().filter(({ kind }) => kind !== 'add-entry')).toEqual([]);
});
