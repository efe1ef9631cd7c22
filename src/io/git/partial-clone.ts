// A partial clone ("git clone --filter=blob:none") downloads a blob when it is first read, with one fetch for each.
import { join } from 'node:path';
import { namesIn } from '../disk/find-root.js';
import { type Repository, spawnGit } from './repository.js';

/** The remotes that git may download missing objects from. An ordinary clone has none. */
export function promisorRemotes(repository: Repository): string[] {
  const settings = repository.ask('config', '--get-regexp', '^(remote\\..*\\.promisor|extensions\\.partialclone)$');
  const lines = (settings ?? '').matchAll(/^remote\.(.*)\.promisor true$|^extensions\.partialclone (.*)$/gm);
  return [...new Set(Array.from(lines, ([, marked, named]) => (marked ?? named) as string))];
}

/** This runs before every read, so it looks at the disk and does not start git. */
function hasPromisorPacks(repository: Repository): boolean {
  return namesIn(join(repository.commonFolder(), 'objects', 'pack')).some((name) => name.endsWith('.promisor'));
}

function missingAmong(repository: Repository, ids: readonly string[]): string[] {
  // With --missing, rev-list downloads nothing. It lists the objects that are here.
  const args = ['rev-list', '--objects', '--no-walk', '--missing=allow-any', '--ignore-missing', '--stdin'];
  const output = spawnGit(repository.root, args, { input: `${ids.join('\n')}\n` }).stdout.toString();
  const present = new Set(output.match(/^\w+/gm));
  return ids.filter((id) => !present.has(id));
}

/** Downloads the missing blobs in one fetch. If that fails, the read that follows reports git's reason. */
export function fetchMissingBlobs(repository: Repository, names: readonly string[]): void {
  if (names.length < 2 || !hasPromisorPacks(repository)) return;
  const ids = [...new Set(names)].filter((name) => /^[0-9a-f]+$/.test(name));
  const missing = missingAmong(repository, ids);
  if (missing.length === 0) return;
  // These are the options with which git fetches a missing object itself. They change no ref.
  const options = ['--no-tags', '--no-write-fetch-head', '--recurse-submodules=no', '--filter=blob:none', '--stdin'];
  for (const remote of promisorRemotes(repository)) {
    const args = ['-c', 'fetch.negotiationAlgorithm=noop', 'fetch', ...options, '--', remote];
    if (spawnGit(repository.root, args, { input: `${missing.join('\n')}\n` }).status === 0) return;
  }
}
