import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isUtf8 } from 'node:buffer';
import { isFolder, isOutside, projectFile, realPath, typedFile } from '../../io/disk/find-root.js';
import { type HookManagerAdvice, hookManagerAdvice, lastingHookPath } from '../../io/git/hook-managers.js';
import { thisInstallation } from '../../io/git/installation.js';
import { Repository } from '../../io/git/repository.js';
import {
  attributeLine,
  BLOCK_START,
  chainedHookText,
  DRIVER,
  DRIVER_COMMAND,
  hookLines,
  HOOKS,
  launcherText,
  SHEBANG,
  withBlock,
  withCurrentShebang,
  withoutBlock,
} from '../../io/git/setup-text.js';
import { makeWritable } from '../../io/write/checkout.js';
import { unwritable } from '../../io/write/failures.js';
import { replaceFile } from '../../io/write/replace-file.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { parentOf } from '../../pure/base/paths.js';
import { shellArgument } from '../../pure/base/shell-argument.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { SORT_SETTINGS_NAME } from '../../pure/unity/sort-settings.js';
import type { Result } from '../engine/evaluation.js';
import { diskSnapshot, scanDisk } from '../engine/project.js';
import { type ProjectOptions, type CommandContext, createCommandContext } from '../engine/command-context.js';

const EXECUTABLE = 0o755;

export interface InstallResult extends Result {
  /** Set if core.hooksPath turns hooks off, so that only the merge driver is set up. */
  hooksOff?: true;
  /** Set if a hook manager will replace our hook, and its configuration does not run addrules yet. */
  hookManager?: HookManagerAdvice;
}

interface SetupFile {
  readonly path: string;
  readonly text: string;
  /** For a new file. */
  readonly mode: number;
  /** Where what is there now goes first. */
  readonly aside?: string;
  /** It has lost its execute bit, without which git passes over it. */
  readonly revive?: boolean;
}

function isDue({ path, text, revive }: SetupFile): boolean {
  return revive || !existsSync(path) || readFileSync(path, 'utf8') !== text;
}

function write({ path, text, mode, aside, revive }: SetupFile): void {
  try {
    if (aside) renameSync(path, aside);
    const exists = existsSync(path);
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(exists ? realpathSync(path) : path, Buffer.from(text), exists && !revive ? statSync(path).mode : mode);
  } catch (error) {
    throw unwritable([path], error);
  }
}

/** sh takes a CR for part of a word, and a byte order mark hides the first line. Editors on Windows add both. */
function scriptText(bytes: Buffer): string {
  return bytes.toString().replace(/^\ufeff|\r(?=\n)/g, '');
}

function lacksExecuteBit(path: string): boolean {
  return process.platform !== 'win32' && (statSync(path).mode & 0o111) === 0;
}

function isShellScript(bytes: Buffer): boolean {
  return isUtf8(bytes) && !bytes.includes(0) && /^(?:(?!#!)|#!.*\b(?:ba|da|k|z)?sh\b)/.test(scriptText(bytes));
}

/** Undefined if hooks are turned off, which people do by naming the null device, or nothing. */
function hooksFolder(repository: Repository): string | undefined {
  if (/^(?:\/dev\/null|nul|)$/i.test(repository.ask('config', 'core.hooksPath') ?? 'hooks')) return undefined;
  const folder = repository.gitPath('hooks');
  return existsSync(folder) && !isFolder(folder) ? undefined : folder;
}

/** `needsExecuteBit` is false for a script that its hook manager gives to sh. */
function hookFile(path: string, needsExecuteBit: boolean, project: string, config: string | undefined): SetupFile {
  const name = basename(path);
  const earlierHook = `${name}.before-addrules`;

  let text = SHEBANG;
  let aside;
  if (isFolder(path))
    throw new AddrulesError(`this is a folder, where the ${name} hook belongs. Move it away.`, { file: path });
  const bytes = existsSync(path) ? readFileSync(path) : undefined;
  const inactive = bytes !== undefined && needsExecuteBit && lacksExecuteBit(path);
  const revive = inactive && bytes.includes(BLOCK_START);
  if (bytes && isShellScript(bytes) && (!inactive || revive)) text = withCurrentShebang(scriptText(bytes));
  else if (bytes) {
    aside = join(dirname(path), earlierHook);
    if (existsSync(aside))
      throw new AddrulesError(
        `your ${name} hook is no shell script, and must move here, but this file is in the way. Remove one of the two.`,
        { file: aside },
      );
    text = chainedHookText(earlierHook);
  }
  // Our lines go first, since a hook often ends in "exit" or "exec".
  const afterShebang = text.startsWith('#!') ? `${text}\n`.indexOf('\n') + 1 : 0;
  return {
    path,
    text: withBlock(text, project, hookLines(project, config), afterShebang),
    mode: EXECUTABLE,
    aside,
    revive,
  };
}

/** The file that gets our lines. If that is not the hook itself, lines that an earlier version put there are removed. */
function hookFiles(hook: string, project: string, config: string | undefined): SetupFile[] {
  const { path, needsExecuteBit } = lastingHookPath(hook);
  const files = [hookFile(path, needsExecuteBit, project, config)];
  if (path !== hook && existsSync(hook))
    files.push({ path: hook, text: withoutBlock(readFileSync(hook, 'utf8'), project), mode: EXECUTABLE });
  return files;
}

/** The check as a person would write it in a hook manager's configuration, which other clones share. */
function checkCommand({ top }: Repository, project: string, config: string | undefined): string {
  const words = ['addrules', 'check', '--staged'];
  if (existsSync(join(top, 'node_modules', 'addressable-rules'))) words.unshift('npx', '--no');
  if (project !== '.') words.push('--project', shellArgument(project));
  if (config !== undefined) words.push('--config', shellArgument(config));
  return words.join(' ');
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

function attributesFile(repository: Repository, project: string, snapshot: Snapshot): SetupFile {
  const path = repository.gitPath('info/attributes');
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  return {
    path,
    text: withBlock(text, project, attributeLines(snapshot, repository.prefix), text.length),
    mode: 0o644,
  };
}

/** Gives git's config file if that changed. */
function defineDriver(repository: Repository): string[] {
  if (repository.ask('config', '--local', `merge.${DRIVER}.driver`) === DRIVER_COMMAND) return [];
  repository.run(['config', '--local', `merge.${DRIVER}.name`, 'Addressables files, by entry']);
  repository.run(['config', '--local', `merge.${DRIVER}.driver`, DRIVER_COMMAND]);
  return [repository.gitPath('config')];
}

/** From the top of the work tree, so that the hook suits every clone. Only a file outside it gets an absolute path. */
function configForHook({ root, configFile }: CommandContext, { top, prefix }: Repository): string | undefined {
  if (configFile === undefined) return undefined;
  if (!isOutside(configFile)) return prefix + configFile;
  const path = resolve(root, configFile);
  const file = typedFile(top, path);
  return isOutside(file) ? path : file;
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
  const dueFiles = (): SetupFile[] =>
    [
      ...(hooks ? HOOKS.flatMap((name) => hookFiles(join(hooks, name), project, config)) : []),
      {
        path: join(repository.commonFolder(), 'addrules', 'run'),
        text: launcherText(thisInstallation()),
        mode: EXECUTABLE,
      },
      attributesFile(repository, project, snapshot),
    ].filter(isDue);

  // A checkout may bring a newer revision, so the files are read again after it.
  await makeWritable(
    { ...context, root: realPath(context.root) },
    dueFiles().map(({ path }) => fileOf(path)),
  );
  const written: string[] = [];
  for (const file of dueFiles()) {
    write(file);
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
