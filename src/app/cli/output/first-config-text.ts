import { printable } from '../../../pure/base/text.js';
import type { FirstConfigRun } from '../../commands/first-config.js';
import type { Result } from '../../engine/evaluation.js';
import { paint } from './terminal.js';

/** The summary line of a command that writes one file. */
export function writtenFileLine(file: string, { changes }: Result, summary: string, dryRun = false): string {
  const verb = dryRun ? 'Would write' : 'Wrote';
  const state = changes.length === 0 ? `${file} is up to date` : `${verb} ${file}`;
  return paint.bold(printable(`${state}: ${summary}.`));
}

/** What init and migrate print. A dry run shows the file first. */
export function firstConfigText({ file, result, notes }: FirstConfigRun, summary: string, dryRun = false): string[] {
  const changes = result.changes.filter((change) => 'path' in change && change.path === file);
  return [
    ...(dryRun ? result.text.split('\n').map(printable) : []),
    writtenFileLine(file, { ...result, changes }, summary, dryRun),
    ...notes.map(printable),
  ];
}
