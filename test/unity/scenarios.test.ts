// The everyday scenarios. test/soak/unity-*.test.ts have the rest.
import { describe, expect, test } from 'vitest';
import { apply } from '../../src/index.js';
import { schemaFile, SETTINGS } from '../support/project-files.js';
import { useCompiler } from './compile.js';
import {
  COIN,
  COIN_ENTRY,
  gameProject,
  openEditor,
  RULES,
  VERSION,
  withGroupSwitch,
  withoutUpdateSchema,
} from './editor.js';

const compiled = useCompiler();
const GEM = 'Assets/UI/gem.png';
const GEM_ENTRY = { group: 'UI', address: GEM, labels: ['ui'] };

test.each(['1.19.6', VERSION, '4.0.1'])('with Addressables %s, a new group is as apply makes it', async (version) => {
  const spec = { version, sortSettings: version !== '1.19.6', sharedGroup: version === '1.19.6' ? undefined : 'UI' };
  const assets = ['Assets/Maps/Cave/floor.png', 'Assets/Maps/Bay/sand.png', 'Assets/Maps/森 の 奥/木 1.png'];
  const editor = await openEditor(compiled(version), gameProject({ ...spec, subfolder: "私の Game's $HOME" }));
  editor.project.add(...assets);
  await editor.do('refresh');
  expect(await editor.settled()).toMatchObject({ [assets[2]]: { group: 'Map 森 の 奥', address: '木 1' } });

  const twin = gameProject(spec).add(...assets);
  const index = (project) => project.addressables().settings.m_SharedBundleSettingsCustomGroupIndex;
  const indexBefore = index(twin);
  await apply({ project: twin.root });
  expect(index(twin) !== indexBefore).toBe(!!spec.sharedGroup);
  const butHash = (project) => ({ ...project.contents(), [SETTINGS]: project.read(SETTINGS).replace(/Hash: .*/, '') });
  expect(butHash(editor.project)).toEqual(butHash(twin));
  expect(editor.runs()).toHaveLength(1);
});

describe('group settings', () => {
  test.each(['1.19.6', '4.0.1'])('with Addressables %s, Play gives groups what apply gives them', async (version) => {
    const unsaved = 'Assets/unsaved.png';
    const make = () => {
      const project = withoutUpdateSchema(gameProject({ version, assets: [unsaved], groups: { UI: [] } }));
      return version === '4.0.1' ? withGroupSwitch(project) : project;
    };
    const rules = `${RULES}groups:
  - { name: [UI, 'Map *'], packing: separately, preventUpdates: true, includeInBuild: false }\n`;
    const edit = (project) => project.write({ 'addrules.yaml': rules }).add('Assets/Maps/Cave/floor.png');
    const editor = await openEditor(compiled(version), make());
    await editor.do('touch', unsaved);
    edit(editor.project);
    await editor.do('refresh');
    const { groups, complaints, saved } = await editor.do('play');
    expect(complaints).toEqual([]);
    expect(saved).not.toContain(unsaved);
    for (const { schemas, isIncluded } of [groups.UI, groups['Map Cave']]) {
      expect(schemas).toContain('m_BundleMode: 1');
      expect(schemas).toContain('m_StaticContent: 1');
      expect(version === '4.0.1' ? isIncluded : schemas.includes('m_IncludeInBuild: 1')).toBe(false);
    }

    const twin = edit(make());
    await apply({ project: twin.root });
    const butHash = (project) => ({
      ...project.contents(),
      [SETTINGS]: project.read(SETTINGS).replace(/Hash: .*/, ''),
    });
    expect(butHash(editor.project)).toEqual(butHash(twin));
  });

  test('a saved schema gets its declared setting back, and other edits by hand stay, even during the run', async () => {
    const rules = `${RULES}groups:\n  - { name: UI, packing: together }\n`;
    const editor = await openEditor(compiled(VERSION), gameProject({ rules }));
    editor.project.edit(schemaFile('UI'), 'm_BundleMode: 0', 'm_BundleMode: 1');
    await editor.refreshAndHold();
    await editor.do('set field', schemaFile('UI'), 'm_Timeout', '30');
    editor.release();
    await editor.logged('UI: packing separately -> together (addrules.yaml:6)');
    await editor.settled();
    expect(editor.project.read(schemaFile('UI'))).toMatch(/m_Timeout: 30\n[^]*m_BundleMode: 0/);
    expect(editor.runs().map(({ paths }) => paths)).toEqual([[schemaFile('UI')], [schemaFile('UI')]]);
  });
});

describe('files written beneath the model lose data, and the package loses none', () => {
  /** Without the package, the command writes the files at the moment when the package would run. */
  async function open(withPackage, spec) {
    const editor = await openEditor(compiled(VERSION), gameProject(spec), { withPackage });
    const applied = () => (withPackage ? editor.idle() : apply({ project: editor.project.root }));
    return { editor, project: editor.project, applied };
  }

  test.each([false, true])('an import, then play (package: %s)', async (withPackage) => {
    const { editor, project, applied } = await open(withPackage, {});
    project.write({ [GEM]: '' });
    await editor.do('refresh');
    await applied();
    expect(project.entries()[GEM]).toEqual(GEM_ENTRY);
    expect((await editor.do('play')).entries[GEM]).toEqual(withPackage ? GEM_ENTRY : undefined);
  });

  test.each([false, true])('an import with unsaved edits, then a save (package: %s)', async (withPackage) => {
    const { editor, project, applied } = await open(withPackage, {});
    await editor.do('set address', COIN, 'unsaved');
    await editor.do('add label', 'unsaved');
    project.add(GEM, 'Assets/Maps/Cave/floor.png');
    await editor.do('refresh');
    await applied();
    await editor.do('save');
    const { entries, labels } = project.addressables();
    expect(entries[COIN].address).toBe('unsaved');
    expect([GEM in entries, labels.includes('map')]).toEqual([withPackage, withPackage]);
  });

  test.each([false, true])("a selected asset's entry changes group (package: %s)", async (withPackage) => {
    const { editor, project, applied } = await open(withPackage, {
      groups: { UI: [{ path: COIN, ...COIN_ENTRY }], Menus: [] },
    });
    await editor.do('select', COIN);
    project.write({ 'addrules.yaml': RULES.replace('group: UI', 'group: Menus') });
    await (withPackage ? editor.do('apply') : applied());
    await editor.do('refresh');
    await editor.do('save');
    expect(project.entries()).toEqual(withPackage ? { [COIN]: { ...COIN_ENTRY, group: 'Menus' } } : {});
  });
});

test('the editor runs on while a plan is on its way, and an edit by hand in that time stays', async () => {
  const editor = await openEditor(compiled(VERSION), gameProject({ rules: RULES.replace(', simplified: true', '') }));
  const moved = 'Assets/Maps/Cave/coin.png';
  editor.project.move(COIN, moved);
  await editor.refreshAndHold();
  const { frames } = await editor.do('set address', moved, 'newer');
  await editor.until((record) => expect(record.frames).toBeGreaterThan(frames + 5));
  editor.release();
  expect(await editor.settled()).toEqual({ [moved]: { group: 'Map Cave', address: 'newer', labels: ['map'] } });
  expect(editor.runs()).toHaveLength(2);
});
