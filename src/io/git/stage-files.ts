import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { FileWrite } from '../../pure/plan/file-writes.js';
import type { Repository } from './repository.js';

interface IndexEntry {
  /** The letter of "git ls-files -v". */
  readonly tag: string;
  readonly mode: string;
  readonly id: string;
}

type Entries = ReadonlyMap<string, IndexEntry>;

function indexEntries(repository: Repository, files: Entries | ReadonlySet<string>, env?: NodeJS.ProcessEnv): Entries {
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
  // That clears the marks by which people keep private edits out of their commits.
  for (const [flag, tags] of Object.entries({ '--skip-worktree': /[Ss]/, '--assume-unchanged': /[a-z]/ })) {
    const marked = entries.flatMap(([file, { tag }]) => (tags.test(tag) ? `${file}\0` : []));
    if (marked.length > 0) repository.run(['update-index', flag, '-z', '--stdin'], { input: marked.join(''), env });
  }
}

function storeBlob(repository: Repository, file: string, input: Buffer | undefined): string {
  // The bytes are already as git keeps them, unless a filter such as LFS stands in between.
  const attribute = repository.run(['check-attr', 'filter', '--', file]).toString().trim();
  const filtered = !/: (?:unspecified|unset)$/.test(attribute);
  return repository
    .run(['hash-object', '-w', '--stdin', filtered ? `--path=${file}` : '--no-filters'], { input })
    .toString()
    .trim();
}

/** Puts the writes in the index, without reading the working folder, and runs `then`. If that fails, it takes them back. */
export async function stageWrites(
  repository: Repository,
  writes: readonly FileWrite[],
  then: () => Promise<unknown>,
): Promise<void> {
  const final = new Map(writes.map(({ file, bytes }) => [file, bytes]));
  const before = indexEntries(repository, new Set(final.keys()));
  const after = [...final].map(([file, bytes]): [string, IndexEntry] => [
    file,
    { tag: 'H', mode: '100644', ...before.get(file), id: storeBlob(repository, file, bytes) },
  ]);
  setEntries(repository, after);
  try {
    await then();
  } catch (error) {
    // The mode 0 takes a file out of the index.
    setEntries(
      repository,
      after.map(([file, own]) => [file, before.get(file) ?? { ...own, mode: '0' }]),
    );
    throw error;
  }

  // "git commit PATH" commits a temporary index, while the real one waits in index.lock. Left behind, it would undo the fix.
  if (!basename(process.env.GIT_INDEX_FILE ?? '').startsWith('next-index-')) return;
  const env = { GIT_INDEX_FILE: `${repository.gitFolder}/index.lock` };
  if (!existsSync(env.GIT_INDEX_FILE)) return;
  const real = indexEntries(repository, new Map(after), env);
  const alike = after.filter(([file]) => real.get(file)?.id === before.get(file)?.id);
  setEntries(
    repository,
    alike.map(([file, own]) => [file, { ...own, tag: real.get(file)?.tag ?? own.tag }]),
    env,
  );
}
