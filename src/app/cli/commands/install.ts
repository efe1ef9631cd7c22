import type { Command } from 'commander';
import type { HookManagerAdvice } from '../../../io/git/hook-managers.js';
import { printable } from '../../../pure/base/text.js';
import { flagsOf } from '../flags.js';
import { changesText } from '../output/changes-text.js';
import { printJson, printLines } from '../output/terminal.js';

function adviceText({ name, file, lines }: HookManagerAdvice): string[] {
  return [
    '',
    `${name} will replace the addrules hook the next time it sets up its hooks. To keep the check, add this to ${file}:`,
    '',
    ...lines,
  ].map(printable);
}

export function addInstall(program: Command): void {
  program
    .command('install')
    .description('set up the git pre-commit hook and merge driver in this clone')
    .action(async (_: unknown, command: Command) => {
      const flags = flagsOf(command);
      const { install } = await import('../../commands/install.js');
      const result = await install(flags);
      if (flags.json) return printJson(result);
      const state = `${result.changes.length > 0 ? 'now' : 'already'} set up in this clone`;
      printLines([
        ...changesText(result.changes),
        result.hooksOff
          ? `The merge driver is ${state}. The pre-commit hook is not, because the git setting core.hooksPath turns hooks off. To get the hook, unset that setting and run "addrules install" again.`
          : `The pre-commit hook and the merge driver are ${state}.`,
        ...(result.hookManager ? adviceText(result.hookManager) : []),
      ]);
    });
}
