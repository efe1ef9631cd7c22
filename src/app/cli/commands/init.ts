import type { Command } from 'commander';
import { count, formatNumber, listSome, quote } from '../../../pure/base/text.js';
import type { InitOptions, InitResult } from '../../commands/init.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf } from '../flags.js';
import { firstConfigText, writtenFileLine } from '../output/first-config-text.js';
import { withProgressBar } from '../output/progress-bar.js';
import { printJson, printLines } from '../output/terminal.js';

const SHOWN_PATHS = 5;

function summaryOf({ rules, coverage: { entries, explained } }: InitResult): string {
  if (entries === 0) return 'a starter file, because the project has no entries to create rules from';
  if (rules === 0) return `a starter file, because no pattern was found in ${count(entries, 'entry', 'entries')}`;
  const share = `${formatNumber(explained)} of ${count(entries, 'entry', 'entries')} (${Math.floor((100 * explained) / entries)}%)`;
  return `${count(rules, 'rule')} ${rules === 1 ? 'covers' : 'cover'} ${share}`;
}

function pathLines(paths: readonly string[], verbose = false): string[] {
  const shown = verbose ? paths : paths.slice(0, SHOWN_PATHS);
  const hiddenCount = paths.length - shown.length;
  return [
    ...shown.map((path) => `  ${path}`),
    ...(hiddenCount > 0 ? [`  ... and ${formatNumber(hiddenCount)} more (--verbose lists them)`] : []),
  ];
}

function unexplainedLines({ coverage: { unexplained } }: InitResult, verbose?: boolean): string[] {
  if (unexplained.length === 0) return [];
  return ['No rule covers these entries, so they stay as they are:', ...pathLines(unexplained, verbose)];
}

function suggestionLines({ suggestions = [] }: InitResult, verbose?: boolean): string[] {
  return suggestions.flatMap(({ text, replaces, adds }) => {
    const names = listSome(replaces.map(quote), verbose ? Infinity : undefined);
    const [gain, lastStep] =
      replaces.length > 0
        ? [`could replace ${names}`, ', and delete what it replaces']
        : ['would cover more entries', ''];
    return [
      '',
      `Suggestion: this one rule ${gain}.`,
      ...text.split('\n'),
      `It is not in the file, because it would add ${count(adds.length, 'entry', 'entries')}:`,
      ...pathLines(adds, verbose),
      `If that is what you want, put the rule at the end of "rules"${lastStep}.`,
    ];
  });
}

export function addInit(program: Command): void {
  program
    .command('init')
    .description('create addrules.yaml from the groups that you have now')
    .option('--dry-run', 'print the file, and write nothing')
    .option('--force', 'replace an existing rule file')
    .option('--schema', 'write only addrules.schema.json, which gives text editors auto-completion for the rule file')
    .action(async (_: unknown, command: Command) => {
      const { schema, ...flags } = flagsOf<InitOptions & { schema?: boolean }>(command);
      const { runInit, runInitSchema } = await import('../../commands/init.js');
      if (schema) {
        const { file, result, notes } = await runInitSchema(createCommandContext(flags), flags);
        const summary = 'the schema of rule files';
        if (flags.json) printJson(result);
        else printLines([writtenFileLine(file, result, summary, flags.dryRun), ...notes]);
        return;
      }
      const run = await withProgressBar((progress) => runInit({ ...createCommandContext(flags), progress }, flags));
      if (flags.json) return printJson(run.result);
      const notes = [
        ...unexplainedLines(run.result, flags.verbose),
        ...run.notes,
        ...suggestionLines(run.result, flags.verbose),
      ];
      printLines(firstConfigText({ ...run, notes }, summaryOf(run.result), flags.dryRun));
    });
}
