import { expect, test } from 'vitest';
import { releasedProject } from '../../pure/analyze/diff-table.js';
import {
  ATLAS,
  atlased,
  lfsPointer,
  makeRemote,
  MATERIAL,
  ONE,
  sharing,
  TEXTURE,
  TWO,
  uses,
} from '../../pure/analyze/samples.js';
import { demoProject, makeProject } from '../../support/project.js';
import { describeInBrowser, openReport, rowsOf } from './browser.js';

function demo() {
  const project = demoProject();
  project.run('apply', 'Assets/Characters', 'Assets/Levels');
  return project;
}

const firstColumn = async (page) => (await rowsOf(page)).map(([first]) => first);
const openTab = (page, name) => page.getByRole('tab', { name }).click();
const choose = (page, name, label) => page.getByRole('combobox', { name }).selectOption({ label });
const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
const tiles = (page) => page.locator('.map').getByRole('button');
const figures = async (page) =>
  Object.fromEntries(
    await page
      .locator('dl div')
      .evaluateAll((all) => all.map((row) => [...row.children].map((part) => part.textContent))),
  );
const clickFigure = (page, title) => page.locator('dl div', { hasText: title }).getByRole('button').click();
const colourOf = (tile) => tile.evaluate((element) => getComputedStyle(element).backgroundColor);

describeInBrowser('the report page', () => {
  test('sizes groups and assets by their source files', async () => {
    const [small, large] = ['Assets/Pack/small.png', 'Assets/Pack/large.png'];
    const assets = { [small]: 'x'.repeat(1000), [large]: 'x'.repeat(3000), [TEXTURE]: 'x'.repeat(2000) };
    const page = await openReport(makeProject({ assets, groups: { Pack: ['Assets/Pack'], Lone: [TEXTURE] } }));
    const areaOf = async (name) => {
      const { width, height } = await page.locator('.map').getByRole('button', { name }).boundingBox();
      return width * height;
    };
    expect((await areaOf('Pack, 3.9 KiB, 2 assets')) / (await areaOf('Lone'))).toBeCloseTo(2, 1);
    await page.getByRole('button', { name: 'Pack,' }).click();
    expect((await areaOf('large.png')) / (await areaOf('small.png'))).toBeCloseTo(3, 1);
    await page.getByRole('button', { name: 'small.png' }).click();
    await page.getByRole('button', { name: 'Show its entry' }).click();
    expect(await rowsOf(page)).toEqual([['Assets/Pack', 'Assets/Packfolder, 2 assets', 'Pack', '', '', '3.9 KiB']]);
  });

  test('opens a group into its bundles, and knows Built In Data', async () => {
    const paths = Array.from({ length: 66 }, (_, i) => `Assets/${i}.prefab`);
    const assets = { ...Object.fromEntries(paths.map((path) => [path, uses(TEXTURE)])), [TEXTURE]: 'x' };
    const builtIn = ['Resources', 'EditorSceneList'].map((guid) => ({ guid, address: guid }));
    const groups = { Props: { bundleMode: 1, entries: paths }, 'Built In Data': { readOnly: 1, entries: builtIn } };
    const page = await openReport(makeProject({ assets, groups }));
    expect((await rowsOf(page)).slice(0, 2).map((row) => row[1])).toEqual([
      'the scenes in the build list',
      'all assets in Resources folders',
    ]);
    await tiles(page).click();
    expect(await tiles(page).count()).toBe(66);
    await page.getByRole('button', { name: /^7\.prefab, .*"Props: Assets\/7\.prefab"/ }).click();
    expect(await page.locator('.crumbs > *').allTextContents()).toEqual(['All groups', 'Props', '7.prefab']);
    expect(await tiles(page).evaluateAll((all) => all.map((tile) => tile.className))).toEqual([
      'tile addressable',
      'tile duplicate',
    ]);
  });

  test('gives both totals, colours what ships twice, and has one row for a Resources folder', async () => {
    const built = Array.from({ length: 600 }, (_, i) => `Assets/Resources/${i}.png`);
    const assets = {
      ...Object.fromEntries(built.map((path, i) => [path, i ? '' : lfsPointer(179 * 2 ** 20)])),
      [TEXTURE]: lfsPointer(2 ** 20),
    };
    const page = await openReport(makeProject(sharing({ assets, groups: { One: [ONE], Two: [TWO], Old: built } })));
    expect(await figures(page)).toMatchObject({ 'Shipped twice': '179 MiB', 'Copied between bundles': '1.0 MiB' });
    const twice = page.locator('.tile.twice').first();
    expect(await twice.textContent()).toContain('0.png');
    expect(await colourOf(twice)).not.toBe(await colourOf(page.locator('.tile.duplicate').first()));
    await openTab(page, 'Findings');
    expect(await rowsOf(page)).toMatchObject([
      { 1: 'shipped-twice', 2: expect.stringContaining('600 assets (179 MiB)') },
      { 1: 'duplicate-dependency' },
    ]);
  });

  test('counts the files of a claimed folder in the size of its Resources row', async () => {
    const assets = { 'Assets/Resources/a.png': 'x'.repeat(1024), 'Assets/Resources/Deep/b.png': 'x'.repeat(2048) };
    const page = await openReport(makeProject({ assets, rules: { rules: [{ glob: 'Assets/Resources/*' }] } }));
    await openTab(page, 'Findings');
    expect(await rowsOf(page)).toMatchObject([{ 2: expect.stringContaining('2 assets (3.0 KiB)') }]);
  });

  test('shows an atlas at the size of its sprites, and those only once', async () => {
    const page = await openReport(makeProject(atlased({ groups: { UI: [ATLAS, 'Assets/Icons'] } })));
    expect(await tiles(page).first().getAttribute('aria-label')).toMatch(/^UI, 2\.9 KiB, 3 assets/);
    const sizes = Object.fromEntries((await rowsOf(page)).map((row) => [row[0], row.at(-1)]));
    expect(sizes).toMatchObject({ [ATLAS]: '2.9 KiBwith sprites', 'Assets/Icons': '0 B' });
  });

  test('with --since, marks the changed bundles and gives their causes', async () => {
    const other = 'Assets/Other.png';
    const assets = {
      [ONE]: uses(MATERIAL),
      [MATERIAL]: uses(TEXTURE),
      [TEXTURE]: lfsPointer(2 ** 20),
      [TWO]: lfsPointer(2 ** 19),
      [other]: lfsPointer(2 ** 19),
    };
    const groups = { Far: { bundleMode: 1, entries: [ONE, TWO] }, Still: [other] };
    const project = releasedProject({ assets, groups, prepare: (created) => makeRemote(created, 'Far') });
    const page = await openReport(project.write({ [MATERIAL]: uses(TEXTURE).padEnd(2048) }), {
      args: ['--since', 'v1'],
    });
    expect(await figures(page)).toMatchObject({ 'Download since v1': '1.0 MiB', 'Changed local bundles': '0 B' });
    expect(await page.getByRole('listitem').textContent()).toBe(
      `${MATERIAL} (2.0 KiB) makes players download 1.0 MiB, in 1 bundle`,
    );
    expect(await rowsOf(page)).toEqual([['changed', `Far: ${ONE}`, 'Players download it', MATERIAL, '1.0 MiB']]);
    expect([await tiles(page).count(), await page.locator('.differs').count()]).toEqual([2, 1]);

    await page.locator('.differs').click();
    expect(await page.locator('.differs').getAttribute('aria-label')).toContain(`changed by ${MATERIAL}`);
    await page.getByRole('checkbox').check();
    expect(await tiles(page).allTextContents()).toEqual([expect.stringMatching(/^Far1\.0 MiB/)]);
    // The cause has a 500th of the bytes, and shows in the group, in the bundle, and by itself.
    const cause = page.locator('.changed.tile');
    for (let depth = 0; depth < 3; depth++) {
      const { width, height } = await cause.boundingBox();
      expect(Math.min(width, height)).toBeGreaterThan(15);
      if (depth < 2) await page.locator('.differs').click();
    }
    expect(await cause.getAttribute('aria-label')).toContain('M.mat, 2.0 KiB');
  });

  test('searches, filters and sorts the entries', async () => {
    const page = await openReport(demo());
    expect(await page.title()).toBe('Knight and Witch: Addressables report');
    await page.getByRole('searchbox').fill('BODY prefab');
    expect(await firstColumn(page)).toEqual(['knight/Body', 'witch/Body']);
    await choose(page, 'Label', 'witch');
    expect(await firstColumn(page)).toEqual(['witch/Body']);
    await choose(page, 'Group', 'Levels');
    expect(await page.getByRole('status').textContent()).toBe('No entries match');

    await page.getByRole('searchbox').fill('');
    await choose(page, 'Label', 'Label: all');
    expect(await firstColumn(page)).toEqual(['levels/forest', 'levels/old-keep']);
    await page.getByRole('button', { name: 'Size', exact: true }).click();
    expect(await firstColumn(page)).toEqual(['levels/old-keep', 'levels/forest']);
    await choose(page, 'Group', 'Group: all');
    await choose(page, 'Rule', '(no rule)');
    expect(await firstColumn(page)).toEqual(['balance']);
  });

  test('shows the rules, the pending changes and the findings', async () => {
    const page = await openReport(demo());
    await openTab(page, 'Pending changes');
    expect(await rowsOf(page)).toContainEqual([
      'update entry',
      'Assets/UI/Icons/heart.png',
      'Default Local Group: "Assets/UI/Icons/heart.png"',
      'UI-Icons: "heart"',
    ]);
    await openTab(page, 'Findings');
    await choose(page, 'Finding', 'broken-asset-reference');
    expect(await rowsOf(page)).toEqual([
      ['warning', 'broken-asset-reference', expect.stringContaining('Assets/Levels/Boot.unity:27')],
    ]);
    await openTab(page, 'Rules');
    expect((await rowsOf(page)).map((row) => row.at(-1))).toEqual(['2', '4', '5', '2', '1']);
    await page.getByRole('button', { name: 'Sprites by name' }).click();
    // As many rows as the rule's count says.
    const addresses = await firstColumn(page);
    expect(addresses.slice(0, 2)).toEqual(['Assets/UI/Icons/heart.pngpending', 'coin']);
    expect(addresses.slice(2).map((address) => address.slice(-3))).toEqual(['new', 'new', 'new']);
  });

  test('finds an entry by the rule of any list that claims it', async () => {
    const list = (name, enabled = true) => ({ enabled, rules: [{ name, wildcard: '*One.prefab', group: 'One' }] });
    const rules = { lists: [list('Early'), list('Off', false), list('Late')] };
    const page = await openReport(makeProject(sharing({ rules })));
    for (const [rule, amount] of Object.entries({ Early: 1, Off: 0, Late: 1 })) {
      await choose(page, 'Rule', rule);
      expect(await rowsOf(page)).toHaveLength(amount);
    }
    await openTab(page, 'Rules');
    expect((await rowsOf(page)).map((row) => row.at(-1))).toEqual(['1', 'disabled', '1']);
  });

  test('works by keyboard', async () => {
    const page = await openReport(demo());
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      return focused(page);
    };
    await page.locator('summary').last().focus();
    expect(await press('Tab')).toMatch(/^Levels, /);
    expect(await press('ArrowRight')).toMatch(/^Characters-Knight, /);
    expect(await press('Enter')).toBe('Steel.png, 1.8 KiB, copied into 2 bundles');
    expect(await page.locator('.detail').textContent()).toContain('Assets/Art/Steel.png');
    expect(await press('End', 'Escape')).toMatch(/^Characters-Knight, /);
    await press('Enter', 'Enter');
    expect(await press('Tab', 'Tab', 'Enter')).toBe('Search findings');
    expect(await rowsOf(page)).toMatchObject([{ 1: 'duplicate-dependency' }]);
    expect(await press('Shift+Tab', 'Home', 'Tab')).toBe('Search entries');
    await page.keyboard.type('broom');
    expect(await firstColumn(page)).toEqual(['witch/Broom']);
  });

  test('gives the changed local bundles beside the download, and leads to them', async () => {
    const project = releasedProject({ assets: { [TEXTURE]: 'x' }, groups: { Near: [TEXTURE] } });
    const page = await openReport(project.write({ [TEXTURE]: 'x'.repeat(2048) }), { args: ['--since', 'v1'] });
    expect(await figures(page)).toMatchObject({ 'Download since v1': '0 B', 'Changed local bundles': '2.0 KiB' });
    await clickFigure(page, 'Download since v1');
    expect(await rowsOf(page)).toEqual([]);
    await clickFigure(page, 'Changed local bundles');
    expect(await rowsOf(page)).toMatchObject([{ 1: 'Near', 4: '2.0 KiB' }]);
  });

  test('leads with the largest saving, and explains a copy from the open bundle', async () => {
    const assets = { [ONE]: uses(TEXTURE), [TWO]: uses(MATERIAL), [MATERIAL]: uses(TEXTURE) };
    const groups = { One: [ONE], Two: [TWO] };
    const page = await openReport(makeProject({ assets: { ...assets, [TEXTURE]: lfsPointer(2 ** 20) }, groups }));
    const name = TEXTURE.split('/').at(-1);
    const chains = [`One: ${ONE} → ${name}`, `Two: ${TWO} → ${MATERIAL} → ${name}`];
    const first = page.locator('main > :first-child');
    expect(await first.locator('.gain').allTextContents()).toEqual(['1.0 MiB']);
    await first.getByText('with sizes and chains').click();
    expect(await first.locator('.chain').allTextContents()).toEqual(chains);

    await clickFigure(page, 'Copied between bundles');
    expect(await rowsOf(page)).toEqual([[TEXTURE, chains.join(''), '1.0 MiB', '1.0 MiB']]);
    await clickFigure(page, 'Source size');
    await page.getByRole('tabpanel').getByRole('button', { name: 'Two' }).click();
    await tiles(page).first().click();
    await page.mouse.move(0, 0);
    expect(await page.locator('.picked .chain').allTextContents()).toEqual(chains.toReversed());
    await page.reload();
    expect(await page.locator('.picked .chain').allTextContents()).toEqual(chains.toReversed());
  });

  test('keeps the place, searches every tab, and fits a narrow window', async () => {
    const page = await openReport(demo(), { viewport: { width: 420, height: 800 } });
    const crumbs = () => page.locator('.crumbs > *').allTextContents();
    await page.getByRole('button', { name: /^Characters-Knight, / }).click();
    await choose(page, 'Label', 'witch');
    await page.getByRole('searchbox').fill('witch\\body');
    await page.reload();
    expect([await crumbs(), await firstColumn(page)]).toEqual([['All groups', 'Characters-Knight'], ['witch/Body']]);
    // The focus is not in the treemap.
    await page.keyboard.press('Escape');
    expect(await crumbs()).toEqual(['All groups']);
    await page.goBack();
    await expect.poll(crumbs).toEqual(['All groups', 'Characters-Knight']);

    await page.getByRole('searchbox').fill('Assets\\Art\\Steel.png');
    await page.locator('.elsewhere').getByRole('button', { name: 'Dependencies' }).click();
    expect(await firstColumn(page)).toEqual(['Assets/Art/Steel.png']);

    await page.getByRole('searchbox').fill('');
    for (const tab of await page.getByRole('tab').all()) {
      await tab.click();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(420);
    }
    await page.goto(`${page.url().split('#')[0]}#open=Gone&tab=gone&page=99&sort=-x&filter.Group=Gone`);
    await expect.poll(() => page.getByRole('status').textContent()).toMatch(/^1–/);
  });

  test('with --build, gives built sizes and marks the estimates', async () => {
    const assets = { [ONE]: uses(), [TWO]: uses(), [TEXTURE]: 'x'.repeat(500) };
    const project = makeProject({ assets, groups: { One: [ONE], Two: [TWO], New: [TEXTURE] } });
    const built = { [ONE]: 4096, [TWO]: 2048 };
    const objects = Object.entries(built).flatMap(([AssetPath, FileSize], i) => [
      { Name: `${i}.bundle`, FileSize, Files: [{ rid: 3 * i + 2 }] },
      { Assets: [{ rid: 3 * i + 3 }] },
      { AssetPath, AddressableName: AssetPath },
    ]);
    const RefIds = [{ Bundles: [{ rid: 1 }, { rid: 4 }] }, ...objects].map((data, rid) => ({ rid, data }));
    const layout = { Groups: [{ rid: 0 }], BuiltInBundles: [], references: { RefIds } };
    project.write({ 'buildlayout.json': JSON.stringify(layout) });
    const page = await openReport(project, { args: ['--build', 'buildlayout.json'] });
    expect((await figures(page))['Built size']).toMatch(/^about /);
    await clickFigure(page, 'Built size');
    const sizes = Object.fromEntries((await rowsOf(page)).map((row) => [row[0], row.at(-1)]));
    expect(sizes).toEqual({ One: '4.0 KiB', Two: '2.0 KiB', New: expect.stringMatching(/^about .*estimate$/) });
  });

  test('follows the theme', async () => {
    const page = await openReport(demo(), { colorScheme: 'light' });
    const isDarkOnLight = () =>
      page.evaluate(() => {
        const { color, backgroundColor } = getComputedStyle(document.body);
        const [text, ground] = [color, backgroundColor].map((rgb) => Number(rgb.match(/\d+/g)[1]));
        return text < ground;
      });
    expect(await isDarkOnLight()).toBe(true);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await isDarkOnLight()).toBe(false);
  });

  test('keeps markup in addresses, paths, labels, groups and rules as text', async () => {
    const markup = '</script><img src=x onerror=alert(1)><!--<script>$&';
    const path = "Assets/&lt;b&gt;'.png";
    const page = await openReport(
      makeProject({
        assets: [path],
        groups: { G: { name: markup, entries: [{ path, address: markup, labels: [markup] }] } },
        labels: [],
        rules: { rules: [{ name: markup, wildcard: path }] },
        files: { 'ProjectSettings/ProjectSettings.asset': `${uses()}  productName: ${markup}\n` },
      }),
    );
    expect(await rowsOf(page)).toEqual([[`${markup}pending`, path, markup, markup, markup, '0 B']]);
    for (const name of ['Findings', 'Pending changes', 'Rules']) {
      await openTab(page, name);
      expect((await rowsOf(page)).join()).toContain(markup);
    }
    await page.locator('.frame').click();
    expect(await page.locator('.detail').textContent()).toContain(markup);
    expect(await page.locator('h1').textContent()).toContain(markup);
    expect(await page.locator('img, b, script').count()).toBe(2);
  });

  test('says so where there is nothing to show', async () => {
    const page = await openReport(makeProject({ assets: { 'Assets/Lighting.asset': '\0' } }));
    await openTab(page, 'Rules');
    const text = await page.locator('body').innerText();
    for (const part of ['No group has an asset', 'has no rules', 'Could not read the references in 1 file'])
      expect(text).toContain(part);
  });

  test('keeps the document small at 100,000 entries', async () => {
    const entries = Array.from({ length: 100_000 }, (_, i) => ({ path: `Assets/${i}.png`, address: `a${1e6 + i}` }));
    // Files for all of them would take minutes to write on some disks. size-tree.test.ts covers that many assets.
    const assets = entries.slice(0, 3000).map(({ path }) => path);
    const rules = { checks: { 'dangling-entry': 'off' } };
    const page = await openReport(makeProject({ assets, rules, groups: { All: { entries, unsorted: true } } }));
    await page.locator('.frame').click();
    await page.getByRole('button', { name: 'Next' }).click();
    expect(await page.getByRole('status').textContent()).toBe('101–200 of 100,000');
    expect((await firstColumn(page))[0]).toBe('a1000100');
    expect(await page.locator('*').count()).toBeLessThan(5000);
    await page.getByRole('searchbox').fill('a1099999');
    expect(await firstColumn(page)).toEqual(['a1099999']);
  });
});
