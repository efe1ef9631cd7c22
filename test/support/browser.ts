import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe } from 'vitest';
import { findBrowser, NO_BROWSER } from '../../scripts/find-browser.js';

/** Open during describeInBrowser. */
export let browser;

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
