import { readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { AddrulesError } from '../../pure/base/errors.js';
import { isCheckoutOf } from './blob-id.js';
import { type Repository, spawnGit } from './repository.js';

export interface FileDiff {
  /** Relative to the project. */
  readonly file: string;
  /** Object ids, or null on the side that lacks the file. */
  readonly before: string | null;
  readonly after: string | null;
  /**
   * Whether it is a submodule or a symbolic link, whose files git does not list. For a deleted path, whether it was
   * one.
   */
  readonly opaque: boolean;
}

/** Each file that differs from a commit, relative to the project, with its blob in that commit; null if it was not there. */
export type ChangedFiles = Map<string, string | null>;

const RAW_DIFF = ['-z', '--raw', '--no-abbrev', '--no-renames', '--relative'];
const WITH_SUBMODULES = '--ignore-submodules=none';

function parseRawDiff(output: Buffer): FileDiff[] {
  const diffs: FileDiff[] = [];
  const fields = output.toString().split('\0');
  for (let i = 0; i + 1 < fields.length; i += 2) {
    const [oldMode = '', newMode = '', before = '', after = '', status] = (fields[i] as string).slice(1).split(' ');
    const file = fields[i + 1] as string;
    if (status === 'U')
      throw new AddrulesError('this file has an unresolved merge conflict. Resolve it, and stage the result.', {
        file,
      });
    const opaque = !(status === 'D' ? oldMode : newMode).startsWith('100');
    diffs.push({ file, before: status === 'A' ? null : before, after: status === 'D' ? null : after, opaque });
  }
  return diffs;
}

/** Submodules and links are left out. Their files are read from the disk, for the earlier snapshot too. */
export function changedFiles(diffs: readonly FileDiff[]): ChangedFiles {
  return new Map(diffs.filter(({ opaque }) => !opaque).map(({ file, before }) => [file, before]));
}

/** The submodules and links that are new or point elsewhere. */
export function changedSubmodulesAndLinks(diffs: readonly FileDiff[]): string[] {
  return diffs.flatMap(({ file, opaque, after }) => (opaque && after ? file : []));
}

export function committedDiff(repository: Repository, from: string, to: string): FileDiff[] {
  return parseRawDiff(repository.run(['diff-tree', '-r', ...RAW_DIFF, WITH_SUBMODULES, from, to, '--']));
}

/** The files that each commit after `base` adds, oldest first. */
export function additionsSince(repository: Repository, base: string): FileDiff[] {
  const input = repository.run(['rev-list', '--reverse', '--topo-order', `${base}..HEAD`, '--']);
  const diffTree = ['diff-tree', '--stdin', '-r', '--no-commit-id', '--diff-filter=A', ...RAW_DIFF];
  return input.length > 0 ? parseRawDiff(repository.run(diffTree, { input })) : [];
}

/** The differences between a commit and git's index. */
export async function stagedDiff(repository: Repository, commit: string): Promise<FileDiff[]> {
  return parseRawDiff(
    await repository.start([
      'diff-index',
      '--cached',
      '--ita-invisible-in-index',
      ...RAW_DIFF,
      WITH_SUBMODULES,
      commit,
      '--',
    ]),
  );
}

function isLinkTo(id: string, path: string): boolean {
  try {
    return isCheckoutOf(id, readlinkSync(path, 'buffer'));
  } catch {
    return false;
  }
}

/**
 * Git lists every file whose time differs from that in the index, with an id of zeros. This removes the files that were
 * only touched or copied and still have the same content.
 */
function withoutUnchangedFiles({ root, top, prefix }: Repository, diffs: readonly FileDiff[]): FileDiff[] {
  const unhashed = diffs.filter(({ before, after }) => before && /^0+$/.test(after ?? ''));
  const files = unhashed.filter(({ opaque }) => !opaque);
  // A file that gets no id counts as changed.
  const ids = hashFiles(
    top,
    files.map(({ file }) => prefix + file),
  );
  const unchanged = new Set([
    ...files.filter(({ before }, i) => before === ids[i]),
    ...unhashed.filter(({ file, before, opaque }) => opaque && isLinkTo(before as string, join(root, file))),
  ]);
  return diffs.filter((diff) => !unchanged.has(diff));
}

/**
 * The differences between a commit and the working folder, including untracked files. Files that git ignores or that
 * are outside a sparse checkout do not count. By default, neither does uncommitted work in a submodule.
 */
export async function workingDiff(
  repository: Repository,
  commit: string,
  ignoreSubmodules: 'dirty' | 'none' = 'dirty',
): Promise<FileDiff[]> {
  const [diff, untracked] = await Promise.all([
    // "git diff" would write the index anew, whatever GIT_OPTIONAL_LOCKS says.
    repository.start(['diff-index', ...RAW_DIFF, `--ignore-submodules=${ignoreSubmodules}`, commit, '--']),
    repository.start(['ls-files', '-z', '--others', '--exclude-standard']),
  ]);
  const diffs = withoutUnchangedFiles(repository, parseRawDiff(diff));
  const known = new Set(diffs.map(({ file }) => file));
  const added = untracked
    .toString()
    .split('\0')
    .filter((file) => file && !known.has(file));
  // A file on disk has no object id yet.
  return diffs.concat(added.map((file) => ({ file, before: null, after: '0', opaque: false })));
}

/** The blob id of each file on disk. Git stops at a file that it cannot read, so the list may be too short. */
function hashFiles(top: string, files: readonly string[]): string[] {
  if (files.length === 0) return [];
  const quotedLine = (file: string): string => `"${file.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"\n`;
  const { stdout } = spawnGit(top, ['hash-object', '--stdin-paths'], { input: files.map(quotedLine).join('') });
  return stdout.toString().split('\n');
}
