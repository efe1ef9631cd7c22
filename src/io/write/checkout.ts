// Perforce and Unity Version Control keep a file read-only until it is checked out.
import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { normalize, resolve } from 'node:path';
import { AddrulesError, errorMessage } from '../../pure/base/errors.js';
import { findProgram, programAt } from '../disk/programs.js';
import { notCheckedOut, ReadOnlyError } from './failures.js';

/** A server that never answers must not stop `watch` for good. */
const PATIENCE_MINUTES = 5;

/** Windows allows a command line of 32,767 characters, but cmd.exe only 8,191, and the command may start with "cmd /c". */
const MAX_COMMAND_LENGTH = 8000;
/** A space, two quotes, and the "./" that some names need. */
const EXTRA_PER_FILE = 5;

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

/** Splits the files so that each command line is short enough. */
function inBatches(command: string, files: readonly string[]): string[][] {
  const batches: string[][] = [];
  let batch: string[] = [];
  let length = command.length;
  for (const file of files) {
    const added = file.length + EXTRA_PER_FILE;
    if (batch.length > 0 && length + added > MAX_COMMAND_LENGTH) {
      batches.push(batch);
      batch = [];
      length = command.length;
    }
    batch.push(file);
    length += added;
  }
  return [...batches, batch];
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

/** Checks out those of the files that are read-only, in as few runs of the command as it can. It throws if any stays so. */
export async function makeWritable({ root, checkout }: Workspace, files: readonly string[]): Promise<void> {
  const locked = readOnlyAmong(root, files);
  if (locked.length === 0) return;
  if (!checkout || !wordsOf(checkout)[0]) throw notCheckedOut(locked);
  for (const batch of inBatches(checkout, locked)) {
    const { failure, output } = await run(root, checkout, batch);
    const left = readOnlyAmong(root, batch);
    if (!failure && left.length === 0) continue;
    const outcome = failure ?? `left ${left.length === 1 ? 'it' : 'them'} read-only`;
    const said = output ? `, and said: ${output.replace(/\.$/, '')}` : '';
    const stillLocked = readOnlyAmong(root, locked);
    throw new ReadOnlyError(stillLocked.length > 0 ? stillLocked : locked, `"${checkout}" ${outcome}${said}. Fix that`);
  }
}
