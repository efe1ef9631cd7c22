// What a build or Play gets from the editor package.
import { describe, expect, test } from 'vitest';
import { groupFile } from '../support/project-files.js';
import { useCompiler } from './compile.js';
import { COIN, COIN_ENTRY, CONTENT_BUILD, gameProject, openEditor, RULES, VERSION } from './editor.js';

const compiled = useCompiler();
const open = (spec = {}) => openEditor(compiled(VERSION), gameProject(spec));
const GEM = 'Assets/UI/gem.png';
const WITH_GEM = { [COIN]: COIN_ENTRY, [GEM]: { group: 'UI', address: GEM, labels: ['ui'] } };

test('after a group file is reverted and refreshed, the build has the entry again', async () => {
  const editor = await open();
  const committed = editor.project.add(GEM).read(groupFile('UI'));
  await editor.do('refresh');
  await editor.idle();
  editor.project.write({ [groupFile('UI')]: committed });
  await editor.do('refresh');
  const { entries, seenByStudio } = await editor.do('build');
  expect(entries).toEqual(WITH_GEM);
  expect(editor.project.entries()).toEqual(WITH_GEM);
  expect(seenByStudio).toContain(GEM);
});

test('an entry that Addressables does not add is not counted, and fails the build', async () => {
  const editor = await open();
  await editor.do('ignore new entries');
  editor.project.add(GEM);
  const { thrown, console } = await editor.attempt('build');
  expect(thrown).toMatch(new RegExp(`^BuildFailedException.*${GEM}`));
  expect(console).toEqual([]);
});

test("a studio's build processor of the default order sees the rules applied", async () => {
  const editor = await open();
  editor.project.add(GEM);
  expect((await editor.do('build')).seenByStudio).toContain(GEM);
});

describe('content that is built in its own step', () => {
  test.each([
    ['by the settings', CONTENT_BUILD.separate],
    ['by the preferences', CONTENT_BUILD.asPreferred],
  ])('%s: a build that changes a group fails', async (_, contentBuild) => {
    const editor = await open({ contentBuild });
    if (contentBuild === CONTENT_BUILD.asPreferred)
      await editor.do('set preference', 'Addressables.BuildAddressablesWithPlayerBuild', 'false');
    await editor.do('build content');
    editor.project.add(GEM);
    expect((await editor.attempt('build')).thrown).toMatch(/^BuildFailedException.*Rebuild the Addressables content/);
    await editor.do('build content');
    expect((await editor.do('build')).entries).toEqual(WITH_GEM);
  });

  test('is named too when the build fails on a finding', async () => {
    const editor = await open({ contentBuild: CONTENT_BUILD.separate });
    editor.project.add(GEM, 'Assets/UI/[old].png');
    expect((await editor.attempt('build')).thrown).toMatch(/1 error[^]*Rebuild the Addressables content/);
  });
});

describe('the keys file', () => {
  const KEYS = 'Assets/Code/Keys.cs';

  async function withQueuedImport() {
    const editor = await open({ rules: `${RULES}keys: { file: ${KEYS} }\n` });
    await editor.do('type', 'Apply on import', 'False');
    editor.project.add(GEM);
    await editor.do('refresh');
    return editor;
  }

  test('waits until Play has ended, even if the menu is used during Play', async () => {
    const editor = await withQueuedImport();
    expect(await editor.do('play')).toMatchObject({ entries: WITH_GEM, compilesInPlay: 0 });
    expect(await editor.do('menu', 'Tools/Addressable Rules/Apply All')).toMatchObject({ compilesInPlay: 0 });
    expect(editor.project.read(KEYS)).not.toContain(GEM);
    await editor.do('stop');
    await editor.do('type', 'Apply on import', 'True');
    await editor.settled();
    expect(editor.project.read(KEYS)).toContain(GEM);
  });

  test('fails the build that changes it, and not the next', async () => {
    const editor = await withQueuedImport();
    expect((await editor.attempt('build')).thrown).toMatch(/^BuildFailedException.*Keys\.cs.*build again/);
    expect(editor.project.read(KEYS)).toContain(GEM);
    expect((await editor.do('build')).entries).toEqual(WITH_GEM);
  });
});
