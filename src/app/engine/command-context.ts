import { existsSync } from 'node:fs';
import { findProjectRoot, resolveTyped, typedFile } from '../../io/disk/find-root.js';

export interface ProjectOptions {
  /** The Unity project's folder. By default it is found from the working folder upwards. */
  project?: string;
  /** The rule file. By default it is found at the project's root. */
  config?: string;
  /** A command such as "p4 edit" that makes read-only files writable. By default it is ADDRULES_CHECKOUT. */
  checkout?: string;
}

/** Told how far a long phase has come. */
export type Progress = (phase: string, done: number, total: number) => void;

/** Where a command works. */
export interface CommandContext {
  readonly root: string;
  /** The file given as `config`, relative to the root. */
  readonly configFile: string | undefined;
  readonly progress?: Progress;
  readonly checkout?: string;
}

export function createCommandContext(options: ProjectOptions, progress?: Progress): CommandContext {
  const { project, config, checkout = process.env.ADDRULES_CHECKOUT } = options;
  const root = findProjectRoot(project);
  const places = config === undefined ? [] : [resolveTyped(process.cwd(), config), resolveTyped(root, config)];
  const path = places.find((place) => existsSync(place)) ?? places[0];
  return { root, configFile: path && typedFile(root, path), progress, checkout };
}
