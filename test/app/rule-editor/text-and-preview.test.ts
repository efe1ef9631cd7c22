import { expect, it } from 'vitest';
import { makeProject } from '../../support/project.js';
import { accessibilityFaults, describeInBrowser, eventually, openEditor, save } from './browser.js';

const ASSETS = [
  'Assets/UI/Coin.png',
  'Assets/UI/WIP/Draft.png',
  'Assets/Audio/Theme.wav',
  `Assets/Audio/${'a'.repeat(40)}!.wav`,
];

/** It has both kinds of line end. */
const RULES = [
  '# Our rules\r\n',
  'allowGroupCreation: true\n',
  'rules:\r\n',
  '  - name: Icons\r\n',
  '    glob: Assets/UI/**/*.png\r\n',
  "    exclude: '**/WIP/**'\n",
  '    address: ui/${NAME}\r\n',
  '  - name: Music\r\n',
  '    glob: Assets/Audio/Theme.*\r\n',
].join('');

async function openText(files = { 'addrules.yaml': RULES }, assets = ASSETS) {
  const project = makeProject({ assets }).write(files);
  const page = await openEditor(project);
  await page.getByRole('tab', { name: 'Text' }).click();
  const text = page.getByRole('textbox', { name: /^Text of/ });
  const preview = page.getByRole('region', { name: 'Preview' });
  const clickAtEndOf = async (line) => {
    await text.locator('.cm-line', { hasText: line }).click();
    await page.keyboard.press('End');
  };
  return { project, page, text, preview, clickAtEndOf };
}

const shows = (part, text) => eventually(async () => expect(await part.innerText()).toContain(text));
const lacks = (part, text) => eventually(async () => expect(await part.innerText()).not.toContain(text));

/** Each line that has a message drawn under it, with that message. */
const errorsIn = (text) =>
  text
    .locator('.cm-line')
    .evaluateAll((lines) =>
      lines
        .map((line) => [line.textContent.trim(), getComputedStyle(line, '::after').content])
        .filter(([, message]) => message !== 'none'),
    );
const showsError = (text, line, message) =>
  eventually(async () => expect(await errorsIn(text)).toEqual([[line, expect.stringContaining(message)]]));

async function complete(page, typed, option) {
  await page.keyboard.type(typed);
  await page.getByRole('listbox', { name: 'Completions' }).getByRole('option', { name: option }).first().click();
}

describeInBrowser("the rule editor's text and preview", () => {
  it('follows typing before Save, shares one Undo with the form, and keeps mixed line ends', async () => {
    const { project, page, text, preview, clickAtEndOf } = await openText();
    await clickAtEndOf('address: ui/');
    await shows(preview, 'Matches 1 asset');
    await page.keyboard.type('-small');
    await shows(preview.getByRole('grid'), 'ui/Coin-small');
    await shows(preview.getByRole('row', { name: /Coin/ }), 'New');
    expect(project.read('addrules.yaml')).toBe(RULES);

    // The cursor selected the rule, so its form is open.
    await page.getByRole('tab', { name: 'Rules' }).click();
    await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Small icons');
    await page.getByRole('tab', { name: 'Text' }).click();
    await shows(text, 'name: Small icons');
    await text.press('Control+z');
    await shows(text, 'name: Icons');
    await shows(text, '-small');
    await text.press('Control+z');
    await lacks(text, '-small');
    await lacks(preview, '-small');
    await text.press('Control+y');

    await clickAtEndOf('exclude:');
    await page.keyboard.press('Enter');
    await page.keyboard.insertText('group: UI');
    await clickAtEndOf('glob: Assets/Audio');
    await page.keyboard.press('Enter');
    await page.keyboard.insertText('group: Sound');
    await shows(preview.getByRole('grid'), 'Sound');
    await save(page);
    expect(project.read('addrules.yaml')).toBe(
      `${RULES.replace('${NAME}', '${NAME}-small').replace("**'\n", "**'\n    group: UI\n")}    group: Sound\r\n`,
    );

    await text.press('Tab');
    expect(await text.evaluate((element) => element === document.activeElement)).toBe(false);
  });

  it('shows a half-typed rule and a runaway pattern in place, and keeps the last preview', async () => {
    const { page, text, preview, clickAtEndOf } = await openText();
    await clickAtEndOf('glob: Assets/Audio');
    await shows(preview.getByRole('grid'), 'Theme.wav');
    await page.keyboard.insertText('\n  - regex: Audio/(a+');
    await shows(preview, 'This is the last preview that worked');
    await showsError(text, '- regex: Audio/(a+', 'regex');
    await shows(preview.getByRole('grid'), 'Theme.wav');
    expect(await accessibilityFaults(page)).toEqual([]);

    await page.keyboard.insertText(')+\\.wav');
    await showsError(text, '- regex: Audio/(a+)+\\.wav', 'Its pattern takes too long');
    await shows(preview.getByRole('grid'), 'Theme.wav');

    await page.keyboard.press('Shift+Home');
    await page.keyboard.insertText('- regex: Audio/a+!');
    await shows(preview.getByRole('grid'), 'aaaa!.wav');
    await lacks(preview, 'last preview');
    await eventually(async () => expect(await errorsIn(text)).toEqual([]));
  });

  it('completes keys, values, variables and names from the project, in YAML and in an included JSON list', async () => {
    const { project, page, text, clickAtEndOf } = await openText({
      'addrules.yaml': 'lists:\n  - audio.json\n  - rules:\n      - glob: Assets/UI/*\n',
      'audio.json': '[\r\n\t{\r\n\t\t"glob": "Assets/Audio/*"\r\n\t}\r\n]\r\n',
    });
    await clickAtEndOf('glob:');
    await page.keyboard.type('\ntyp');
    await page.getByText('Match only these kinds of asset').waitFor();
    await complete(page, '', 'type');
    // Typing goes on while an error is shown under the line, which must not cost the line end after it.
    await page.keyboard.type('textu');
    await showsError(text, 'type: textu', 'texture');
    await complete(page, '', 'texture');
    await complete(page, '\naddress: ui/${NA', '${NAME}');
    await page.keyboard.press('ArrowLeft');
    await complete(page, '|ke', 'kebab');

    await page.getByRole('combobox', { name: 'File' }).selectOption('audio.json');
    await clickAtEndOf('"glob"');
    await complete(page, ',\n"grou', /^group$/);
    await complete(page, '"Def', 'Default Local Group');
    await save(page);
    expect(project.read('addrules.yaml')).toContain('UI/*\n        type: texture\n        address: ui/${NAME|kebab}\n');
    expect(project.read('audio.json')).toBe(
      '[\r\n\t{\r\n\t\t"glob": "Assets/Audio/*",\r\n\t\t"group": "Default Local Group"\r\n\t}\r\n]\r\n',
    );
  });

  it('says which rule hides another, and why an asset is not matched', async () => {
    const { page, text, preview, clickAtEndOf } = await openText({
      'addrules.yaml': `${RULES}  - name: Coins\n    glob: Assets/UI/Coin.*\n`,
    });
    await clickAtEndOf('name: Coins');
    await shows(preview, 'This rule has no effect: an earlier rule hides it.');
    await shows(preview.getByRole('grid'), 'ui/Coin');
    await preview.getByRole('button', { name: 'Icons' }).click();
    await preview.getByRole('heading', { name: 'Icons' }).waitFor();
    await shows(text.locator('.cm-selected-item').first(), 'name: Icons');

    await page.getByRole('treeitem', { name: /^UI/ }).click();
    await preview.getByRole('combobox', { name: 'Assets to show' }).selectOption('Not matched');
    await lacks(preview.getByRole('grid'), 'Coin.png');
    await preview.getByRole('grid').press('Enter');
    const details = preview.getByRole('region', { name: 'Details' });
    await shows(details, 'no rule matches it, although "Icons" almost does');
    await shows(details, 'exclude');
    expect(await accessibilityFaults(page)).toEqual([]);

    await preview.getByRole('tab', { name: /Findings/ }).click();
    await preview.getByRole('row', { name: /Coins/ }).click();
    await shows(details, 'shadowed-rule');
  });

  it('draws only the visible rows of a long list, searches it, and previews an item of groups', async () => {
    const assets = Array.from({ length: 300 }, (_, i) => `Assets/UI/Icon${String(i).padStart(3, '0')}.png`);
    const rules =
      'allowGroupCreation: true\nrules:\n  - {glob: Assets/UI/*, group: UI}\ngroups:\n  - name: UI\n    packing: separately\n';
    const { preview, clickAtEndOf } = await openText({ 'addrules.yaml': rules }, assets);
    await preview.getByRole('tab', { name: /All changes/ }).click();
    await shows(preview, '300 new entries');
    await preview.getByRole('grid').press('End');
    await shows(preview, 'Icon299.png');
    expect(await preview.getByRole('row').count()).toBeLessThan(50);
    await preview.getByRole('searchbox').fill('icon123');
    await shows(preview, 'Icon123.png');
    expect(await preview.getByRole('row').count()).toBe(2);
    await preview.getByRole('searchbox').fill('<b>x');
    await shows(preview, 'Nothing here contains "<b>x".');

    await clickAtEndOf('packing:');
    await preview.getByRole('tab', { name: 'These groups' }).click();
    await shows(preview, 'Icon000.png');
  });
});
