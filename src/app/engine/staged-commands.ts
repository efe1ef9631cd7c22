import { basename } from 'node:path';
import { isOutside, projectFile } from '../../io/disk/find-root.js';
import type { Repository } from '../../io/git/repository.js';
import { shellArgument } from '../../pure/base/shell-argument.js';
import type { CommandContext } from './command-context.js';

function flagsFor({ root, configFile }: CommandContext, repository: Repository, since: string | undefined): string {
  // A hook runs at the top of the work tree, and people commit from there too.
  const fromAbove = process.env.GIT_INDEX_FILE !== undefined && isOutside(projectFile(root, process.cwd()));
  const options = { project: fromAbove ? repository.prefix.slice(0, -1) : '', config: configFile, since };
  const flags = Object.entries(options).flatMap(([name, value]) => (value ? ` --${name} ${shellArgument(value)}` : []));
  return flags.join('');
}

/** It names the commit, since HEAD will have moved on by the time that someone reads the warning. */
export function stagedPruneCommand(site: CommandContext, repository: Repository, base: string): string {
  return `addrules apply${flagsFor(site, repository, base.slice(0, 12))} --prune`;
}

/** What to type to mend a staged change. It goes between double quotes in a message. */
export function stagedFixCommand(site: CommandContext, repository: Repository, since: string | undefined): string {
  const index = process.env.GIT_INDEX_FILE;
  const command = `addrules check --staged --fix${flagsFor(site, repository, since)}`;
  // "git commit -a" and "git commit PATH" stage in an index that goes when the commit fails.
  return /^(?:index\.lock|next-index-)/.test(basename(index ?? ''))
    ? `git add" on your changes, then "${command}`
    : command;
}
