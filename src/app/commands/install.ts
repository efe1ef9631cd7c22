import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, statSync } from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { isUtf8 } from 'node:buffer';
import { isOutside, projectFile } from '../../io/disk/find-root.js';
import { Repository } from '../../io/git/repository.js';
import {
  attributeLine,
  chainedHookText,
  DRIVER,
  DRIVER_COMMAND,
  hookLines,
  HOOKS,
  launcherText,
  withBlock,
} from '../../io/git/setup-text.js';
import { packagePath } from '../../io/package-files.js';
import { unwritable } from '../../io/write/failures.js';
import { replaceFile } from '../../io/write/replace-file.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { parentOf } from '../../pure/base/paths.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { SORT_SETTINGS_NAME } from '../../pure/unity/sort-settings.js';
import type { Result } from '../engine/evaluation.js';
import { diskSnapshot, scanDisk } from '../engine/project.js';
import { type ProjectOptions, siteOf } from '../engine/site.js';

const EXECUTABLE = 0o755;

/** Gives the path if the file changed. */
function writeIfDifferent(path: string, text: string, mode: number): string[] {
  const exists = existsSync(path);
  if (exists && readFileSync(path, 'utf8') === text) return [];
  try {
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(exists ? realpathSync(path) : path, Buffer.from(text), exists ? statSync(path).mode : mode);
  } catch (error) {
    throw unwritable([path], error);
  }
  return [path];
}

function isActiveShellScript(path: string, needsBit: boolean): boolean {
  const bytes = readFileSync(path);
  if (needsBit && process.platform !== 'win32' && (statSync(path).mode & 0o111) === 0) return false;
  return isUtf8(bytes) && !bytes.includes(0) && /^(?:(?!#!)|#!.*\b(?:ba|da|k|z)?sh\b)/.test(bytes.toString());
}

function installHook(name: string, repository: Repository, project: string, config: string | undefined): string[] {
  const hooks = repository.gitPath('hooks');
  // husky writes its own hooks folder anew at every npm install, and runs the scripts one level up.
  const husky = basename(hooks) === '_' && basename(dirname(hooks)) === '.husky';
  const path = join(husky ? dirname(hooks) : hooks, name);
  const earlierHook = `${name}.before-addrules`;

  let text = '#!/bin/sh\n';
  if (existsSync(path) && isActiveShellScript(path, !husky)) text = readFileSync(path, 'utf8');
  else if (existsSync(path)) {
    const aside = join(dirname(path), earlierHook);
    if (existsSync(aside))
      throw new AddrulesError(
        `your ${name} hook is no shell script, and must move here, but this file is in the way. Remove one of the two.`,
        { file: aside },
      );
    renameSync(path, aside);
    text = chainedHookText(earlierHook);
  }
  // Our lines go first, since a hook often ends in "exit" or "exec".
  const afterShebang = text.startsWith('#!') ? `${text}\n`.indexOf('\n') + 1 : 0;
  return writeIfDifferent(path, withBlock(text, project, hookLines(project, config), afterShebang), EXECUTABLE);
}

function attributeLines({ settings, configFolder, groups }: Snapshot, prefix: string): string {
  const groupFolder = `${configFolder.file}/AssetGroups`;
  const files = [
    settings.file,
    ...[configFolder.file, 'Assets/AddressableAssetsData'].map((folder) => `${folder}/${SORT_SETTINGS_NAME}`),
    ...groups.map(({ file }) => file).filter((file) => parentOf(file) !== groupFolder),
  ];
  return (
    attributeLine(`${prefix}${groupFolder}/`, '*.asset') +
    [...new Set(files)].map((file) => attributeLine(prefix + file)).join('')
  );
}

function installDriver(repository: Repository, project: string, snapshot: Snapshot): string[] {
  const path = repository.gitPath('info/attributes');
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  const written = writeIfDifferent(
    path,
    withBlock(text, project, attributeLines(snapshot, repository.prefix), text.length),
    0o644,
  );
  if (repository.ask('config', '--local', `merge.${DRIVER}.driver`) === DRIVER_COMMAND) return written;
  repository.run(['config', '--local', `merge.${DRIVER}.name`, 'Addressables files, by entry']);
  repository.run(['config', '--local', `merge.${DRIVER}.driver`, DRIVER_COMMAND]);
  return [...written, repository.gitPath('config')];
}

/** Sets up the pre-commit hook and the merge driver in this clone, and resolves to the files that it wrote. */
export async function install(options: ProjectOptions = {}): Promise<Result> {
  const site = siteOf(options);
  const repository = Repository.around(site.root);
  const snapshot = diskSnapshot(scanDisk(site));
  const project = repository.prefix.slice(0, -1) || '.';
  const { configFile } = site;
  const config =
    configFile &&
    (isOutside(posix.join(project, configFile)) ? resolve(site.root, configFile) : posix.join(project, configFile));

  const [node, script] = [process.execPath, packagePath('dist/bin/addrules.js')].map((path) =>
    process.platform === 'win32' ? path.replaceAll('\\', '/') : path,
  ) as [string, string];
  const launcher = resolve(
    site.root,
    repository.run(['rev-parse', '--git-common-dir']).toString().replace(/\n$/, ''),
    'addrules',
    'run',
  );
  const written = [
    ...HOOKS.flatMap((name) => installHook(name, repository, project, config)),
    ...writeIfDifferent(launcher, launcherText(node, script), EXECUTABLE),
    ...installDriver(repository, project, snapshot),
  ];
  return { changes: written.map((path) => ({ kind: 'write-file', path: projectFile(site.root, path) })), findings: [] };
}
