import { type Command, Option } from 'commander';
import { fails } from '../../../pure/checks/run-checks.js';
import type { DiffOptions } from '../../commands/diff.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf } from '../flags.js';
import { withProgressBar } from '../output/progress-bar.js';
import { formatOf } from '../output/result.js';
import { printJson, printLines, printNotice } from '../output/terminal.js';

export function addDiff(program: Command): void {
  program
    .command('diff')
    .description('show what players must download after a release, and what breaks for them')
    .argument('[ref]', 'the release: a git ref, or a tag pattern such as "v*" (default: "released" in the rule file)')
    .argument('[to]', 'a second ref to compare with (default: the working folder)')
    .option('--merge-base', 'start at the last commit that the two sides have in common')
    .option('--build <file>', "use the sizes in this catalog or build layout of the release's build")
    .option('--max-download <size>', 'fail if players must download more than this, such as 50MiB')
    .option('--strict', 'fail on warnings too')
    .addOption(new Option('--format <format>', 'the output format').choices(['text', 'json', 'markdown']))
    .action(
      async (
        ref: string | undefined,
        to: string | undefined,
        options: Pick<DiffOptions, 'mergeBase' | 'build' | 'maxDownload'>,
        command: Command,
      ) => {
        const flags = flagsOf(command);
        const context = createCommandContext(flags);
        const { runDiff } = await import('../../commands/diff.js');
        const result = await withProgressBar((progress) => runDiff({ ...context, progress }, { ...options, ref, to }));
        const format: string = formatOf(flags);
        if (format === 'json') printJson(result);
        else if (format === 'markdown') printLines((await import('../output/diff-markdown.js')).diffMarkdown(result));
        else printLines((await import('../output/diff-text.js')).diffText(result, flags.verbose));
        if (format === 'text' && result.build === undefined && result.bundles.length > 0) {
          const notice = (await import('../../engine/build-file.js')).unusedBuildNotice(context.root);
          if (notice) printNotice(notice);
        }
        process.exitCode = fails(result.findings, flags.strict) ? 1 : 0;
      },
    );
}
