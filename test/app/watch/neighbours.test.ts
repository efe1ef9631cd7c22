// Watch mode beside Unity, git and other tools.
import { renameSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { committedProject, onBranch, UI_RULES } from '../../support/git-project.js';
import { makeProject } from '../../support/project.js';
import { DATA, groupFile, OPEN_EDITOR, SETTINGS } from '../../support/project-files.js';
import { A, B } from '../../support/samples.js';
import { addressesBecome, eventually, SOURCES, startWatch } from '../../support/watching.js';

const UI = groupFile('UI');
const spec = { assets: [A], groups: { UI: [{ path: A, address: 'a' }] }, rules: UI_RULES, sortSettings: true };

describe.each(SOURCES)('%s', (_, source) => {
  test('it applies again when the editor saves over its change, and says once that the editor is open', async () => {
    const project = makeProject({ ...spec, files: OPEN_EDITOR });
    const inEditor = project.read(UI);
    const watcher = await startWatch(project, source);
    await addressesBecome(project.add(B), { [A]: 'a', [B]: 'b' });
    await addressesBecome(project.write({ [UI]: inEditor }), { [A]: 'a', [B]: 'b' });
    await watcher.catchUp();
    await eventually(() => expect(watcher.stderr.match(/editor has this project open/g)).toHaveLength(1));
  });

  test('its own writes and the saving of the sort settings trigger nothing', async () => {
    const project = makeProject({ ...spec, groups: {} });
    const watcher = await startWatch(project, source);
    const before = project
      .edit(`${DATA}/AddressableAssetGroupSortSettings.asset`, /( {2}- .*\n)( {2}- .*\n)/, '$2$1')
      .stamps();
    await sleep(1500);
    expect(project.stamps()).toEqual(before);
    await watcher.catchUp();
    expect(watcher.events.map(({ event }) => event)).toEqual(['applied', 'ready', 'applied']);
  });

  test('it gives way to a tool that keeps undoing a change, and serves the other assets', async () => {
    const project = makeProject(spec);
    const watcher = await startWatch(project, source);
    await eventually(() => {
      if (project.entries()[A].address === 'a') project.edit(UI, 'm_Address: a\n', 'm_Address: theirs\n');
      expect(watcher.errors()).toEqual([expect.stringMatching(/keeps undoing.*a\.png/)]);
    });
    await watcher.catchUp();
    expect(project.entries()[A].address).toBe('theirs');
    expect(watcher.changes().length).toBeLessThan(6);
  });

  test('it waits while git holds its lock', async () => {
    const project = committedProject(spec);
    const watcher = await startWatch(project, source);
    project.write({ '.git/index.lock': '' }).add(B);
    await eventually(() => expect(watcher.stderr).toContain('Waiting for git'));
    expect(watcher.changes()).toEqual([]);
    await addressesBecome(project.remove('.git/index.lock'), { [A]: 'a', [B]: 'b' });
  });

  test('switching between branches that are up to date leaves a clean folder', async () => {
    const project = onBranch(committedProject(spec), 'other', (branch) => branch.remove(A).add(B));
    const watcher = await startWatch(project, source);
    for (const branch of ['main', 'other', 'main']) {
      project.git('checkout', '-q', branch);
      await sleep(700);
    }
    await watcher.catchUp();
    expect([watcher.changes(), watcher.errors()]).toEqual([[], []]);
  });

  test("a branch's own rules are in force before its groups are evaluated", async () => {
    const project = onBranch(committedProject(spec), 'other', (branch) =>
      branch.edit('addrules.yaml', 'group: UI', 'group: Sprites'),
    );
    const watcher = await startWatch(project, source);
    await watcher.catchUp();
    project.commit().git('checkout', '-q', 'main');
    await watcher.catchUp();
    expect(watcher.changes()).toEqual([]);
  });

  test('a stash that takes the new assets along pops as it is', async () => {
    const project = committedProject({ ...spec, files: { '.gitignore': 'Library\n.addrules-*\n' } });
    const watcher = await startWatch(project, source);
    await watcher.catchUp();
    project.commit();
    await addressesBecome(project.add(B), { [A]: 'a', [B]: 'b' });
    project.git('stash', '--include-untracked');
    await sleep(1200);
    await eventually(() => expect(project.git('status', '--porcelain')).toBe(''));
    project.git('stash', 'pop');
    await addressesBecome(project, { [A]: 'a', [B]: 'b' });
  });

  test('one that leaves them pops once the groups are staged', async () => {
    const project = committedProject({ ...spec, files: { '.gitignore': 'Library\n.addrules-*\n' } });
    project.run('install');
    await startWatch(project, source);
    await addressesBecome(project.add(B), { [A]: 'a', [B]: 'b' });
    project.git('stash');
    await addressesBecome(project, { [A]: 'a', [B]: 'b' });
    project.git('add', DATA);
    project.git('stash', 'pop');
    await addressesBecome(project, { [A]: 'a', [B]: 'b' });
  });

  test('it waits out a merge', async () => {
    const project = committedProject(spec);
    for (const name of 'cd') onBranch(project, name, (branch) => branch.write({ 'notes.txt': name }));
    const watcher = await startWatch(project, source);
    expect(project.tryGit('merge', 'c').status).toBe(1);
    project.add(B);
    await eventually(() => expect(watcher.stderr).toContain('Waiting for git to finish a merge'));
    expect(watcher.changes()).toEqual([]);
    await addressesBecome(project.commit(), { [A]: 'a', [B]: 'b' });
  });

  test('it leaves a file with conflict markers alone until they are gone', async () => {
    const project = makeProject(spec);
    const whole = project.read(UI);
    const watcher = await startWatch(project, source);
    const conflicted = project.edit(UI, '    m_Address: a\n', '<<<<<<< a\n$&=======\n>>>>>>> b\n').add(B).read(UI);
    await eventually(() => expect(watcher.errors()).toEqual([expect.stringMatching(/UI.asset:19: .*conflict/)]));
    expect(project.read(UI)).toBe(conflicted);
    await addressesBecome(project.write({ [UI]: whole }), { [A]: 'a', [B]: 'b' });
  });

  test.each([SETTINGS, DATA])('%s vanishing for a moment costs one message', async (file) => {
    const project = makeProject(spec);
    const watcher = await startWatch(project, source);
    renameSync(project.path(file), project.path('away'));
    await eventually(() => expect(watcher.errors()).toHaveLength(1));
    project.add(B);
    await sleep(700);
    renameSync(project.path('away'), project.path(file));
    await addressesBecome(project, { [A]: 'a', [B]: 'b' });
    expect(watcher.errors()).toEqual([expect.stringContaining('No Addressables settings')]);
  });
});
