import type { Command } from 'commander';
import { count, printable } from '../../../pure/base/text.js';
import type { ReportOptions } from '../../commands/report.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf } from '../flags.js';
import { withProgressBar } from '../output/progress-bar.js';
import { paint, printJson, printLines, printNotice } from '../output/terminal.js';

export function addReport(program: Command): void {
  program
    .command('report')
    .description('write an HTML page of the groups, entries, rules and findings')
    .requiredOption('--out <file>', 'the .html file to write')
    .option('--since <ref>', 'also show the bundles that changed after this git ref')
    .option('--build <file>', 'also show built sizes, from the catalog or buildlayout.json of a Unity build')
    .action(async (_: unknown, command: Command) => {
      const flags = flagsOf<ReportOptions>(command);
      const context = createCommandContext(flags);
      const { runReport } = await import('../../commands/report.js');
      const notices: string[] = [];
      const result = await withProgressBar((progress) =>
        runReport({ ...context, progress }, flags, (notice) => notices.push(notice)),
      );
      for (const notice of notices) printNotice(notice);
      if (flags.json) return printJson(result);
      const { groups, entries, pendingChanges, errors, warnings } = result.counts;
      const file = printable(flags.out);
      const amounts = [
        count(groups, 'group'),
        count(entries, 'entry', 'entries'),
        count(pendingChanges, 'pending change'),
        count(errors, 'error'),
        count(warnings, 'warning'),
      ];
      const state = result.changes.length > 0 ? `Wrote ${file}` : `${file} is up to date`;
      printLines([paint.bold(`${state}: ${amounts.join(', ')}.`)]);
    });
}
