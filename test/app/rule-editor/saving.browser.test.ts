import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OPEN_EDITOR } from '../../support/project-files.js';
import { makeProject } from '../../support/project.js';
import { A, B } from '../../support/samples.js';
import {
  accessibilityFaults,
  describeInBrowser,
  eventually,
  openEditor,
  openPage,
  save,
  serveEditor,
} from './browser.js';

const FILE = 'addrules.yaml';
const RULES = '# Ours\r\nrules:\r\n  - glob: Assets/UI/*.png # icons\r\n    group: UI\r\n';
const uiProject = (spec = {}) => makeProject({ assets: [A, B], groups: { UI: [] }, rules: RULES, ...spec });

const button = (page, name) => page.getByRole('button', { name, exact: true });
const sees = (where, text) => where.getByText(text).first().waitFor();
const textBox = (page) => page.locator('.cm-content');

async function typeAtEnd(page, text) {
  await page.getByRole('tab', { name: 'Text' }).click();
  await textBox(page).press('ControlOrMeta+End');
  await page.keyboard.insertText(text);
  await sees(page.getByRole('banner'), 'Unsaved changes');
}

describeInBrowser('saving and applying in the rule editor', () => {
  test('two tabs: one follows the other, and when both have edits neither version is lost', async () => {
    const project = uiProject();
    const { url } = await serveEditor(project);
    const first = await openPage(url);
    await typeAtEnd(first, '# one');
    // The first tab is still open, so the second must not take over its unsaved text.
    const second = await openPage(url, { beside: first });
    await second.getByRole('tab', { name: 'Text' }).click();
    expect(await textBox(second).textContent()).not.toContain('# one');

    await first.keyboard.press('ControlOrMeta+s');
    await sees(textBox(second), '# one');
    await sees(second, 'All changes saved');
    expect(project.read(FILE)).toBe(`${RULES}# one`);

    await typeAtEnd(second, ' second');
    await typeAtEnd(first, ' first');
    await save(first);
    await sees(second, `${FILE} has changed on disk.`);
    await button(second, 'Save').click();
    await sees(second, 'Not saved.');
    expect(project.read(FILE)).toBe(`${RULES}# one first`);

    await button(second, 'Compare and choose…').click();
    expect(await second.locator('dialog mark').allTextContents()).toEqual(['# one first\n', '# one second\n']);
    expect(await accessibilityFaults(second)).toEqual([]);
    await button(second, 'Use the version on disk').click();
    await sees(textBox(second), '# one first');
    await textBox(second).press('ControlOrMeta+z');
    await save(second);
    expect(project.read(FILE)).toBe(`${RULES}# one second`);
  });

  test('a file that is changed, deleted or made read-only on disk', async () => {
    const project = uiProject();
    const page = await openEditor(project);
    await typeAtEnd(page, '# mine');
    project.write({ [FILE]: `${RULES}# theirs` });
    await button(page, 'Compare and choose…').click();
    await button(page, 'Keep my version').click();
    expect(project.read(FILE)).toBe(`${RULES}# theirs`);
    await button(page, 'Undo').click();
    await sees(textBox(page), '# theirs');
    await button(page, 'Redo').click();

    chmodSync(project.path(FILE), 0o444);
    await button(page, 'Save').click();
    await sees(page, 'Not saved.');
    await button(page, `Download ${FILE}`).waitFor();
    expect(project.read(FILE)).toBe(`${RULES}# theirs`);
    chmodSync(project.path(FILE), 0o644);
    await save(page);
    expect(project.read(FILE)).toBe(`${RULES}# mine`);

    await typeAtEnd(page, ' too');
    project.edit(FILE, '# Ours', '# Theirs');
    await button(page, 'Compare and choose…').click();
    await button(page, 'Keep both changes').click();
    await save(page);
    const combined = `${RULES.replace('Ours', 'Theirs')}# mine too`;
    expect(project.read(FILE)).toBe(combined);

    await typeAtEnd(page, ' again');
    rmSync(project.path(FILE));
    await sees(page, `${FILE} was deleted on disk.`);
    await button(page, 'Compare and choose…').click();
    await button(page, 'Keep my version').click();
    await save(page);
    expect(project.read(FILE)).toBe(`${combined} again`);
  });

  test('unsaved text outlives a reload and the server', async () => {
    const project = uiProject();
    const server = await serveEditor(project);
    const page = await openPage(server.url, { permissions: ['clipboard-read', 'clipboard-write'] });
    await typeAtEnd(page, '# mine');
    const warnings = [];
    page.on('dialog', (dialog) => warnings.push(dialog.type()) && dialog.accept());
    await page.reload();
    expect(warnings).toEqual(['beforeunload']);
    await sees(page, 'Your unsaved changes are back.');

    await server.stop('SIGKILL');
    await sees(page, 'The editor has stopped.');
    await typeAtEnd(page, ' still');
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, `Download ${FILE}`).click()]);
    expect(readFileSync(await download.path(), 'utf8')).toBe(`${RULES}# mine still`);
    await button(page, `Copy ${FILE}`).click();
    await sees(page, 'Copied the text');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('# mine still');
    expect(await accessibilityFaults(page)).toEqual([]);

    // The text that comes back is older than the file, so it must not replace the file unasked.
    project.write({ [FILE]: `${RULES}# theirs` });
    const next = await openPage((await serveEditor(project)).url, { beside: page });
    await button(next, 'Compare and choose…').click();
    await button(next, 'Keep my version').click();
    await save(next);
    expect(project.read(FILE)).toBe(`${RULES}# mine still`);
    await next.reload();
    await sees(next, 'All changes saved');
  });

  test('typing does not wait for the preview, and an answer about an older text is dropped', async () => {
    const page = await openEditor(uiProject());
    const preview = page.getByRole('region', { name: 'Preview' });
    await preview.getByRole('tab').first().waitFor();
    const held = [];
    await page.route(/\/api\/preview\?/, (route) => held.push(route));
    await typeAtEnd(page, 'owns: [UI');
    await eventually(() => expect(held).toHaveLength(1));
    await page.keyboard.type(']');
    await sees(textBox(page), 'owns: [UI]');

    await held[0].continue();
    await eventually(() => expect(held).toHaveLength(2));
    expect(held[1].request().postDataJSON().texts).toEqual([{ path: FILE, text: `${RULES}owns: [UI]` }]);
    expect(await preview.textContent()).not.toContain('The rules have an error');
  });

  test('keeps the theme that a person picks', async () => {
    const page = await openEditor(uiProject(), { colorScheme: 'light' });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await button(page, 'Use the dark theme').click();
    await page.reload();
    await button(page, 'Use the light theme').waitFor();
    expect(await background()).not.toBe(light);
  });

  test('with no rule file, it offers what init would write, and writes nothing before Save', async () => {
    const spec = { rules: undefined, groups: { UI: [A, B] } };
    const [project, byCommand] = [uiProject(spec), uiProject(spec)];
    expect(byCommand.run('init').status).toBe(0);
    const before = project.contents();
    const page = await openEditor(project);
    await sees(page, 'This project has no rule file yet');
    expect(await accessibilityFaults(page)).toEqual([]);

    await button(page, 'Start empty').click();
    await page.getByRole('region', { name: 'Project' }).waitFor();
    await button(page, 'Undo').click();
    await button(page, 'Use these rules').click();
    expect(project.contents()).toEqual(before);
    await save(page);
    expect(project.contents()).toEqual(byCommand.contents());
  });

  test('Apply saves, shows the plan with its removals, and writes only when asked', async () => {
    const odd = 'Assets/UI/&lt;b&gt;.png';
    const project = uiProject({ assets: [A, odd, 'Assets/old.png'], groups: { UI: ['Assets/old.png'] } });
    const page = await openEditor(project);
    await page.getByRole('region', { name: 'Preview' }).getByRole('tab').first().waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await typeAtEnd(page, 'owns: [UI');
    await eventually(async () => expect(await page.locator('.cm-lintRange-error, .cm-lintPoint').count()).not.toBe(0));
    await button(page, 'Apply…').click();
    await sees(page.getByRole('dialog'), 'Correct this error in the rules first.');
    await page.keyboard.press('Escape');
    expect(project.read(FILE)).toBe(RULES);

    await typeAtEnd(page, ']');
    await button(page, 'Apply…').click();
    const dialog = page.getByRole('dialog');
    await sees(dialog, '1 entry will be removed.');
    await sees(dialog, '&lt;b&gt;.png');
    expect(await dialog.getByRole('row').nth(1).textContent()).toMatch(/^Removedold\.png/);
    expect(project.read(FILE)).toBe(`${RULES}owns: [UI]`);
    expect(Object.keys(project.entries())).toEqual(['Assets/old.png']);
    expect(await accessibilityFaults(page)).toEqual([]);

    // The person has not seen this asset in the plan, so Apply must ask again.
    project.add(B);
    await button(page, 'Apply 3 changes').click();
    await button(page, 'Apply 4 changes').click();
    await page.getByRole('dialog', { name: 'Applied' }).waitFor();
    expect(Object.keys(project.entries()).sort()).toEqual([odd, A, B]);
    await button(page, 'Close').click();
    await button(page, 'Apply…').click();
    await page.getByRole('dialog', { name: 'Nothing to apply' }).waitFor();
  });

  test('Apply waits for Unity, which the test stands in for', async () => {
    const manifest = JSON.stringify({ dependencies: { 'com.addressable-rules.editor': '0.3.0' } });
    const project = uiProject().write({ ...OPEN_EDITOR, 'Packages/manifest.json': manifest });
    const request = 'Library/addrules/apply-request.json';
    const page = await openEditor(project);
    async function apply() {
      await button(page, 'Apply…').click();
      await button(page, 'Apply 2 changes').click();
      await sees(page, 'Waiting for Unity');
    }
    await apply();
    await button(page, 'Cancel Apply').click();
    await sees(page, 'Apply was cancelled.');
    expect(project.exists(request)).toBe(false);

    await apply();
    const { id } = JSON.parse(project.read(request));
    project.write({ 'Library/addrules/apply-result.json': JSON.stringify({ id, ok: false, message: 'No luck.' }) });
    await sees(page.getByRole('dialog', { name: 'Could not apply' }), 'No luck.');
    expect(project.entries()).toEqual({});
  });
});
