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

function normalizeWildcard(written: string): string {
  return nfc(written)
    .replaceAll('\\', '/')
    .replace(/^\.\//, '')
    .replace(/(?<!\/)\/+$/, '');
}

/** How many literal folders a wildcard starts with. Without * or ?, all of it counts. */
export function wildcardFolderCount(written: string): number {
  const segments = normalizeWildcard(written).split('/');
  const firstOpen = segments.findIndex((segment) => /[*?]/.test(segment));
  return firstOpen === -1 ? segments.length : firstOpen;
}

export function wildcardPattern(written: string, ignoreCase: boolean): Pattern {
  const wildcard = normalizeWildcard(written);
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

function normalizeGlob(written: string): string {
  // A backslash is minimatch's escape, but in "Assets\UI\*" it can only be a Windows separator.
  const slashed = /^(?:Assets|Packages|\*\*)\\/i.test(written) ? written.replaceAll('\\', '/') : written;
  return nfc(slashed).replace(/^\.\//, '');
}

const MINIMATCH_OPTIONS = { dot: true, nocomment: true, platform: 'linux' } as const;

/** How many literal folders a glob starts with. With braces, only those count that all the alternatives share. */
export function globFolderCount(written: string): number {
  const { set: alternatives, negate } = new Minimatch(normalizeGlob(written), MINIMATCH_OPTIONS);
  const [first = []] = alternatives;
  if (negate) return 0;
  const firstOpen = first.findIndex(
    (segment, i) => typeof segment !== 'string' || alternatives.some((other) => other[i] !== segment),
  );
  return firstOpen === -1 ? first.length : firstOpen;
}

export function globPattern(written: string, { ignoreCase = false, withFolder, byName = false }: GlobOptions): Pattern {
  const glob = normalizeGlob(written);
  const matcher = new Minimatch(glob, { ...MINIMATCH_OPTIONS, nocase: ignoreCase, matchBase: byName });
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
