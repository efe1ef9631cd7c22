import { existsSync } from 'node:fs';
import { findProjectRoot, resolveUserPath, projectFileFromUserPath } from '../../io/disk/find-root.js';

export interface ProjectOptions {
  /** The Unity project's folder. By default it is found from the working folder upwards. */
  project?: string;
  /** The rule file. By default it is found at the project's root. */
  config?: string;
  /** A command such as "p4 edit" that makes read-only files writable. By default it is ADDRULES_CHECKOUT. */
  checkout?: string;
}

/** Receives the progress of a long phase of the work. */
export type Progress = (phase: string, done: number, total: number) => void;

/** What every command needs: the project's folder, and the options that all commands share. */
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
  return { root, configFile: config === undefined ? undefined : resolveConfigFile(root, config), progress, checkout };
}

/** The path is read from the working folder, unless the file exists only when it is read from the project's root. */
function resolveConfigFile(root: string, typed: string): string {
  const fromWorkingFolder = resolveUserPath(process.cwd(), typed);
  const existing = [fromWorkingFolder, resolveUserPath(root, typed)].find((path) => existsSync(path));
  return projectFileFromUserPath(root, existing ?? fromWorkingFolder);
}
