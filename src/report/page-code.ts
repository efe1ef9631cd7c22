import { readFileSync } from 'node:fs';
import type { PageCode } from './html.js';

/** The build puts these in dist/page. This file, like the bundle that it ends up in, lies one folder below dist. */
export function readPageCode(): PageCode {
  const read = (name: string): string => readFileSync(new URL(`../page/${name}`, import.meta.url), 'utf8');
  return { script: read('main.js'), style: read('style.css') };
}
