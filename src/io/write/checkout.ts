// Perforce and Unity Version Control keep a file read-only until it is checked out.
import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { normalize, resolve } from 'node:path';
import { AddrulesError, errorMessage } from '../../pure/base/errors.js';
import { findProgram, programAt } from '../disk/programs.js';
import { notCheckedOut, ReadOnlyError } from './failures.js';

/** A server that never answers must not stop `watch` for good. */
const TIMEOUT_MINUTES = 5;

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

/** Splits a command into its arguments. Quotes keep spaces. A backslash escapes nothing, so that Windows paths work. */
function splitCommand(command: string): string[] {
  if (/[/\\]/.test(command) && programAt(resolve(command))) return [command];
  const word = /(?:"[^"]*"|(?<!\S)'[^']*'|[^\s"])+/g;
  if (command.replace(word, '').trim())
    throw new AddrulesError(`The checkout command has a quote that is not closed: ${command}`);
  return (command.match(word) ?? []).map((quoted) => quoted.replace(/"([^"]*)"|^'([^']*)'/g, '$1$2'));
}

interface CheckoutResult {
  /** How the command failed, as the end of a sentence. It is absent if the command succeeded. */
  readonly failure?: string;
  readonly output?: string;
}

async function runCheckout(root: string, command: string, files: string[]): Promise<CheckoutResult> {
  const [name = '', ...args] = splitCommand(command);
  const isPath = /[/\\]/.test(name);
  const program = isPath ? programAt(resolve(name)) : findProgram(name);
  if (!program)
    return { failure: `could not start, because the program ${name} was not found${isPath ? '' : ' on the PATH'}` };
  if (process.platform === 'win32' && /\.(?:cmd|bat)$/i.test(program))
    return { failure: 'could not start, because a batch file needs a shell, and addrules does not use one' };

  const paths = files.map((file) => (file.startsWith('-') ? `./${file}` : normalize(file)));
  // p4 takes its folder from PWD, and not from the working folder of its process.
  const options = { cwd: root, env: { ...process.env, PWD: root }, windowsHide: true, maxBuffer: Infinity };
  return new Promise<CheckoutResult>((done) => {
    const timeout = TIMEOUT_MINUTES * 60_000;
    const child = execFile(program, [...args, ...paths], { ...options, timeout }, (error, stdout, stderr) => {
      const output = `${stderr}\n${stdout}`.trim().replace(/\s*\n\s*/g, ' ');
      if (!error) done({ output });
      else if (error.killed) done({ output, failure: `did not finish in ${TIMEOUT_MINUTES} minutes` });
      else if (typeof error.code === 'string') done({ failure: `could not start (${error.code})` });
      else done({ output, failure: `failed (${error.signal ?? `exit code ${error.code}`})` });
    });
    // With its input closed, a prompt for a password fails at once and does not hang.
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

/**
 * The files that have the read-only flag. The system would not stop us, because a rename ignores the flag and so does
 * root. But Perforce uses it to say that a file is not checked out.
 */
export function readOnlyAmong(root: string, files: readonly string[]): string[] {
  return [...new Set(files)].filter((file) => {
    try {
      return (statSync(resolve(root, file)).mode & 0o200) === 0;
    } catch {
      // The file is new, or it has a problem that the write will report.
      return false;
    }
  });
}

/**
 * Checks out the files that are read-only, with as few runs of the command as possible. Throws if one stays read-only.
 */
export async function makeWritable({ root, checkout }: Workspace, files: readonly string[]): Promise<void> {
  const readOnly = readOnlyAmong(root, files);
  if (readOnly.length === 0) return;
  if (!checkout || !splitCommand(checkout)[0]) throw notCheckedOut(readOnly);
  for (const batch of inBatches(checkout, readOnly)) {
    const { failure, output } = await runCheckout(root, checkout, batch);
    const leftInBatch = readOnlyAmong(root, batch);
    if (!failure && leftInBatch.length === 0) continue;
    const problem = failure ?? `did not make ${leftInBatch.length === 1 ? 'it' : 'them'} writable`;
    const outputText = output ? `. It printed: ${output.replace(/\.$/, '')}` : '';
    const stillReadOnly = readOnlyAmong(root, readOnly);
    throw new ReadOnlyError(
      stillReadOnly.length > 0 ? stillReadOnly : readOnly,
      `the checkout command "${checkout}" ${problem}${outputText}. Fix the problem`,
    );
  }
}
