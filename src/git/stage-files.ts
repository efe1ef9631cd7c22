import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { FileWrite } from '../plan/file-writes.js';
import type { Repository } from './repository.js';

/** "mode id" of each file that an index has. */
function indexEntries(
  repository: Repository,
  files: ReadonlySet<string>,
  env?: NodeJS.ProcessEnv,
): Map<string, string> {
  const records = repository.run(['ls-files', '-z', '--stage'], { env }).toString().split('\0');
  const pairs = records.map(
    (record) => [record.slice(record.indexOf('\t') + 1), record.slice(0, record.indexOf('\t') - 2)] as const,
  );
  return new Map(pairs.filter(([file]) => files.has(file)));
}

/** Stores the files' bytes in git, and gives the function that puts them in the index. The working folder is not read. */
export function prepareStaging(repository: Repository, writes: readonly FileWrite[]): () => void {
  const final = new Map(writes.map(({ file, bytes }) => [file, bytes]));
  const files = new Set(final.keys());
  const before = indexEntries(repository, files);
  const lines = [...final].map(([file, input]) => {
    // The bytes are already as git keeps them, unless a filter such as LFS stands in between.
    const filtered = !/: (?:unspecified|unset)$/.test(repository.ask('check-attr', 'filter', '--', file) ?? ': unset');
    const id = repository
      .run(['hash-object', '-w', '--stdin', filtered ? `--path=${file}` : '--no-filters'], { input })
      .toString()
      .trim();
    return { file, line: `${before.get(file)?.split(' ')[0] ?? '100644'} ${id}\t${repository.prefix}${file}\0` };
  });
  const update = (own: typeof lines, env?: NodeJS.ProcessEnv): void =>
    void repository.run(['update-index', '-z', '--index-info'], { input: own.map(({ line }) => line).join(''), env });

  return () => {
    update(lines);
    // "git commit PATH" commits a temporary index, while the real one waits in index.lock. Left behind, it would undo the fix.
    if (!basename(process.env.GIT_INDEX_FILE ?? '').startsWith('next-index-')) return;
    const env = { GIT_INDEX_FILE: `${repository.ask('rev-parse', '--absolute-git-dir')}/index.lock` };
    if (!existsSync(env.GIT_INDEX_FILE)) return;
    const real = indexEntries(repository, files, env);
    update(
      lines.filter(({ file }) => real.get(file) === before.get(file)),
      env,
    );
  };
}
