import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import axe from 'axe-core';
import { expect, onTestFinished, vi } from 'vitest';
import { browser } from '../../support/browser.js';
import { BIN, ENV } from '../../support/project.js';

export { describeInBrowser } from '../../support/browser.js';

/** Retries the assertions until they hold. */
export const eventually = (assertions) => vi.waitFor(assertions, { timeout: 30_000, interval: 50 });

/** Runs `addrules edit` until `stop` is called, or the test ends. */
export async function serveEditor(project, ...args) {
  const child = spawn(process.execPath, [BIN, 'edit', '--no-open', '--json', ...args], { cwd: project.root, env: ENV });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const closed = once(child, 'close');
  const stop = async (signal = 'SIGTERM') => {
    child.kill(signal);
    await closed;
  };
  onTestFinished(() => stop());
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), closed.then(() => [''])]);
  const url = line && JSON.parse(line).url;
  if (!url) throw new Error(`The editor did not start. ${line}${stderr}`);
  return { url, stop };
}

/**
 * Opens the editor in a new tab. With `beside`, the tab is in the same browser profile as that page.
 * The test fails if the page throws, breaks its content policy, or requests anything from another host.
 */
export async function openPage(url, { beside = undefined, ...options } = {}) {
  const context =
    beside?.context() ?? (await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options }));
  const page = await context.newPage();
  const faults = [];
  page.on('request', (request) => new URL(request.url()).origin !== new URL(url).origin && faults.push(request.url()));
  page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.stack));
  onTestFinished(async () => {
    if (!beside) await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  await page.getByRole('main').waitFor();
  return page;
}

/** Starts the editor on a project, and opens its page. */
export async function openEditor(project, options = {}) {
  return openPage((await serveEditor(project)).url, options);
}

/** Presses Save, and waits until the files are written. */
export async function save(page) {
  await page.getByRole('banner').getByText('Unsaved changes').waitFor();
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.getByRole('banner').getByText('All changes saved').waitFor();
}

/** What axe-core rates as serious or critical on the page as it is now, in the light theme and in the dark one. */
export async function accessibilityFaults(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const faults = [];
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
    for (const { id, impact, nodes } of violations) {
      if (impact === 'serious' || impact === 'critical') {
        faults.push(...nodes.map(({ html, failureSummary }) => `${colorScheme}: ${id}: ${html} ${failureSummary}`));
      }
    }
  }
  return faults;
}
