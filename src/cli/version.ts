import { readFileSync } from 'node:fs';

/** This file, like the bundle that it ends up in, lies two folders below package.json. */
export function packageVersion(): string {
  return (JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as { version: string })
    .version;
}
