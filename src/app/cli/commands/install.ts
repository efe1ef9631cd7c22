import type { Command } from 'commander';
import type { HookManagerAdvice } from '../../../io/git/hook-managers.js';
import { printable } from '../../../pure/base/text.js';
import { flagsOf } from '../flags.js';
import { changesText } from '../output/changes-text.js';
import { printJson, printLines } from '../output/terminal.js';

function adviceText({ name, file, lines }: HookManagerAdvice): string[] {
  return [
    '',
    `The check will stop when ${name} next sets up its hooks. To keep it, add this to ${file}:`,
    '',
    ...lines,
  ].map(printable);
}

export function addInstall(program: Command): void {
  program
    .command('install')
    .description('set up the pre-commit hook and the merge driver in this clone')
    .action(async (_: unknown, command: Command) => {
      const flags = flagsOf(command);
      const { install } = await import('../../commands/install.js');
      const result = await install(flags);
      if (flags.json) return printJson(result);
      const state = `${result.changes.length > 0 ? 'now' : 'already'} set up in this clone`;
      printLines([
        ...changesText(result.changes),
        result.hooksOff
          ? `The merge driver is ${state}. The pre-commit hook is not, since core.hooksPath turns hooks off. To have it, unset that and run "addrules install" again.`
          : `The pre-commit hook and the merge driver are ${state}.`,
        ...(result.hookManager ? adviceText(result.hookManager) : []),
      ]);
    });
}
