import { type Command, Option } from 'commander';
import type { ProjectOptions } from '../engine/command-context.js';
import { FORMATS, type OutputFlags } from './output/result.js';

export type Flags<Own = unknown> = ProjectOptions & OutputFlags & Own;

/** A command's own flags, with those that work everywhere. */
export function flagsOf<Own>(command: Command): Flags<Own> {
  return command.optsWithGlobals();
}

export function formatOption(): Option {
  return new Option('--format <format>', 'how to print the findings').choices(FORMATS);
}
