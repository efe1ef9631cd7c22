import { type Command, Option } from 'commander';
import type { ProjectOptions } from '../engine/command-context.js';
import { FORMATS, type OutputFlags } from './output/result.js';

export type Flags<CommandFlags = unknown> = ProjectOptions & OutputFlags & CommandFlags;

/** The flags of this command, together with the global ones. */
export function flagsOf<CommandFlags>(command: Command): Flags<CommandFlags> {
  return command.optsWithGlobals();
}

export function formatOption(): Option {
  return new Option('--format <format>', 'the output format: "github" prints annotations for GitHub Actions').choices(
    FORMATS,
  );
}
