import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { AddrulesError, errorCode, errorMessage } from '../../pure/base/errors.js';
import { namesIn } from '../disk/find-root.js';
import { findProgram } from '../disk/programs.js';

const MAX_OUTPUT = 2 ** 31 - 1;

/** Git could not answer. This says nothing about the project, so a caller must never treat it as the answer "no". */
export class GitError extends AddrulesError {}

/** Whether a repository lies at or above the folder. It does not ask git, which may be missing or may refuse. */
export function isInWorkTree(folder: string): boolean {
  const marker = join(folder, '.git');
  if (existsSync(marker) && (statSync(marker).isFile() || namesIn(marker).length > 0)) return true;
  return dirname(folder) !== folder && isInWorkTree(dirname(folder));
}

/**
 * The environment for git. In a hook, git sets GIT_DIR without GIT_WORK_TREE. That makes the working folder the top of
 * the work tree, which is wrong for a command that runs in another folder, so GIT_DIR alone is removed. GIT_INDEX_FILE
 * is kept, because `git commit -a` and `git commit PATH` use it to name a temporary index.
 */
function gitEnvironment(): NodeJS.ProcessEnv {
  const { GIT_DIR, GIT_WORK_TREE, ...rest } = process.env;
  const explicit = GIT_DIR && GIT_WORK_TREE ? { GIT_DIR: resolve(GIT_DIR), GIT_WORK_TREE: resolve(GIT_WORK_TREE) } : {};
  const pathspecs = { GIT_LITERAL_PATHSPECS: '1', GIT_GLOB_PATHSPECS: '0', GIT_ICASE_PATHSPECS: '0' };
  return { ...rest, ...explicit, ...pathspecs, GIT_OPTIONAL_LOCKS: '0' };
}

function gitProgram(): string {
  const program = findProgram('git');
  if (!program) throw new GitError('git was not found. Install it, or add it to the PATH.');
  return program;
}

function cannotStartGit(error: unknown): GitError {
  return new GitError(`git could not be run: ${errorMessage(error)}`);
}

/** Git's whole message is kept, since its last lines often say how to fix the problem. */
function gitFailed(args: readonly string[], stderr: Buffer): GitError {
  const message = stderr.toString().trim();
  // Git translates its messages, but not the command that it suggests.
  const trustCommand = /^\s*(git config .*safe\.directory.*?)\s*$/m.exec(message)?.[1];
  if (trustCommand)
    return new GitError(
      `git refuses this repository because another user owns it ("dubious ownership"). Run "${trustCommand}" if you trust it.`,
    );
  return new GitError(`"git ${args[0]}" failed: ${message.replace(/\s*\n\s*/g, ' ') || 'it gave no reason'}`);
}

/** The commits that `git merge` names in the environment of its hooks and drivers. A rebase does not name any. */
export function commitsBeingMerged(): string[] {
  return Object.keys(process.env).flatMap((name) => /^GITHEAD_([0-9a-f]+)$/.exec(name)?.[1] ?? []);
}

export interface RunOptions {
  readonly input?: Buffer | string;
  readonly env?: NodeJS.ProcessEnv;
}

export function spawnGit(
  cwd: string,
  args: readonly string[],
  { input, env }: RunOptions = {},
): { status: number | null; stdout: Buffer; stderr: Buffer } {
  const result = spawnSync(gitProgram(), args, {
    cwd,
    input,
    env: { ...gitEnvironment(), ...env },
    maxBuffer: MAX_OUTPUT,
    windowsHide: true,
  });
  if (result.error && errorCode(result.error) !== 'EPIPE') throw cannotStartGit(result.error);
  return result;
}

/** Gives git's output, and throws if git fails. */
export function runGit(cwd: string, args: readonly string[], options?: RunOptions): Buffer {
  const { status, stdout, stderr } = spawnGit(cwd, args, options);
  if (status !== 0) throw gitFailed(args, stderr);
  return stdout;
}

/** The git work tree around a folder. Commands run in that folder, so their paths are relative to it. */
export class Repository {
  private constructor(
    readonly root: string,
    /** The top of the work tree. */
    readonly top: string,
    /** The folder's path from the top: '' or with a final slash. */
    readonly prefix: string,
    readonly gitFolder: string,
    private readonly sharedFolder: string,
    private readonly headCommit: string | undefined,
  ) {}

  static around(root: string): Repository {
    const { status, stdout, stderr } = spawnGit(root, [
      'rev-parse',
      '--show-toplevel',
      '--show-prefix',
      '--absolute-git-dir',
      '--git-common-dir',
      '--verify',
      '--quiet',
      'HEAD^{commit}',
    ]);
    // Exit code 1 means only that the repository has no commit yet.
    if (status !== 0 && status !== 1) {
      if (isInWorkTree(root)) throw gitFailed(['rev-parse'], stderr);
      throw new AddrulesError(
        `${root} is not in a git repository (${stderr.toString().trim().split('\n')[0]}). This command needs git. Run it in a clone of your project.`,
      );
    }
    const [top = '', prefix = '', gitFolder = '', shared = '', head] = stdout.toString().split('\n');
    return new Repository(root, resolve(top), prefix, gitFolder, resolve(top, prefix, shared), head || undefined);
  }

  run(args: readonly string[], options?: RunOptions): Buffer {
    return runGit(this.root, args, options);
  }

  /** Git's trimmed output, or undefined for exit code 1, with which git answers "no". Any other failure throws. */
  ask(...args: string[]): string | undefined {
    const { status, stdout, stderr } = spawnGit(this.root, args);
    if (status !== 0 && status !== 1) throw gitFailed(args, stderr);
    return status === 0 ? stdout.toString().trim() : undefined;
  }

  /** Like `run`, but asynchronous. */
  start(args: readonly string[]): Promise<Buffer> {
    return new Promise((resolvePromise, reject) => {
      const child = spawn(gitProgram(), args, {
        cwd: this.root,
        env: gitEnvironment(),
        stdio: ['ignore', 'pipe', 'pipe'],
        windowsHide: true,
      });
      const stdout: Buffer[] = [];
      const stderr: Buffer[] = [];
      child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
      child.stderr.on('data', (chunk: Buffer) => stderr.push(chunk));
      child.on('error', (error) => reject(cannotStartGit(error)));
      child.on('close', (status) =>
        status === 0 ? resolvePromise(Buffer.concat(stdout)) : reject(gitFailed(args, Buffer.concat(stderr))),
      );
    });
  }

  /** The absolute path of something in the git folder. It honours core.hooksPath and linked work trees. */
  gitPath(name: string): string {
    const path = this.run(['rev-parse', '--git-path', name]).toString().replace(/\n$/, '');
    // A ".." in git's answer is relative to the real folder, and `root` may be only a link to that folder.
    return resolve(this.top, this.prefix, path);
  }

  /** The git folder that linked work trees share. */
  commonFolder(): string {
    return this.sharedFolder;
  }

  /** Whether git ignores the file. A tracked file is never ignored. */
  ignores(file: string): boolean {
    const options = { input: `./${file}\0`, env: { GIT_LITERAL_PATHSPECS: '0' } };
    return spawnGit(this.root, ['check-ignore', '-q', '-z', '--stdin'], options).status === 0;
  }

  /** HEAD, or the empty tree before the first commit. */
  head(): string {
    return this.headCommit ?? this.emptyTree();
  }

  /**
   * The other parents of a merge that is being committed. Git writes MERGE_HEAD only when a merge stops. Before that,
   * they are only in the environment.
   */
  mergeHeads(): string[] {
    const file = join(this.gitFolder, 'MERGE_HEAD');
    return existsSync(file) ? (readFileSync(file, 'latin1').match(/^\w+/gm) ?? []) : commitsBeingMerged();
  }

  emptyTree(): string {
    return this.run(['hash-object', '-t', 'tree', '--stdin'], { input: '' }).toString().trim();
  }

  has(commit: string): boolean {
    return spawnGit(this.root, ['cat-file', '-e', `${commit}^{tree}`]).status === 0;
  }

  /** A name for a file's blob, for git commands that read one name from each line. */
  blobName(commit: string, file: string): string {
    const name = `${commit}:${this.prefix}${file}`;
    return /[\r\n]/.test(name) ? this.run(['rev-parse', name]).toString().trim() : name;
  }

  /** The commit that a ref names. Returns undefined if it does not name exactly one commit in this clone. */
  commitOf(ref: string): string | undefined {
    if (ref.startsWith('-')) return undefined;
    const { status, stdout } = spawnGit(this.root, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]);
    return status === 0 ? /^\w+(?=\s*$)/.exec(stdout.toString())?.[0] : undefined;
  }

  isShallow(): boolean {
    return this.ask('rev-parse', '--is-shallow-repository') === 'true';
  }

  mergeBase(ref: string): string {
    const commit = this.commitOf(ref);
    const base = commit && this.ask('merge-base', commit, 'HEAD');
    if (base) return base;
    const problem = commit
      ? `HEAD and "${ref}" have no common ancestor in this clone.`
      : `git cannot find the commit "${ref}".`;
    if (!this.isShallow()) throw new AddrulesError(`${problem} Check the name, or fetch it first.`);
    throw new AddrulesError(
      `${problem} This is a shallow clone, so older commits are missing, and often other branches too. In GitHub Actions, set "fetch-depth: 0" on actions/checkout. Elsewhere, run "git fetch --unshallow", and fetch the branch to compare with.`,
    );
  }
}
