// Perforce and Unity Version Control keep a file read-only until it is checked out.
import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { normalize, resolve } from 'node:path';
import { AddrulesError, errorMessage } from '../../pure/base/errors.js';
import { findProgram, programAt } from '../disk/programs.js';
import { notCheckedOut, ReadOnlyError } from './failures.js';

/** A server that never answers must not stop `watch` for good. */
const PATIENCE_MINUTES = 5;

/** Where files are written. */
export interface Workspace {
  readonly root: string;
  /** The command that makes read-only files writable. */
  readonly checkout?: string;
}

/** The command's words. Quotes keep spaces, and a backslash is only a backslash, as in a Windows path. */
function wordsOf(command: string): string[] {
  if (/[/\\]/.test(command) && programAt(resolve(command))) return [command];
  const word = /(?:"[^"]*"|(?<!\S)'[^']*'|[^\s"])+/g;
  if (command.replace(word, '').trim())
    throw new AddrulesError(`The checkout command has a quote that is not closed: ${command}`);
  return (command.match(word) ?? []).map((own) => own.replace(/"([^"]*)"|^'([^']*)'/g, '$1$2'));
}

/** Runs the command on the files, and gives what it printed, and how it failed if it did. */
async function run(root: string, command: string, files: string[]): Promise<{ failure?: string; output?: string }> {
  const [name = '', ...args] = wordsOf(command);
  const isPath = /[/\\]/.test(name);
  const program = isPath ? programAt(resolve(name)) : findProgram(name);
  if (!program) return { failure: `could not start, since there is no program ${name}${isPath ? '' : ' on the PATH'}` };
  if (process.platform === 'win32' && /\.(?:cmd|bat)$/i.test(program))
    return { failure: 'could not start, since a batch file needs a shell, and none is used' };

  const paths = files.map((file) => (file.startsWith('-') ? `./${file}` : normalize(file)));
  // p4 believes PWD rather than its working folder.
  const options = { cwd: root, env: { ...process.env, PWD: root }, windowsHide: true, maxBuffer: Infinity };
  return new Promise<{ failure?: string; output?: string }>((done) => {
    const timeout = PATIENCE_MINUTES * 60_000;
    const child = execFile(program, [...args, ...paths], { ...options, timeout }, (error, stdout, stderr) => {
      const output = `${stderr}\n${stdout}`.trim().replace(/\s*\n\s*/g, ' ');
      if (!error) done({ output });
      else if (error.killed) done({ output, failure: `did not finish in ${PATIENCE_MINUTES} minutes` });
      else if (typeof error.code === 'string') done({ failure: `could not start (${error.code})` });
      else done({ output, failure: `failed (${error.signal ?? `exit code ${error.code}`})` });
    });
    // A prompt for a password then fails at once.
    child.stdin?.end();
  }).catch((error: unknown) => ({ failure: `could not start (${errorMessage(error)})` }));
}

/** A rename would go through regardless, and so would any write by root. Perforce means the bit, though. */
export function readOnlyAmong(root: string, files: readonly string[]): string[] {
  return [...new Set(files)].filter((file) => {
    try {
      return (statSync(resolve(root, file)).mode & 0o200) === 0;
    } catch {
      // It is new, or the write will say what is wrong.
      return false;
    }
  });
}

/** Checks out those of the files that are read-only, in one run of the command. It throws if any stays so. */
export async function makeWritable({ root, checkout }: Workspace, files: readonly string[]): Promise<void> {
  const locked = readOnlyAmong(root, files);
  if (locked.length === 0) return;
  if (!checkout || !wordsOf(checkout)[0]) throw notCheckedOut(locked);
  const { failure, output } = await run(root, checkout, locked);
  const left = readOnlyAmong(root, locked);
  if (!failure && left.length === 0) return;
  const outcome = failure ?? `left ${left.length === 1 ? 'it' : 'them'} read-only`;
  const said = output ? `, and said: ${output.replace(/\.$/, '')}` : '';
  throw new ReadOnlyError(left.length > 0 ? left : locked, `"${checkout}" ${outcome}${said}. Mend that`);
}
