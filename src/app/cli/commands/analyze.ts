import type { Command } from 'commander';
import { EDITOR_NOTICE, isEditorOpen } from '../../../io/disk/editor.js';
import { count } from '../../../pure/base/text.js';
import type { AnalyzeOptions } from '../../commands/analyze.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf, formatOption } from '../flags.js';
import { withProgressBar } from '../output/progress-bar.js';
import { formatOf, printResult } from '../output/result.js';
import { printLines, printNotice } from '../output/terminal.js';

function conclusionOf(findingCount: number, fix = false): string {
  if (findingCount === 0) return ': nothing found';
  return fix ? ': --fix cannot fix these findings' : '';
}

export function addAnalyze(program: Command): void {
  program
    .command('analyze')
    .description('find duplicated assets, and AssetReferences that cannot load')
    .option('--fix', 'make the duplicated dependencies addressable')
    .option('--group <name>', 'with --fix: put all the duplicates in one group of this name')
    .option('--dry-run', 'with --fix: print the plan, and write nothing')
    .option('--min-waste <size>', 'do not report or fix duplicates that waste less than this size, such as 64KiB')
    .option('--build <file>', 'check maxSize with the sizes in this catalog or build layout of a Unity build')
    .option('--strict', 'fail on warnings too')
    .option('--write-baseline', 'record the current findings, so that later runs report only new ones')
    .addOption(formatOption())
    .action(async (_: unknown, command: Command) => {
      const flags = flagsOf<AnalyzeOptions>(command);
      const context = createCommandContext(flags);
      const { runAnalyze } = await import('../../commands/analyze.js');
      const result = await withProgressBar((progress) => runAnalyze({ ...context, progress }, flags));
      const { bundleCount, changes, findings } = result;
      const noChangesText = `Analyzed ${count(bundleCount, 'bundle')}${conclusionOf(findings.length, flags.fix)}`;
      const format = formatOf(flags);
      const { blindSpotLines, savingLines, wasteLines } = await import('../output/analysis-text.js');
      // With --fix, the changes are what the reader came for.
      if (format === 'text' && !flags.fix) printLines(savingLines(result, flags.verbose));
      printResult(result, flags, { root: context.root, written: !flags.dryRun, noChangesText });

      const blindSpots = blindSpotLines(result, flags.verbose);
      // Other formats are for programs, which must find nothing else on stdout.
      if (format === 'text') printLines([...wasteLines(result, !flags.dryRun), ...blindSpots]);
      else if (format !== 'json') blindSpots.forEach(printNotice);
      const { unusedBuildNotice } = await import('../../engine/build-file.js');
      const notice = result.build ? undefined : unusedBuildNotice(context.root);
      if (notice) printNotice(notice);
      if (!flags.dryRun && changes.length > 0 && isEditorOpen(context.root)) printNotice(EDITOR_NOTICE);
    });
}
