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
  /** It is a submodule or a symbolic link now, or was one until it went. */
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
      throw new AddrulesError('it has an unresolved merge conflict. Resolve it, and stage the result.', { file });
    const opaque = !(status === 'D' ? oldMode : newMode).startsWith('100');
    diffs.push({ file, before: status === 'A' ? null : before, after: status === 'D' ? null : after, opaque });
  }
  return diffs;
}

/** What lies in a submodule or behind a link is taken from the disk, then as now. */
export function changedFiles(diffs: readonly FileDiff[]): ChangedFiles {
  return new Map(diffs.filter(({ opaque }) => !opaque).map(({ file, before }) => [file, before]));
}

/** The submodules and links that are new or point elsewhere. */
export function changedOpaque(diffs: readonly FileDiff[]): string[] {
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

/** What the index changes. */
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

/** Git lists, with an id of zeros, each file whose time differs from the index's. Some were only touched or copied. */
function withoutTouched({ root, top, prefix }: Repository, diffs: readonly FileDiff[]): FileDiff[] {
  const unread = diffs.filter(({ before, after }) => before && /^0+$/.test(after ?? ''));
  const files = unread.filter(({ opaque }) => !opaque);
  const lineFor = ({ file }: FileDiff): string =>
    `"${(prefix + file).replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"\n`;
  // Git stops at a file that it cannot read. That one and the rest then count as changed.
  const ids =
    files.length > 0
      ? spawnGit(top, ['hash-object', '--stdin-paths'], { input: files.map(lineFor).join('') })
          .stdout.toString()
          .split('\n')
      : [];
  const same = new Set([
    ...files.filter(({ before }, i) => before === ids[i]),
    ...unread.filter(({ file, before, opaque }) => opaque && isLinkTo(before as string, join(root, file))),
  ]);
  return diffs.filter((diff) => !same.has(diff));
}

/**
 * What the working folder changes, untracked files included. Git-ignored files and those outside a sparse checkout are no
 * change, nor by default is uncommitted work in a submodule.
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
  const diffs = withoutTouched(repository, parseRawDiff(diff));
  const known = new Set(diffs.map(({ file }) => file));
  const added = untracked
    .toString()
    .split('\0')
    .filter((file) => file && !known.has(file));
  // A file on disk has no object id yet.
  return diffs.concat(added.map((file) => ({ file, before: null, after: '0', opaque: false })));
}
