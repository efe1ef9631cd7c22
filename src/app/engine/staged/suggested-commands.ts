// The commands that the messages of "check --staged" tell the user to run.
import { basename } from 'node:path';
import { isOutside, projectFile } from '../../../io/disk/find-root.js';
import type { Repository } from '../../../io/git/repository.js';
import { shellArgument } from '../../../pure/base/shell-argument.js';
import type { FixCommand } from '../../../pure/checks/advice.js';
import type { CommandContext } from '../command-context.js';

function flagsFor({ root, configFile }: CommandContext, repository: Repository, since: string | undefined): string {
  // A hook runs at the top of the work tree, and people commit from there too.
  const runsAboveProject = process.env.GIT_INDEX_FILE !== undefined && isOutside(projectFile(root, process.cwd()));
  const options = { project: runsAboveProject ? repository.prefix.slice(0, -1) : '', config: configFile, since };
  const flags = Object.entries(options).flatMap(([name, value]) => (value ? ` --${name} ${shellArgument(value)}` : []));
  return flags.join('');
}

/** The command names the base commit, because HEAD will have moved by the time that someone reads the warning. */
export function stagedPruneCommand(context: CommandContext, repository: Repository, base: string): string {
  return `addrules apply${flagsFor(context, repository, base.slice(0, 12))} --prune`;
}

/** What to type to fix a staged change. */
export function stagedFixCommand(
  context: CommandContext,
  repository: Repository,
  since: string | undefined,
): FixCommand {
  const index = process.env.GIT_INDEX_FILE;
  const command = `addrules check --staged --fix${flagsFor(context, repository, since)}`;
  // "git commit -a" and "git commit PATH" use a temporary index, which is deleted when the commit fails.
  const isTemporaryIndex = /^(?:index\.lock|next-index-)/.test(basename(index ?? ''));
  return { command, needsGitAdd: isTemporaryIndex };
}
