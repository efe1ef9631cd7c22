import { expect, it } from 'vitest';
import { projectWithRemotePaths } from '../../support/remote-paths.js';
import { accessibilityFaults, describeInBrowser, eventually, openEditor, save } from './browser.js';

const ASSETS = ['Assets/UI/coin.png', 'Assets/UI/Shop/gem.png', 'Assets/Audio/title.ogg', 'Assets/Maps [old]/a.prefab'];
const lines = (...all) => `${all.join('\n')}\n`;
const crlf = (text) => text.replaceAll('\n', '\r\n');

async function open(files) {
  const project = projectWithRemotePaths({ assets: ASSETS }).write(files);
  const page = await openEditor(project);
  const pane = page.getByRole('region', { name: 'Rule file' });
  const rules = pane.getByRole('listbox', { name: 'Rules' }).getByRole('option');
  return {
    project,
    page,
    pane,
    rule: (name) => rules.filter({ hasText: name }),
    box: (name) => pane.getByRole('textbox', { name, exact: true }),
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    async choose(field, name) {
      await pane.getByRole('button', { name: `Choose: ${field}` }).click();
      await pane.getByRole('option', { name }).first().click();
    },
    expectRules: (...rows) =>
      eventually(async () => {
        const shown = await rules.allTextContents();
        expect(shown.map((row) => row.replace(/^\d+/, '').replace(/\s+/g, ' ').trim())).toEqual(rows);
      }),
  };
}

describeInBrowser("the rule editor's forms", () => {
  it('change only their own part of files with comments, CRLF and an included list', async () => {
    const main = crlf(
      lines(
        '# Ask before you change this.',
        'lists:',
        '  - name: Art',
        '    rules:',
        '      # The menus',
        '      - name: Icons',
        "        glob: 'Assets/UI/**/*.png'",
        '        group: UI # one bundle',
        '        not: { assetLabel: Draft }',
        '  - rules/sound.yaml',
      ),
    );
    const sound = lines('rules:', '  - glob: Assets/Audio/** # all of it', '    simplified: true');
    const { project, page, pane, rule, box, press, choose, expectRules } = await open({
      'addrules.yaml': main,
      'rules/sound.yaml': sound,
    });
    await expectRules('Icons UI 2 assets', 'Assets/Audio/** Default group 1 asset');

    await rule('Icons').click();
    await pane.getByText('{assetLabel: Draft}', { exact: true }).waitFor();
    // The cursor stays in the middle of the text, and an emptied field keeps its comment.
    await box('Group').fill('');
    await page.keyboard.type('Ms');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.type('enu', { delay: 100 });
    await press('Let the rules create groups');
    await choose('Types', 'Texture');
    await box('Labels').pressSequentially('ui');
    await page.keyboard.press('Enter');
    await page.keyboard.type('hd');
    await pane.getByRole('button', { name: 'Choose: Address' }).click();
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.keyboard.press('Escape');

    await rule('Assets/Audio').click();
    await choose('Address', 'Folder and file name');
    await page.keyboard.type('_');
    await choose('Address', 'The extension');
    await save(page);
    expect(project.read('addrules.yaml')).toBe(
      main
        .replace('name: Art', 'name: Art\r\n    allowGroupCreation: true')
        .replace('group: UI', 'group: Menus')
        .replace('Draft }\r\n', crlf(lines('Draft }', '        type: texture', '        labels: [ui, hd]'))),
    );
    expect(project.read('rules/sound.yaml')).toBe(
      sound.replace('simplified: true', 'address: ${PATH[-1]}/${NAME}_${EXT}'),
    );

    await box('Address').fill('${NOPE}');
    await expectRules('Icons Menus', 'Assets/Audio/** Error Default group');
    expect(await box('Address').getAttribute('aria-invalid')).toBe('true');
    await pane.getByRole('alert').filter({ hasText: 'NOPE' }).waitFor();
  });

  it('reorder, switch off, copy, delete and undo, by keyboard alone', async () => {
    const all = lines('  # Everything', '  - name: All', '    glob: Assets/**', '    type: file');
    const icons = lines('  # Only pictures', '  - name: Icons', '    glob: Assets/UI/**/*.png');
    const { project, page, pane, expectRules } = await open({ 'addrules.yaml': `rules:\n${all}${icons}` });
    const keys = async (...names) => {
      for (const name of names) await page.keyboard.press(name);
    };
    const expectSaved = async (text) => {
      await keys('Control+s');
      await eventually(() => expect(project.read('addrules.yaml')).toBe(text));
    };
    await expectRules('All Default group 4 assets', 'Icons Hidden Default group 0 assets');

    await pane.getByRole('searchbox', { name: 'Filter the rules' }).focus();
    await page.keyboard.type('png');
    await expectRules('Icons Hidden Default group 0 assets');
    await keys('Control+a', 'Backspace', 'Tab', 'Tab', 'End');
    await pane.getByText('The earlier rule All wins 2 assets').waitFor();
    await keys('Alt+ArrowUp');
    await expectRules('Icons Default group 2 assets', 'All Partly hidden Default group 2 assets');
    await expectSaved(`rules:\n${icons}${all}`);

    await keys('Space');
    await expectRules('Icons Off Default group', 'All Default group 4 assets');
    await expectSaved(`rules:\n${icons}    enabled: false\n${all}`);
    await keys('Space', 'ArrowDown', 'Delete');
    await expectSaved(`rules:\n${icons}`);
    await keys('Control+z');
    await expectSaved(`rules:\n${icons}${all}`);

    await keys('Control+d', 'Enter');
    await eventually(async () => expect(await page.locator('input:focus').count()).toBe(1));
    await page.keyboard.type('Rest');
    // Name, pattern, its folder, and then the menu of types.
    await keys('Tab', 'Tab', 'Tab', 'Tab', 'Enter');
    await page.keyboard.type('fold');
    await keys('Enter');
    await expectSaved(`rules:\n${icons}${all}${all.replace('All', 'Rest').replace('file', '[file, folder]')}`);
  });

  it('add a rule, group settings and settings to a JSON file', async () => {
    const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
    const first = { glob: 'Assets/UI/**', address: { replace: '^Assets/' } };
    const { project, page, pane, box, press, choose, rule } = await open({
      'addrules.json': json({ rules: [first], groups: [{ name: 'UI-*', packing: 'together', cache: true }] }),
    });
    await press('Add rule');
    await press('Folder… for Pattern');
    await press('Maps [old]');
    await press('Use this folder');
    await choose('Group', 'One group for each asset');
    await rule('1 asset').waitFor();
    await press('Move up');
    await press('Copy');
    await press('Delete');
    await press('Undo');
    await pane.getByRole('checkbox', { name: 'On', exact: true }).uncheck();

    await pane.getByRole('tab', { name: 'Groups' }).click();
    await pane.getByRole('option', { name: 'UI-*' }).click();
    await pane.getByLabel('Packing').selectOption('Leave as it is');
    await pane.getByLabel('Keep on the device').selectOption('No');
    await pane.getByLabel('Build and load paths').selectOption('Remote');
    await pane.getByText('More', { exact: true }).click();
    await box('Retries').pressSequentially('300');
    await pane.getByRole('alert').filter({ hasText: 'from 0 to 128' }).waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.keyboard.press('Backspace');

    await pane.getByRole('tab', { name: 'Settings' }).click();
    await pane.getByLabel('Create groups that do not exist').check();
    await pane.getByLabel('When an asset leaves the rules').selectOption('Keep its entry');
    await save(page);
    const added = { name: 'New rule', glob: 'Assets/Maps \\[old\\]/**', type: 'file', group: '${NAME}' };
    expect(project.read('addrules.json')).toBe(
      json({
        allowGroupCreation: true,
        onMoveOut: 'keep',
        rules: [added, { ...added, enabled: false }, first],
        groups: [{ name: 'UI-*', cache: false, paths: 'Remote', retries: 30 }],
      }),
    );
  });

  it('take a dragged rule, another pattern style, and emptied fields', async () => {
    const audio = lines('  - glob: Assets/Audio/**');
    const { project, page, pane, rule, box } = await open({
      'addrules.yaml': lines(
        'rules:',
        '  - glob: Assets/UI/* # top only',
        '    address: ui/${NAME}',
        '    labels: [a, b, c]',
        audio.trimEnd(),
      ),
    });
    await box('Address').fill('');
    await box('Labels 2').fill('');
    await page.keyboard.press('Tab');
    await eventually(async () => expect(await pane.locator('input:focus').inputValue()).toBe('c'));
    await pane.getByText('More', { exact: true }).click();
    await pane.getByLabel('Pattern style').selectOption('Wildcard');
    await rule('Assets/Audio').dragTo(rule('Assets/UI'));
    await save(page);
    expect(project.read('addrules.yaml')).toBe(
      `rules:\n${audio}${lines('  - wildcard: Assets/UI/* # top only', '    labels: [a, c]')}`,
    );
  });

  it('leave out a picked folder, hide what a skip does not use, and offer a group that is not made yet', async () => {
    const start = lines('allowGroupCreation: true', 'rules:', '  - glob: Assets/**', '    type: file');
    const { project, page, pane, box, press, choose, expectRules } = await open({ 'addrules.yaml': start });
    await press('Folder… for Except');
    await press('Maps [old]');
    await press('Use this folder');
    await box('Group').fill('Effects');
    await expectRules('Assets/** Effects 3 assets');
    expect(await box('Except').inputValue()).toBe('Assets/Maps \\[old\\]/**');

    await pane.getByLabel('Nothing: skip these assets').check();
    await box('Group').waitFor({ state: 'detached' });
    await pane.getByLabel('Nothing: skip these assets').uncheck();
    expect(await box('Group').inputValue()).toBe('Effects');

    await pane.getByRole('tab', { name: 'Groups' }).click();
    await press('Add group settings');
    await choose('Group', 'Effects');
    await press('Add settings');
    await save(page);
    expect(project.read('addrules.yaml')).toContain('- name: Effects');
  });

  it('remove an emptied key when Ctrl+S is pressed in its field', async () => {
    const start = lines('rules:', '  - glob: Assets/UI/**');
    const { project, page, box } = await open({ 'addrules.yaml': start + lines('    address: ui/${NAME}') });
    await box('Address').fill('');
    await page.keyboard.press('Control+s');
    await eventually(() => expect(project.read('addrules.yaml')).toBe(start));
  });

  it('edit nothing while the text cannot be read, and show a key that they do not know', async () => {
    const { project, page, pane, rule, press } = await open({ 'addrules.yaml': 'rules:\n  - glob: [Assets\n' });
    await pane.getByText('The form cannot read addrules.yaml').waitFor();
    expect(await pane.getByRole('button', { name: 'Add rule' }).isDisabled()).toBe(true);
    await pane.getByRole('tab', { name: 'Groups' }).click();
    expect(await pane.getByRole('button', { name: 'Add group settings' }).isDisabled()).toBe(true);

    project.write({ 'addrules.yaml': lines('rules:', '  - glob: Assets/UI/**', '    gruop: <b>UI</b>') });
    await pane.getByRole('tab', { name: 'Rules' }).click();
    await rule('Error').click();
    await pane.getByText('<b>UI</b>').waitFor();
    await pane.getByRole('alert').filter({ hasText: 'Did you mean "group"?' }).waitFor();
    await press('Edit as text: gruop');
    await page.getByRole('tab', { name: 'Text', selected: true }).waitFor();
  });
});
