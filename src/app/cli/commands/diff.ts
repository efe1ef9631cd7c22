import { type Command, Option } from 'commander';
import { fails } from '../../../pure/checks/run-checks.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf } from '../flags.js';
import { withProgressBar } from '../output/progress-bar.js';
import { formatOf } from '../output/result.js';
import { printJson, printLines } from '../output/terminal.js';

export function addDiff(program: Command): void {
  program
    .command('diff')
    .description('show what players must download after a release, and what breaks for them')
    .argument('[ref]', 'the release: a git ref, or a tag pattern such as "v*" (default: "released" in the rule file)')
    .option('--strict', 'fail on warnings too')
    .addOption(new Option('--format <format>', 'the output format').choices(['text', 'json', 'markdown']))
    .action(async (ref: string | undefined, _: unknown, command: Command) => {
      const flags = flagsOf(command);
      const context = createCommandContext(flags);
      const { runDiff } = await import('../../commands/diff.js');
      const result = await withProgressBar((progress) => runDiff({ ...context, progress }, { ref }));
      const format: string = formatOf(flags);
      if (format === 'json') printJson(result);
      else if (format === 'markdown') printLines((await import('../output/diff-markdown.js')).diffMarkdown(result));
      else printLines((await import('../output/diff-text.js')).diffText(result, flags.verbose));
      process.exitCode = fails(result.findings, flags.strict) ? 1 : 0;
    });
}
