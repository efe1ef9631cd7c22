// Wildcards and globs.
import { Minimatch } from 'minimatch';
import { nfc } from '../base/text.js';
import type { RegexMatch } from './dotnet-regex/index.js';

export interface Pattern {
  /** Text that every matching path starts with, or ''. */
  readonly prefix: string;
  /** Text that every matching path contains, or ''. */
  readonly required: string;
  match(path: string, folder: boolean): RegexMatch | undefined;
}

export type PathTest = (path: string, folder: boolean) => boolean;

export function patternFrom(test: PathTest, prefix = '', required = ''): Pattern {
  return {
    prefix,
    required,
    match: (path, folder) => (test(path, folder) ? { index: 0, group: () => path } : undefined),
  };
}

/** The source of a RegExp for a wildcard, without anchors. `anyCharacter` is the source that matches one character. */
export function wildcardSource(wildcard: string, anyCharacter = '[^]'): string {
  return wildcard.replace(/\*+|\?|[\\^$.|+()[\]{}]/g, (token) => {
    if (token.startsWith('*')) return `${anyCharacter}*`;
    return token === '?' ? anyCharacter : `\\${token}`;
  });
}

/** A wildcard's literal start, and its longest literal run. */
export function wildcardLiterals(wildcard: string): [prefix: string, required: string] {
  const runs = wildcard.split(/[*?]/);
  return [runs[0] as string, runs.reduce((longest, run) => (run.length > longest.length ? run : longest))];
}

export function wildcardPattern(written: string, ignoreCase: boolean): Pattern {
  const wildcard = nfc(written)
    .replaceAll('\\', '/')
    .replace(/^\.\//, '')
    .replace(/(?<!\/)\/+$/, '');
  // A wildcard without * or ? names a file or a folder, and also matches everything in that folder.
  const beneath = /[*?]/.test(wildcard) ? '' : '(?:/[^]*)?';
  const regex = new RegExp(`^${wildcardSource(wildcard)}${beneath}$`, ignoreCase ? 'iu' : 'u');
  return patternFrom((path) => regex.test(path), ...(ignoreCase ? [] : wildcardLiterals(wildcard)));
}

/** For `owns`. Group names are not paths, so a bare name matches only itself. */
export function nameWildcard(wildcard: string): RegExp {
  return new RegExp(`^${wildcardSource(nfc(wildcard))}$`, 'u');
}

interface GlobOptions {
  readonly ignoreCase?: boolean;
  /** A final `/**` matches the folder itself too. */
  readonly withFolder?: boolean;
  /** A glob without a slash is matched against the file name. */
  readonly byName?: boolean;
}

export function globPattern(written: string, { ignoreCase = false, withFolder, byName = false }: GlobOptions): Pattern {
  // A backslash is minimatch's escape, but in "Assets\UI\*" it can only be a Windows separator.
  const slashed = /^(?:Assets|Packages|\*\*)\\/i.test(written) ? written.replaceAll('\\', '/') : written;
  const glob = nfc(slashed).replace(/^\.\//, '');
  const options = { dot: true, nocomment: true, nocase: ignoreCase, matchBase: byName, platform: 'linux' } as const;
  const matcher = new Minimatch(glob, options);
  // With a final slash, a folder's path also matches "folder/**" and "folder/".
  const slashFolders = glob.endsWith('/') || (withFolder && /\/\*\*(?:[,}]|$)/.test(glob));
  const test: PathTest = (path, folder) => matcher.match(folder && slashFolders ? `${path}/` : path);

  const literal = /^[^*?[\]{}()!+@\\]*/.exec(glob)?.[0] ?? '';
  const hasLiteralPrefix = !ignoreCase && !/\/\/|\.\.|\/\.\//.test(glob) && (!byName || glob.includes('/'));
  return patternFrom(test, hasLiteralPrefix ? literal.replace(/\/$/, '') : '');
}

/** For `exclude` and `ignore`. */
export function anyGlob(globs: readonly string[], ignoreCase = false): PathTest {
  const patterns = globs.map((glob) => globPattern(glob, { ignoreCase, withFolder: true, byName: true }));
  return (path, folder) => patterns.some((pattern) => path.startsWith(pattern.prefix) && pattern.match(path, folder));
}
