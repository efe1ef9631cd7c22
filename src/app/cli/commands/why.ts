import type { Command } from 'commander';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf } from '../flags.js';
import { withProgressBar } from '../output/progress-bar.js';
import { printJson, printLines, printNotice } from '../output/terminal.js';

export function addWhy(program: Command): void {
  program
    .command('why')
    .description('show why an asset is in the build, and which bundles load with it')
    .argument('<target>', 'the path, address or GUID of an asset')
    .action(async (target: string, _: unknown, command: Command) => {
      const flags = flagsOf(command);
      const context = createCommandContext(flags);
      const { answerWhy, whyResultOf } = await import('../../commands/why.js');
      const answer = await withProgressBar((progress) => answerWhy({ ...context, progress }, target));
      const { blindSpotLines } = await import('../output/analysis-text.js');
      const blindSpots = blindSpotLines(answer.blindSpots, flags.verbose);
      if (flags.json) {
        printJson(whyResultOf(answer));
        blindSpots.forEach(printNotice);
      } else {
        const { whyText } = await import('../output/why-text.js');
        printLines(whyText(answer, blindSpots, flags.verbose));
      }
    });
}
