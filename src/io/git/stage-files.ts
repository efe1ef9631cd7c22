import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { FileWrite } from '../../pure/plan/result/file-writes.js';
import type { Repository } from './repository.js';

interface IndexEntry {
  /** The status letter that "git ls-files -v" prints. */
  readonly tag: string;
  readonly mode: string;
  readonly id: string;
}

type IndexEntries = ReadonlyMap<string, IndexEntry>;

function indexEntries(
  repository: Repository,
  files: IndexEntries | ReadonlySet<string>,
  env?: NodeJS.ProcessEnv,
): IndexEntries {
  const entries = new Map<string, IndexEntry>();
  for (const record of repository.run(['ls-files', '-z', '-v', '--stage'], { env }).toString().split('\0')) {
    const file = record.slice(record.indexOf('\t') + 1);
    if (!files.has(file)) continue;
    const [tag = '', mode = '', id = ''] = record.split(' ');
    entries.set(file, { tag, mode, id });
  }
  return entries;
}

function setEntries(repository: Repository, entries: readonly [string, IndexEntry][], env?: NodeJS.ProcessEnv): void {
  const input = entries.map(([file, { mode, id }]) => `${mode} ${id}\t${repository.prefix}${file}\0`).join('');
  repository.run(['update-index', '-z', '--index-info'], { input, env });
  // Updating an entry clears the flags that keep a user's private edits out of commits, so they are set again.
  for (const [flag, tags] of Object.entries({ '--skip-worktree': /[Ss]/, '--assume-unchanged': /[a-z]/ })) {
    const marked = entries.flatMap(([file, { tag }]) => (tags.test(tag) ? `${file}\0` : []));
    if (marked.length > 0) repository.run(['update-index', flag, '-z', '--stdin'], { input: marked.join(''), env });
  }
}

function storeBlob(repository: Repository, file: string, input: Buffer | undefined): string {
  // The bytes are already in the form that git stores, unless the file has a filter such as Git LFS.
  const attribute = repository.run(['check-attr', 'filter', '--', file]).toString().trim();
  const filtered = !/: (?:unspecified|unset)$/.test(attribute);
  return repository
    .run(['hash-object', '-w', '--stdin', filtered ? `--path=${file}` : '--no-filters'], { input })
    .toString()
    .trim();
}

/**
 * Puts the writes in git's index, without reading the working folder, and then runs `afterStaging`. If that fails, the
 * index is restored.
 */
export async function stageWrites(
  repository: Repository,
  writes: readonly FileWrite[],
  afterStaging: () => Promise<unknown>,
): Promise<void> {
  const finalBytes = new Map(writes.map(({ file, bytes }) => [file, bytes]));
  const before = indexEntries(repository, new Set(finalBytes.keys()));
  const after = [...finalBytes].map(([file, bytes]): [string, IndexEntry] => [
    file,
    { tag: 'H', mode: '100644', ...before.get(file), id: storeBlob(repository, file, bytes) },
  ]);
  setEntries(repository, after);
  try {
    await afterStaging();
  } catch (error) {
    // The mode 0 takes a file out of the index.
    setEntries(
      repository,
      after.map(([file, entry]) => [file, before.get(file) ?? { ...entry, mode: '0' }]),
    );
    throw error;
  }

  updateLockedIndex(repository, before, after);
}

/**
 * "git commit PATH" commits a temporary index, while the real one waits in index.lock. The real one needs the writes
 * too, or the next commit would undo them. A file that has other staged content there is not changed.
 */
function updateLockedIndex(repository: Repository, before: IndexEntries, after: readonly [string, IndexEntry][]): void {
  if (!basename(process.env.GIT_INDEX_FILE ?? '').startsWith('next-index-')) return;
  const env = { GIT_INDEX_FILE: `${repository.gitFolder}/index.lock` };
  if (!existsSync(env.GIT_INDEX_FILE)) return;
  const lockedEntries = indexEntries(repository, new Map(after), env);
  const sameInBoth = after.filter(([file]) => lockedEntries.get(file)?.id === before.get(file)?.id);
  setEntries(
    repository,
    sameInBoth.map(([file, entry]) => [file, { ...entry, tag: lockedEntries.get(file)?.tag ?? entry.tag }]),
    env,
  );
}
