// Works out the text of the git hooks. What the user's hooks did before must keep working.
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isFolder, isOutside, projectFileFromUserPath } from '../../../io/disk/find-root.js';
import { lastingHookPath } from '../../../io/git/hook-managers.js';
import type { Repository } from '../../../io/git/repository.js';
import {
  BLOCK_START,
  chainedHookText,
  hookLines,
  SHEBANG,
  withBlock,
  withCurrentShebang,
  withoutBlock,
} from '../../../io/git/setup-text.js';
import { AddrulesError } from '../../../pure/base/errors.js';
import { shellArgument } from '../../../pure/base/shell-argument.js';
import type { CommandContext } from '../../engine/command-context.js';
import { EXECUTABLE, type SetupFile } from './setup-file.js';

/** Removes the CRs and the byte order mark that editors on Windows add. sh cannot run a script that has them. */
function scriptText(bytes: Buffer): string {
  return bytes.toString().replace(/^\ufeff|\r(?=\n)/g, '');
}

function lacksExecuteBit(path: string): boolean {
  return process.platform !== 'win32' && (statSync(path).mode & 0o111) === 0;
}

function isShellScript(bytes: Buffer): boolean {
  return isUtf8(bytes) && !bytes.includes(0) && /^(?:(?!#!)|#!.*\b(?:ba|da|k|z)?sh\b)/.test(scriptText(bytes));
}

/** Returns undefined if hooks are turned off. People do that by setting core.hooksPath to the null device, or to nothing. */
export function hooksFolder(repository: Repository): string | undefined {
  if (/^(?:\/dev\/null|nul|)$/i.test(repository.ask('config', 'core.hooksPath') ?? 'hooks')) return undefined;
  const folder = repository.gitPath('hooks');
  return existsSync(folder) && !isFolder(folder) ? undefined : folder;
}

/** `needsExecuteBit` is false for a script that its hook manager gives to sh. */
function hookFile(path: string, needsExecuteBit: boolean, project: string, config: string | undefined): SetupFile {
  const name = basename(path);
  if (isFolder(path))
    throw new AddrulesError(
      `the ${name} hook cannot be written, because a folder has its name. Move the folder away.`,
      { file: path },
    );
  const existing = existsSync(path) ? readFileSync(path) : undefined;
  const isTurnedOff = existing !== undefined && needsExecuteBit && lacksExecuteBit(path);
  // A hook without the execute bit is turned on again only if it has our lines. Any other must stay turned off.
  const restoresMode = isTurnedOff && existing.includes(BLOCK_START);

  let text = SHEBANG;
  let moveExistingTo: string | undefined;
  if (existing && isShellScript(existing) && (!isTurnedOff || restoresMode)) {
    text = withCurrentShebang(scriptText(existing));
  } else if (existing) {
    // Our lines cannot go into this hook. So it gets another name, and our hook calls it.
    const newName = `${name}.before-addrules`;
    moveExistingTo = join(dirname(path), newName);
    if (existsSync(moveExistingTo))
      throw new AddrulesError(
        `this file already exists. Your ${name} hook is not a shell script, so addrules must move it to this name. Remove this file or that hook.`,
        { file: moveExistingTo },
      );
    text = chainedHookText(newName);
  }
  // Our lines go first, since a hook often ends in "exit" or "exec".
  const afterShebang = text.startsWith('#!') ? `${text}\n`.indexOf('\n') + 1 : 0;
  return {
    path,
    text: withBlock(text, project, hookLines(project, config), afterShebang),
    mode: EXECUTABLE,
    moveExistingTo,
    restoresMode,
  };
}

/** The file that gets our lines. If that is not the hook itself, lines that an earlier version put there are removed. */
export function hookFiles(hook: string, project: string, config: string | undefined): SetupFile[] {
  const { path, needsExecuteBit } = lastingHookPath(hook);
  const files = [hookFile(path, needsExecuteBit, project, config)];
  if (path !== hook && existsSync(hook))
    files.push({ path: hook, text: withoutBlock(readFileSync(hook, 'utf8'), project), mode: EXECUTABLE });
  return files;
}

/** The check as a person would write it in a hook manager's configuration, which other clones share. */
export function checkCommand({ top }: Repository, project: string, config: string | undefined): string {
  const words = ['addrules', 'check', '--staged'];
  if (existsSync(join(top, 'node_modules', 'addressable-rules'))) words.unshift('npx', '--no');
  if (project !== '.') words.push('--project', shellArgument(project));
  if (config !== undefined) words.push('--config', shellArgument(config));
  return words.join(' ');
}

/** The rule file's path from the top of the work tree, which suits every clone. A file outside it gets an absolute path. */
export function configForHook({ root, configFile }: CommandContext, { top, prefix }: Repository): string | undefined {
  if (configFile === undefined) return undefined;
  if (!isOutside(configFile)) return prefix + configFile;
  const path = resolve(root, configFile);
  const file = projectFileFromUserPath(top, path);
  return isOutside(file) ? path : file;
}
