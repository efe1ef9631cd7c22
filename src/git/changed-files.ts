import type { Repository } from './repository.js';

/** Each file that differs from a commit, relative to the project, with its blob in that commit; null if it was not there. */
export type ChangedFiles = Map<string, string | null>;

const RAW_DIFF = ['-z', '--raw', '--no-abbrev', '--no-renames', '--relative', '--ignore-submodules'];

function parseRawDiff(output: Buffer): ChangedFiles {
  const changed: ChangedFiles = new Map();
  const fields = output.toString().split('\0');
  for (let i = 0; i + 1 < fields.length; i += 2) {
    const [, , oldBlob = ''] = (fields[i] as string).split(' ');
    changed.set(fields[i + 1] as string, /^0+$/.test(oldBlob) ? null : oldBlob);
  }
  return changed;
}

/** What the index changes. */
export async function stagedFiles(repository: Repository, commit: string): Promise<ChangedFiles> {
  return parseRawDiff(
    await repository.start(['diff-index', '--cached', '--ita-invisible-in-index', ...RAW_DIFF, commit, '--']),
  );
}

/** What the working folder changes, untracked files included. Git-ignored files and those outside a sparse checkout are no change. */
export async function workingFiles(repository: Repository, commit: string): Promise<ChangedFiles> {
  const [diff, untracked] = await Promise.all([
    repository.start(['diff', '--no-ext-diff', ...RAW_DIFF, commit, '--']),
    repository.start(['ls-files', '-z', '--others', '--exclude-standard']),
  ]);
  const changed = parseRawDiff(diff);
  for (const file of untracked.toString().split('\0')) if (file && !changed.has(file)) changed.set(file, null);
  return changed;
}
