// Makes docs/guides/report.png and rule-editor.png from a scratch copy of fixtures/demo. Build first.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { findBrowser, NO_BROWSER } from './find-browser.js';

const executablePath = findBrowser();
if (!executablePath) throw new Error(NO_BROWSER);

const scratch = mkdtempSync(join(tmpdir(), 'addrules-demo-'));
// The pages show the folder's name.
const project = join(scratch, 'Demo game');
const BIN = resolve('dist/bin/addrules.js');
const run = (...args) => execFileSync(process.execPath, [BIN, ...args], { cwd: project });

async function pictureOfRuleEditor(page) {
  const server = spawn(process.execPath, [BIN, 'edit', '--no-open', '--json'], { cwd: project });
  try {
    const [line] = await once(createInterface({ input: server.stdout }), 'line');
    await page.setViewportSize({ width: 1280, height: 800 });
    await page.goto(JSON.parse(line).url);
    await page
      .getByRole('listbox', { name: 'Rules' })
      .getByRole('option', { name: /Sprites by name/ })
      .first()
      .click();
    // The preview and its totals arrive a moment later.
    await page.waitForTimeout(3000);
    await page.screenshot({ path: 'docs/guides/rule-editor.png' });
  } finally {
    server.kill();
    await once(server, 'close');
  }
}

const browser = await chromium.launch({ executablePath });
try {
  cpSync('fixtures/demo', project, { recursive: true });
  // The icons are left out, so that the page has pending changes to show.
  run('apply', 'Assets/Characters', 'Assets/Levels', 'Assets/UI/Menus');
  run('report', '--out', 'report.html');
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, colorScheme: 'light' });
  await page.goto(pathToFileURL(join(project, 'report.html')).href);
  await page.locator('.frame').first().waitFor();
  await page.screenshot({ path: 'docs/guides/report.png' });
  await pictureOfRuleEditor(page);
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true, force: true });
}
