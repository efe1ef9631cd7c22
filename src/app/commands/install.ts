import { join } from 'node:path';
import { projectFile, realPath } from '../../io/disk/find-root.js';
import { type HookManagerAdvice, hookManagerAdvice } from '../../io/git/hook-managers.js';
import { thisInstallation } from '../../io/git/installation.js';
import { Repository } from '../../io/git/repository.js';
import { HOOKS, launcherText } from '../../io/git/setup-text.js';
import { makeWritable } from '../../io/write/checkout.js';
import { createCommandContext, type ProjectOptions } from '../engine/command-context.js';
import type { Result } from '../engine/evaluation.js';
import { diskSnapshot, scanDisk } from '../engine/project.js';
import { checkCommand, configForHook, hookFiles, hooksFolder } from './git-setup/hooks.js';
import { attributesFile, defineDriver } from './git-setup/merge-driver.js';
import { EXECUTABLE, needsWriting, type SetupFile, writeSetupFile } from './git-setup/setup-file.js';

export interface InstallResult extends Result {
  /** Set if core.hooksPath turns hooks off, so that only the merge driver is set up. */
  hooksOff?: true;
  /** Set if a hook manager will replace our hook, and its configuration does not run addrules yet. */
  hookManager?: HookManagerAdvice;
}

/** Sets up the pre-commit hook and the merge driver in this clone, and resolves to the files that it wrote. */
export async function install(options: ProjectOptions = {}): Promise<InstallResult> {
  const context = createCommandContext(options);
  const repository = Repository.around(context.root);
  const snapshot = diskSnapshot(scanDisk(context));
  const project = repository.prefix.slice(0, -1) || '.';
  const hooks = hooksFolder(repository);
  const config = configForHook(context, repository);
  const fileOf = (path: string): string => projectFile(join(repository.top, repository.prefix), path);
  const pendingFiles = (): SetupFile[] =>
    [
      ...(hooks ? HOOKS.flatMap((name) => hookFiles(join(hooks, name), project, config)) : []),
      {
        path: join(repository.commonFolder(), 'addrules', 'run'),
        text: launcherText(thisInstallation()),
        mode: EXECUTABLE,
      },
      attributesFile(repository, project, snapshot),
    ].filter(needsWriting);

  // A checkout may bring a newer revision, so the files are read again after it.
  await makeWritable(
    { ...context, root: realPath(context.root) },
    pendingFiles().map(({ path }) => fileOf(path)),
  );
  const written: string[] = [];
  for (const file of pendingFiles()) {
    writeSetupFile(file);
    written.push(file.path);
  }
  written.push(...defineDriver(repository));
  const hookManager = hooks && hookManagerAdvice(repository, hooks, checkCommand(repository, project, config));
  return {
    changes: written.map((path) => ({ kind: 'write-file', path: fileOf(path) })),
    findings: [],
    ...(hooks === undefined && { hooksOff: true }),
    ...(hookManager && { hookManager }),
  };
}
