import { printable } from '../../base/text.js';
import type { FirstConfigResult } from '../../commands/first-config.js';
import { paint } from './terminal.js';

/** What init and migrate print. A dry run shows the file first. */
export function firstConfigText(
  { file, text, notes, changes }: FirstConfigResult,
  summary: string,
  dryRun = false,
): string[] {
  const state = changes.length === 0 ? `${file} is current` : `${dryRun ? 'Would write' : 'Wrote'} ${file}`;
  return [
    ...(dryRun ? text.split('\n').map(printable) : []),
    paint.bold(printable(`${state}: ${summary}.`)),
    ...notes.map(printable),
  ];
}
