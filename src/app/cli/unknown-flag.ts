import type { Command } from 'commander';
import { suggestOption } from '../engine/options.js';

/** Takes the place of commander's own suggestion, which would offer --force for --format. */
export function unknownFlagMessage(typed: string, command: Command): string {
  const flag = typed.replace(/=.*/s, '');
  const options = [...command.options, ...(command.parent?.options ?? [])];
  const match = suggestOption(
    flag.replaceAll('-', ''),
    options.map((option) => option.attributeName()),
  );
  const suggested = options.find((option) => option.attributeName() === match)?.long;
  const advice = flag === '--format' ? ' For JSON, use --json.' : suggested ? ` Did you mean ${suggested}?` : '';
  const commandName = command.parent ? `addrules ${command.name()}` : 'addrules';
  return `unknown option '${typed}'.${advice} See "${commandName} --help".`;
}
