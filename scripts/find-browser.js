import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

export const NO_BROWSER = 'No Chromium or Chrome was found. Install one, or set ADDRULES_BROWSER to its executable.';

/** The executable that the page's tests and the screenshot use. Undefined if there is none. */
export function findBrowser({ ADDRULES_BROWSER, PATH = '', PROGRAMFILES = '' } = process.env) {
  const usual = [
    ...PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
    join(PROGRAMFILES, 'Google', 'Chrome', 'Application', 'chrome.exe'),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  ];
  return (ADDRULES_BROWSER ? [ADDRULES_BROWSER] : usual).find((path) => existsSync(path));
}
