// Makes docs/guides/report.png from a scratch copy of fixtures/demo. Build first.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { findBrowser, NO_BROWSER } from './find-browser.js';

const executablePath = findBrowser();
if (!executablePath) throw new Error(NO_BROWSER);

const project = mkdtempSync(join(tmpdir(), 'addrules-demo-'));
const run = (...args) => execFileSync(process.execPath, [resolve('dist/bin/addrules.js'), ...args], { cwd: project });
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
} finally {
  await browser.close();
  rmSync(project, { recursive: true, force: true });
}
