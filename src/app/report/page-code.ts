import { readPackageFile } from '../../io/package-files.js';
import type { PageCode } from './html.js';

export function readPageCode(): PageCode {
  return { script: readPackageFile('dist/page/main.js'), style: readPackageFile('dist/page/style.css') };
}
