import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { browser } from '../../support/browser.js';

export { describeInBrowser } from '../../support/browser.js';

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
