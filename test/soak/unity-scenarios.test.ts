// The editor package in the model of the editor, with the built engine.
import { chmodSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { apply } from '../../src/index.js';
import { DATA, groupFile, schemaFile, SETTINGS } from '../support/project-files.js';
import { useCompiler } from '../unity/compile.js';
import { COIN, COIN_ENTRY, gameProject, openEditor, QUEUE, RULES, VERSION } from '../unity/editor.js';

const compiled = useCompiler();
const open = (spec = {}, options = {}) => openEditor(compiled(VERSION), gameProject(spec), options);

const GEM = 'Assets/UI/gem.png';
const FLOOR = 'Assets/Maps/Cave/floor.png';
const WITH_GEM = { [COIN]: COIN_ENTRY, [GEM]: { group: 'UI', address: GEM, labels: ['ui'] } };
const STRAY = 'Assets/stray.png';
const OWNING = {
  assets: [COIN, STRAY],
  groups: { UI: [{ path: COIN, ...COIN_ENTRY }, STRAY] },
  rules: `${RULES}owns: [UI]\n`,
};
const SWITCH_OFF = ['type', 'Apply on import', 'False'];

describe('assets', () => {
  test('an import takes one run, and saves only its group', async () => {
    const editor = await open();
    await editor.do('touch', COIN);
    editor.project.write({ [GEM]: '' });
    await editor.do('refresh');
    const { saved, console } = await editor.idle();
    expect(saved).toEqual([groupFile('UI')]);
    expect(console).toEqual([{ level: 'info', text: expect.stringContaining(`+ ${GEM}`), context: GEM }]);
    expect(await editor.settled()).toEqual(WITH_GEM);
    expect(editor.runs()[0]).toMatchObject({ paths: [GEM], automatic: true });
  });

  test('a move within the rules, then out of them', async () => {
    const editor = await open({ rules: RULES.replace(', simplified: true', '') });
    await editor.do('select', COIN);
    editor.project.move(COIN, FLOOR);
    await editor.do('refresh');
    expect(await editor.settled()).toEqual({ [FLOOR]: { group: 'Map Cave', address: 'by hand', labels: ['map'] } });
    editor.project.move(FLOOR, 'Assets/Old/floor.png');
    await editor.do('refresh');
    expect(await editor.settled()).toEqual({});
  });

  test("a renamed folder's group takes the old one's schemas", async () => {
    const entries = [{ path: FLOOR, address: 'floor', labels: ['map'] }];
    const editor = await open({ assets: [FLOOR], groups: { 'Map Cave': { entries, bundleMode: 1 } } });
    editor.project.move('Assets/Maps/Cave', 'Assets/Maps/Mine');
    await editor.do('refresh');
    expect(await editor.settled()).toEqual({
      'Assets/Maps/Mine/floor.png': { group: 'Map Mine', address: 'floor', labels: ['map'] },
    });
    expect(editor.project.read(schemaFile('Map Mine'))).toContain('m_BundleMode: 1');
  });

  test('a deletion reaches the keys file, whose import reloads the domain and starts no run', async () => {
    const editor = await open({ rules: `${RULES}keys: { file: Assets/Code/Keys.cs }\n` });
    const { project } = editor;
    project.write({ 'Assets/Code/Keys.cs': `\ufeff${project.read('Assets/Code/Keys.cs')}` });
    await editor.do('refresh');
    const [{ loads }, runs] = [await editor.idle(), editor.runs().length];
    project.remove(COIN);
    await editor.do('refresh');
    expect(await editor.settled()).toEqual({});
    expect(project.read('Assets/Code/Keys.cs')).toMatch(/^\ufeff(?![^]*by hand)/);
    expect([(await editor.do('look')).loads, editor.runs().length]).toEqual([loads + 1, runs + 1]);
  });

  test('3,000 prefabs take one run, one event and one save', async () => {
    const editor = await open();
    editor.project.add(...Array.from({ length: 3000 }, (_, i) => `Assets/UI/Cards/card ${i}.prefab`));
    await editor.do('refresh');
    expect(Object.keys(await editor.settled())).toHaveLength(3001);
    expect(await editor.do('look')).toMatchObject({ events: 1, saved: [groupFile('UI')], console: [{}] });
    expect(editor.runs()).toHaveLength(1);
  });

  test('a new group for 10,000 entries hashes each entry a few times, and not once for every move', async () => {
    const assets = Array.from({ length: 10_000 }, (_, i) => `Assets/UI/Cards/${i}.png`);
    const editor = await open({ assets, groups: { UI: assets.map((path) => ({ path, labels: ['ui'] })), Cards: [] } });
    editor.project.edit('addrules.yaml', 'group: UI', 'group: Cards');
    const before = await editor.do('look');
    const { entries, entriesHashed } = await editor.do('apply');
    expect(Object.values(entries).filter(({ group }) => group === 'Cards')).toHaveLength(assets.length);
    expect(entriesHashed - before.entriesHashed).toBeLessThanOrEqual(5 * assets.length);
  });

  test.each(['1.19.6', '1.21.2', '4.0.1'])('with %s, entries return after a revert of their group', async (version) => {
    const editor = await openEditor(compiled(version), gameProject({ version }));
    const committed = editor.project.add(GEM).read(groupFile('UI'));
    await editor.do('apply');
    editor.project.write({ [groupFile('UI')]: committed });
    await editor.do('refresh');
    expect((await editor.do('build')).entries).toEqual(WITH_GEM);
  });

  test('prefab auto-save makes no loop, and repeats no finding', async () => {
    const prefab = 'Assets/UI/Resources/door.prefab';
    const editor = await open({ assets: [COIN, prefab] });
    const before = await editor.do('look');
    for (let edit = 1; edit <= 3; edit++) {
      editor.project.write({ [prefab]: `edit ${edit}` });
      await editor.do('refresh');
      await editor.do('touch', prefab);
      await editor.idle();
      expect(editor.runs()).toHaveLength(edit);
    }
    const { saved, complaints } = await editor.do('look');
    expect(saved).toEqual(before.saved);
    expect(complaints).toEqual([
      { level: 'warning', text: expect.stringContaining('resources-folder'), context: prefab },
    ]);
    await editor.settled();
  });

  test('an entry that a merge left twice in its group is kept once', async () => {
    const entry = { path: COIN, ...COIN_ENTRY };
    expect(await (await open({ groups: { UI: [entry, entry] } })).settled()).toEqual({ [COIN]: COIN_ENTRY });
  });
});

describe('rules', () => {
  test('an edit of an included list is applied at play, and owns waits to be asked', async () => {
    const editor = await open({
      ...OWNING,
      rules: 'lists: [Rules/ui.yaml]',
      files: { 'Rules/ui.yaml': OWNING.rules },
    });
    editor.project.edit('Rules/ui.yaml', '[ui]', '[ui, hud]');
    expect((await editor.do('play')).entries).toMatchObject({ [COIN]: { labels: ['hud', 'ui'] }, [STRAY]: {} });
    await editor.do('stop');
    await editor.do('menu', 'Tools/Addressable Rules/Apply All');
    expect(Object.keys(await editor.settled())).toEqual([COIN]);
  });

  test('a broken rule file is told once, and the imports wait for its mending', async () => {
    const editor = await open();
    editor.project.write({ 'addrules.yaml': 'rules: [' }).move(COIN, 'Assets/coin.png');
    await editor.do('refresh');
    await editor.until(({ complaints }) => expect(complaints).toHaveLength(1));
    editor.project.add(GEM);
    await editor.refreshAndHold();
    editor.release();
    editor.project.write({ 'addrules.yaml': RULES });
    expect(await editor.settled()).toEqual({ [GEM]: WITH_GEM[GEM] });
    expect((await editor.do('look')).complaints).toMatchObject([{ text: expect.stringContaining('addrules.yaml:1') }]);
  });

  test('an edit of a list that is an asset changes nothing, not even the keys file', async () => {
    const list = 'Assets/Rules/ui.yaml';
    const rules = `lists: [${list}]\nkeys: { file: Assets/Keys.cs }\n`;
    const editor = await open({ rules, assets: { [COIN]: '', [list]: RULES } });
    const keys = editor.project.edit(list, '[ui]', '[ui, pre]').read('Assets/Keys.cs');
    await editor.do('refresh');
    await editor.logged('"pre"');
    expect([editor.project.entries(), editor.project.read('Assets/Keys.cs')]).toEqual([{ [COIN]: COIN_ENTRY }, keys]);
  });

  test('an import that makes the engine look at everything does not apply an edit', async () => {
    const editor = await open({ groups: { UI: [{ path: COIN, ...COIN_ENTRY }], Menus: [] } });
    editor.project.edit('addrules.yaml', 'group: UI', 'group: Menus');
    editor.project.edit(`${DATA}/AssetGroupTemplates/Packed Assets.asset`, 'm_BundleMode: 0', 'm_BundleMode: 2');
    await editor.do('refresh');
    await editor.until(() => expect(editor.runs().filter(({ paths }) => paths.length > 0)).toHaveLength(1));
    await editor.logged('1 entry');
    expect((await editor.letTimePass()).entries).toEqual({ [COIN]: COIN_ENTRY });
  });

  test('saving an asset again does not give it a half-typed address', async () => {
    const editor = await open();
    editor.project.edit('addrules.yaml', 'group: UI', 'group: UI, address: ic').write({ [COIN]: 'edited' });
    await editor.do('refresh');
    expect((await editor.logged('not applied to imported assets')).entries).toEqual({ [COIN]: COIN_ENTRY });
  });

  test('a queue file of 0.2.0 is carried out', async () => {
    const editor = await open();
    await editor.quit();
    const { running, ruleFiles, ruleStamp } = JSON.parse(editor.project.read(QUEUE));
    const waiting = { everything: false, paths: [GEM], moves: [] };
    editor.project.add(GEM).write({ [QUEUE]: JSON.stringify({ running, waiting, ruleFiles, ruleStamp }) });
    expect(await (await openEditor(compiled(VERSION), editor.project)).settled()).toEqual(WITH_GEM);
  });

  test("a template's edit reaches the schemas that follow it", async () => {
    const rules = RULES.replace('group: UI', 'group: UI, template: Packed Assets, templateMode: always');
    const editor = await open({ rules });
    editor.project.edit(`${DATA}/AssetGroupTemplates/Packed Assets.asset`, 'm_BundleMode: 0', 'm_BundleMode: 2');
    await editor.do('refresh');
    await editor.settled();
    expect(editor.project.read(schemaFile('UI'))).toContain('m_BundleMode: 2');
    expect(editor.runs()).toHaveLength(1);
  });
});

describe('while a plan is on its way', () => {
  test('an entry that was to go is edited by hand, and stays', async () => {
    const editor = await open();
    editor.project.move(COIN, STRAY);
    await editor.refreshAndHold();
    await editor.do('set address', STRAY, 'wanted');
    editor.release();
    expect(await editor.settled()).toEqual({ [STRAY]: { ...COIN_ENTRY, address: 'wanted' } });
  });

  test.each([
    ['deleted', (project) => project.remove(GEM)],
    ['moved out of the rules', (project) => project.move(GEM, STRAY)],
  ])('the new asset is %s, and ends without an entry', async (_, change) => {
    const editor = await open();
    editor.project.add(GEM);
    await editor.refreshAndHold();
    change(editor.project);
    await editor.do('refresh');
    editor.release();
    expect(await editor.settled()).toEqual({ [COIN]: COIN_ENTRY });
  });

  test('somebody makes the new group, and theirs is used', async () => {
    const editor = await open();
    editor.project.add(FLOOR);
    await editor.refreshAndHold();
    const theirs = Object.entries(gameProject({ groups: { 'Map Cave': { bundleMode: 1 } } }).contents());
    editor.project.write(Object.fromEntries(theirs.filter(([file]) => file.includes('Map Cave'))));
    await editor.do('refresh');
    editor.release();
    expect(await editor.settled()).toMatchObject({ [FLOOR]: { group: 'Map Cave' } });
    expect(editor.project.read(schemaFile('Map Cave'))).toContain('m_BundleMode: 1');
  });

  test.each(['MERGE_HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD', 'rebase-apply/next', 'index.lock'])(
    "git makes %s in a worktree's folder, and the plan waits",
    async (sign) => {
      const editor = await open({ files: { '../.git': 'gitdir: elsewhere\n', '../elsewhere/HEAD': '' } });
      editor.project.add(GEM);
      await editor.refreshAndHold();
      editor.project.write({ [`../elsewhere/${sign}`]: '' });
      editor.release();
      await editor.logged('git has finished');
      expect(editor.project.entries()).toEqual({ [COIN]: COIN_ENTRY });
      editor.project.remove(`../elsewhere/${sign.split('/')[0]}`);
      expect(await editor.settled()).toEqual(WITH_GEM);
    },
  );

  test('the domain reloads, which ends the run and loses no work', async () => {
    const editor = await open();
    editor.project.add(GEM).move(COIN, STRAY);
    await editor.refreshAndHold();
    const [{ pid, ...request }] = editor.runs();
    await editor.do('reload');
    await editor.until(() => expect(() => process.kill(pid, 0)).toThrow());
    editor.release();
    expect(await editor.settled()).toEqual({ [GEM]: WITH_GEM[GEM] });
    expect(editor.runs()).toMatchObject([request, request]);
  });

  test('the editor quits, and its next start does the work', async () => {
    const editor = await open();
    editor.project.move(COIN, STRAY);
    await editor.refreshAndHold();
    await editor.quit();
    editor.release();
    expect(await (await openEditor(compiled(VERSION), editor.project)).settled()).toEqual({});
  });

  test('a pull changes a group, which is not saved over before Unity has read it', async () => {
    const editor = await open();
    editor.project.add(GEM);
    await editor.refreshAndHold();
    const pulled = editor.project.edit(groupFile('UI'), 'by hand', 'pulled').read(groupFile('UI'));
    editor.release();
    await editor.until(({ complaints }) => expect(complaints[0].text).toContain('Assets > Refresh'));
    await editor.do('reload');
    await editor.until(({ complaints }) => expect(complaints).toHaveLength(2));
    expect(editor.project.read(groupFile('UI'))).toBe(pulled);
    await editor.do('refresh');
    expect(await editor.settled()).toEqual({ ...WITH_GEM, [COIN]: { ...COIN_ENTRY, address: 'pulled' } });
  });

  test('a slow run shows progress, and once cancelled waits for the next import', async () => {
    const editor = await open();
    editor.project.add(GEM);
    await editor.refreshAndHold();
    await editor.until(({ bar }) => expect(bar).toBe('background'));
    await editor.do('cancel task');
    editor.release();
    await editor.do('skip seconds', '1000');
    expect(await editor.do('look')).toMatchObject({ bar: '', complaints: [{ level: 'warning' }] });
    expect(editor.project.entries()).toEqual({ [COIN]: COIN_ENTRY });
    editor.project.add(STRAY);
    await editor.do('refresh');
    expect(await editor.settled()).toEqual(WITH_GEM);
  });
});

describe('play and build', () => {
  test('play finishes a run that is under way', async () => {
    const editor = await open();
    editor.project.add(GEM);
    await editor.refreshAndHold();
    const played = editor.do('play');
    await expect.poll(() => editor.runs(), { timeout: 60_000 }).toHaveLength(2);
    editor.release();
    expect((await played).entries).toEqual(WITH_GEM);
    await editor.settled();
  });

  test('with the switch off, imports wait for play, which leaves owns alone', async () => {
    const editor = await open(OWNING);
    await editor.do(...SWITCH_OFF);
    editor.project.add(GEM).write({ [STRAY]: 'edited' });
    const { frames } = await editor.do('refresh');
    await editor.until((record) => expect(record.frames).toBeGreaterThan(frames + 50));
    expect(editor.runs()).toEqual([]);
    expect(Object.keys((await editor.do('play')).entries).sort()).toEqual([COIN, GEM, STRAY]);
  });

  test('a build applies everything: the queue, owns, and files that Unity has not seen', async () => {
    const editor = await open(OWNING);
    await editor.do(...SWITCH_OFF);
    editor.project.add(GEM);
    await editor.do('refresh');
    editor.project.add(FLOOR);
    const { entries } = await editor.do('build');
    expect(entries).toEqual({ ...WITH_GEM, [FLOOR]: { group: 'Map Cave', address: 'floor', labels: ['map'] } });
    await editor.settled();
  });

  test('an error finding fails the build, with its asset as context', async () => {
    const bad = 'Assets/UI/[old].png';
    const editor = await open({ assets: [COIN, bad] });
    const { thrown, complaints } = await editor.attempt('build');
    expect(thrown).toMatch(/^BuildFailedException: .*1 error/);
    expect(complaints.at(-1)).toMatchObject({ level: 'error', context: bad });
  });

  test('a cancelled build fails', async () => {
    const editor = await open();
    editor.project.write({ '../hold': '' });
    await editor.do('cancel at bar');
    expect(await editor.attempt('build')).toMatchObject({ thrown: expect.stringContaining('Cancelled'), bar: '' });
  });

  test.each([{ subfolder: 'Game/Library/VP/mppm1a2b' }, { files: { '.clone': '' } }])(
    'a second editor leaves the groups to the main one: %j',
    async (spec) => {
      const editor = await open(spec, { engine: 'none' });
      editor.project.add(GEM);
      await editor.do('refresh');
      await editor.do('play');
      expect((await editor.do('build')).console).toEqual([]);
      expect(editor.project.exists('Library/addrules')).toBe(false);
    },
  );

  test('a project without Addressables settings is left in peace', async () => {
    const editor = await open({ files: { [SETTINGS]: null } }, { engine: 'none' });
    await editor.do('play');
    expect((await editor.do('build')).console).toEqual([]);
  });
});

describe('on request', () => {
  test('in batch mode nothing changes until a script asks', async () => {
    const editor = await open({}, { batch: true });
    editor.project.add(GEM);
    await editor.do('refresh');
    expect((await editor.attempt('execute', 'AddressableRules.Check')).thrown).toMatch(/^RulesException/);
    expect(editor.project.entries()).toEqual({ [COIN]: COIN_ENTRY });
    await editor.do('execute', 'AddressableRules.ApplyAll');
    expect(editor.project.entries()).toEqual(WITH_GEM);
    await editor.do('execute', 'AddressableRules.Check');
  });

  test('Apply keeps to its paths, and refuses one that does not exist', async () => {
    const editor = await open(OWNING);
    expect((await editor.attempt('apply', 'Assets/Typo')).thrown).toContain('"Assets/Typo" does not exist');
    expect((await editor.do('apply', 'Assets/UI')).entries).toHaveProperty([STRAY]);
    expect((await editor.do('apply', STRAY)).entries).toEqual({ [COIN]: COIN_ENTRY });
  });

  test('a path outside the project is refused, and holds up no later import', async () => {
    const editor = await open();
    for (const path of ['..', 'Assets/../..', editor.project.path('..')])
      expect((await editor.attempt('apply', path)).thrown).toContain('does not exist in the project');
    await editor.do('apply', editor.project.path('Assets/UI'));
    editor.project.add(GEM);
    await editor.do('refresh');
    expect(await editor.settled()).toEqual(WITH_GEM);
  });

  test('the menus', async () => {
    const odd = 'Assets/UI/金貨 "1" $a\'s.png';
    const editor = await open({ ...OWNING, assets: [COIN, STRAY, odd] });
    await editor.do('menu', 'Assets/Apply Addressable Rules');
    expect(editor.runs()).toEqual([]);
    await editor.do('select', odd, STRAY);
    const { console } = await editor.do('menu', 'Assets/Explain Addressable Rule');
    expect(console.at(-2)).toMatchObject({
      text: expect.stringMatching(/金貨 "1" \$a's[^]*addrules.yaml:3/),
      context: odd,
    });
    expect((await editor.do('menu', 'Tools/Addressable Rules/Check')).console.at(-1).text).toContain('1 error');
    await editor.do('menu', 'Assets/Apply Addressable Rules');
    expect(Object.keys(await editor.settled()).sort()).toEqual([COIN, odd]);
    const { opened } = await editor.do('menu', 'Tools/Addressable Rules/Report');
    expect(editor.project.read(opened.slice(editor.project.root.length))).toContain('<html');
  });
});

describe('files', () => {
  test('read-only ones are checked out, or named', async () => {
    const editor = await open({ sortSettings: true, groups: { UI: [{ path: COIN, ...COIN_ENTRY }], Other: [] } });
    const needed = [groupFile('UI'), SETTINGS, `${DATA}/AddressableAssetGroupSortSettings.asset`];
    for (const file of [...needed, groupFile('Other')]) chmodSync(editor.project.path(file), 0o444);
    editor.project.add(GEM, FLOOR);
    await editor.do('refresh');
    await editor.until(({ complaints }) => expect(complaints[0].text).toContain(needed.join(', ')));
    expect(editor.project.exists(groupFile('Map Cave'))).toBe(false);
    await editor.do('use version control');
    await editor.do('skip seconds', '60');
    expect(await editor.settled()).toMatchObject(WITH_GEM);
    expect((await editor.do('look')).checkedOut).toEqual(needed);
  });

  test('a checkout that is refused without a name changes nothing', async () => {
    const editor = await open();
    await editor.do('forbid checkout');
    editor.project.add(GEM);
    await editor.do('refresh');
    const { entries } = await editor.until(({ complaints }) => expect(complaints[0].text).toContain(groupFile('UI')));
    expect(entries).toEqual({ [COIN]: COIN_ENTRY });
  });

  test('a group that an interrupted apply left unlisted is taken up', async () => {
    const editor = await open();
    const settings = editor.project.add(FLOOR).read(SETTINGS);
    await apply({ project: editor.project.root });
    editor.project.write({ [SETTINGS]: settings });
    await editor.do('apply');
    expect(await editor.settled()).toMatchObject({ [FLOOR]: { group: 'Map Cave', labels: ['map'] } });
  });

  test('a damaged queue file stands for everything', async () => {
    const editor = await open();
    await editor.do(...SWITCH_OFF);
    editor.project.add(GEM);
    await editor.do('refresh');
    editor.project.write({ 'Library/addrules/editor-queue.json': '{"wait' });
    await editor.do('reload');
    expect((await editor.do('play')).entries).toEqual(WITH_GEM);
  });
});
