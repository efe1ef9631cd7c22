import type { Command } from 'commander';
import { flagsOf } from '../flags.js';
import { explanationText } from '../output/explanation-text.js';
import { printJson, printLines } from '../output/terminal.js';

export function addExplain(program: Command): void {
  program
    .command('explain')
    .description('show which rule matches an asset, or why no rule does')
    .argument('<target>', 'the path, address or GUID of an asset. A path does not have to exist yet')
    .action(async (path: string, _: unknown, command: Command) => {
      const flags = flagsOf(command);
      const { explain } = await import('../../commands/explain.js');
      const explanation = await explain({ ...flags, path });
      if (flags.json) printJson(explanation);
      else printLines(explanationText(explanation));
    });
}
