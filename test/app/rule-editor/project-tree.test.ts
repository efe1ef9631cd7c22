import { expect, it } from 'vitest';
import { makeProject } from '../../support/project.js';
import { accessibilityFaults, describeInBrowser, eventually, openEditor, save } from './browser.js';

const RULES = `# Ask before you change an address.
rules:
  - name: Music # Streamed
    glob: Assets/Audio/*.ogg
    group: Audio
`;

const ASSETS = [
  'Assets/Audio/theme.ogg',
  'Assets/Audio/notes.txt',
  'Assets/Heroes/Knight.prefab',
  'Assets/Heroes/Knight.png',
  'Assets/Heroes/Old/Mage.prefab',
];

const gameProject = (assets = ASSETS) => makeProject({ assets, rules: RULES, groups: { Audio: [] }, labels: ['hero'] });

const rowOf = (page, name) => page.getByRole('treeitem', { name });

/** What a screen reader calls the row that the keys act on. */
const currentRow = (page) =>
  page
    .getByRole('tree')
    .evaluate((tree) => document.getElementById(tree.getAttribute('aria-activedescendant')).textContent);

const expectCurrent = (page, text) => eventually(async () => expect(await currentRow(page)).toContain(text));

async function tabTo(page, control) {
  await control.waitFor();
  for (let presses = 0; presses < 40; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`The Tab key does not reach ${control}`);
}

describeInBrowser("the rule editor's Project tree", () => {
  it('makes a rule from a folder by keyboard alone, as one step of Undo', async () => {
    const project = gameProject();
    const page = await openEditor(project);
    const { keyboard } = page;
    await rowOf(page, 'Heroes (0 with a rule, 3 without)').waitFor();
    await tabTo(page, page.getByRole('tree'));
    await keyboard.type('her');
    await expectCurrent(page, 'Heroes');
    await tabTo(page, page.getByRole('button', { name: 'New rule from this folder' }));
    await keyboard.press('Enter');

    const dialog = page.getByRole('dialog', { name: 'New rule from Assets/Heroes' });
    const tick = async (name) => {
      const box = dialog.getByRole('checkbox', { name, exact: true });
      await tabTo(page, box);
      if (!(await box.isChecked())) await keyboard.press('Space');
    };
    await tick('Every kind of file');
    await dialog.getByText('The rule matches 3 assets.').waitFor();
    await tick('Prefabs');
    await dialog.getByText('The rule matches 2 assets.').waitFor();
    await tabTo(page, dialog.getByLabel('Name of the new group'));
    await keyboard.type('Playable');
    await tick('hero');
    await dialog.getByRole('row', { name: 'Old/Mage.prefab Playable Mage hero' }).waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await tabTo(page, dialog.getByLabel('New labels'));
    // Enter comes before the answer to the last letter does.
    await keyboard.type('act 1\n');

    await rowOf(page, 'Heroes (2 with a rule, 1 without, 2 with the selected rule)').waitFor();
    await keyboard.press('Control+z');
    await rowOf(page, 'Heroes (0 with a rule, 3 without)').waitFor();
    await page.getByRole('banner').getByText('All changes saved').waitFor();
    await keyboard.press('Control+y');
    await keyboard.press('Control+s');
    await eventually(() => expect(project.read('addrules.yaml')).not.toBe(RULES));
    expect(project.read('addrules.yaml')).toBe(`# Ask before you change an address.
allowGroupCreation: true
rules:
  - name: Music # Streamed
    glob: Assets/Audio/*.ogg
    group: Audio

  - name: Heroes prefabs
    glob: Assets/Heroes/**
    type: prefab
    group: Playable
    address: \${NAME}
    labels: [hero, act 1]
`);
  });

  it('shows what each choice gives, warns of shared addresses, and adds nothing on Escape', async () => {
    const page = await openEditor(gameProject([...ASSETS, 'Assets/Heroes/Mage.prefab']));
    await rowOf(page, 'Heroes').click();
    await page.getByRole('button', { name: 'New rule from this folder' }).click();
    const dialog = page.getByRole('dialog');
    const pick = (name) => dialog.getByRole('radio', { name, exact: true }).check();

    await pick('File name');
    await dialog.getByText('2 not unique').first().waitFor();
    await dialog.locator('.notice').getByText('Mage').waitFor();
    await pick('An existing group');
    await dialog.getByRole('combobox').selectOption('Audio');
    await pick('Path below this folder');
    await dialog.getByRole('checkbox', { name: 'Lower case' }).check();
    await dialog.getByRole('row', { name: 'Old/Mage.prefab Audio old/mage' }).waitFor();
    await pick('One group for each subfolder');
    await dialog.getByRole('row', { name: 'Old/Mage.prefab Heroes-Old old/mage' }).waitFor();
    await dialog.getByText('The rule matches 1 asset.').waitFor();

    await page.keyboard.press('Escape');
    await dialog.waitFor({ state: 'detached' });
    await page.getByRole('banner').getByText('All changes saved').waitFor();
  });

  it('follows new and moved assets, keeps its open folders, and shows names with HTML as text', async () => {
    const project = gameProject();
    const page = await openEditor(project);
    await rowOf(page, 'Audio (1 with a rule, 1 without, 1 with the selected rule)').click();
    await rowOf(page, 'theme.ogg (Music)').waitFor();
    await rowOf(page, 'notes.txt (no rule)').waitFor();

    project.add('Assets/Audio/boss.ogg').move('Assets/Audio/theme.ogg', 'Assets/Heroes/theme.ogg');
    await rowOf(page, 'boss.ogg (Music)').waitFor();
    await rowOf(page, 'Heroes (0 with a rule, 4 without)').waitFor();
    await rowOf(page, 'theme.ogg').waitFor({ state: 'detached' });
    await expectCurrent(page, 'Audio');

    await page.getByRole('switch', { name: 'Only assets without a rule' }).check();
    await rowOf(page, 'boss.ogg').waitFor({ state: 'detached' });
    await rowOf(page, 'notes.txt (no rule)').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);

    // Windows allows no angle brackets in a name.
    const html = process.platform === 'win32' ? '&lt;b&gt;' : '<img src=x onerror=alert(1)>&amp;';
    project.add(`Assets/${html}/${html}.prefab`);
    await rowOf(page, `${html} (0 with a rule`).click();
    await rowOf(page, `${html}.prefab (no rule)`).getByText(`${html}.prefab`, { exact: true }).waitFor();
    await page.getByRole('button', { name: 'New rule from this folder' }).click();
    const dialog = page.getByRole('dialog', { name: `New rule from Assets/${html}` });
    await dialog.getByRole('cell', { name: `${html}.prefab`, exact: true }).waitFor();
    expect(await page.locator('img[src=x]').count()).toBe(0);
    await dialog.getByRole('button', { name: 'Add rule' }).click();
    await save(page);
    expect(project.run('apply')).toMatchObject({ status: 0 });
    expect(project.entries()[`Assets/${html}/${html}.prefab`]).toMatchObject({ address: html });
  });

  it('draws only the visible rows of a long folder, and reaches them all with the keys', async () => {
    const sounds = Array.from({ length: 450 }, (_, index) => `Assets/Sounds/${String(index).padStart(3, '0')}.wav`);
    const page = await openEditor(gameProject(sounds));
    await rowOf(page, 'Sounds').waitFor();
    await page.getByRole('tree').focus();
    const press = async (key, text) => {
      await page.keyboard.press(key);
      await expectCurrent(page, text);
    };
    await press('s', 'Sounds');
    await press('ArrowRight', 'Sounds');
    await rowOf(page, '000.wav').waitFor();
    await press('ArrowRight', '000.wav');
    await press('ArrowDown', '001.wav');
    await press('End', '449.wav');
    expect(await page.getByRole('treeitem').count()).toBeLessThan(60);
    expect(await rowOf(page, '449.wav').getAttribute('aria-posinset')).toBe('450');

    await press('Enter', '449.wav');
    await page.getByRole('treeitem', { name: '449.wav', selected: true }).waitFor();
    await page.getByRole('region', { name: 'Preview' }).getByText('449.wav').first().waitFor();
    await press('ArrowLeft', 'Sounds');
    await press('ArrowLeft', 'Sounds');
    await page.getByRole('treeitem', { name: 'Sounds', expanded: false }).waitFor();
    await press('Home', 'Assets');
  });
});
