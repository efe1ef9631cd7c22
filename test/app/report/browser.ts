import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { findBrowser, NO_BROWSER } from '../../../scripts/find-browser.js';

let browser;

/** Tests that need a browser. Without one they are skipped with a notice, or fail under ADDRULES_REQUIRE_TOOLS. */
export function describeInBrowser(title, define) {
  const executablePath = findBrowser();
  const skipped = !executablePath && !process.env.ADDRULES_REQUIRE_TOOLS;
  if (skipped) process.stderr.write(`\nSkipped: the browser tests of ${title}. ${NO_BROWSER}\n`);
  describe.skipIf(skipped)(title, () => {
    beforeAll(async () => {
      if (!executablePath) throw new Error(NO_BROWSER);
      browser = await chromium.launch({ executablePath });
    });
    afterAll(() => browser?.close());
    define();
  });
}

/** Writes a project's report and opens it offline. The test fails if the page logs, throws or requests anything. */
export async function openReport(project, { args = [], ...options } = {}) {
  expect(project.run('report', '--out', 'report.html', ...args)).toMatchObject({ status: 0 });
  const url = pathToFileURL(project.path('report.html')).href;
  const page = await browser.newPage({ offline: true, ...options });
  const faults = [];
  page.on('request', (request) => request.url() !== url && faults.push(request.url()));
  page.on('console', (message) => faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  await page.locator('.map > *, .empty').first().waitFor();
  return page;
}

/** The text of the cells in the open tab, row by row. */
export function rowsOf(page) {
  return page
    .getByRole('tabpanel')
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}
