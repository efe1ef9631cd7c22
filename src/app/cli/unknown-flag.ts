import { Command, type ParseOptionsResult } from 'commander';
import { suggestOption } from '../library-options.js';

/** A command that remembers the flag that it did not know. Commander's error has that flag only inside its message. */
export class FlagRecordingCommand extends Command {
  unknownFlag: string | undefined;

  override createCommand(name?: string): FlagRecordingCommand {
    return new FlagRecordingCommand(name);
  }

  override parseOptions(args: string[]): ParseOptionsResult {
    const parsed = super.parseOptions(args);
    this.unknownFlag = parsed.unknown[0];
    return parsed;
  }
}

/** Replaces commander's own suggestion, which would offer --force for --format. */
export function unknownFlagMessage(typed: string, command: Command): string {
  const flag = typed.replace(/=.*/s, '');
  const options = [...command.options, ...(command.parent?.options ?? [])];
  const match = suggestOption(
    flag.replaceAll('-', ''),
    options.map((option) => option.attributeName()),
  );
  const suggested = options.find((option) => option.attributeName() === match)?.long;
  let advice = '';
  if (flag === '--format') advice = ' For JSON, use --json.';
  else if (suggested) advice = ` Did you mean ${suggested}?`;
  const commandName = command.parent ? `addrules ${command.name()}` : 'addrules';
  return `unknown option '${typed}'.${advice} See "${commandName} --help".`;
}
