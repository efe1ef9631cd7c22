// The mistakes that people often make in patterns, each with its fix.
import type { PATTERN_KEYS } from '../rules/rule-spec.js';

/** A pattern or an exclude, with the key under which it is written. */
export interface Spelling {
  readonly key: (typeof PATTERN_KEYS)[number] | 'exclude';
  readonly text: string;
  readonly ignoreCase?: boolean;
}

interface Typo {
  /** The keys under which this mistake can be made. */
  readonly keys: readonly Spelling['key'][];
  /** Tells the user why the pattern does not work. */
  readonly cause: string;
  /** Returns the fixed text, or a spelling if the key must change too. Text without this mistake stays the same. */
  fix(text: string, key: Spelling['key']): string | Spelling;
}

const GLOBS = ['glob', 'exclude'] as const;
const ALL_BUT_REGEX = ['wildcard', ...GLOBS] as const;
/** ".*" after a name does not count, because there it means any extension, as in "*_old.*". */
const LIKE_A_REGEX = /(?:^|[/(])\.[*+]|\\\.|^\^|\$$|\(\?|\|/;
/** Several patterns in one string, as in "*.png, *.jpg". */
export const SEVERAL_PATTERNS = /^[^{]*(?:[,;|]|\s\*\.)/;
const ROOTED = /^(?:Assets|Packages)(?:\/|$)|^\*\*|^\//i;
const WHOLE_PATH_CAUSE = 'a pattern must match the whole path, which starts with "Assets/"';
const START_AT_ASSETS_CAUSE = 'paths start at "Assets", with no "/" or folder before it';
export const CHOICES_CAUSE = 'choices must be in braces, separated by commas without spaces';

/** Fixes the spaces and separators between choices, both in "{a,b}" and in "@(a|b)". */
export function fixChoices(text: string): string {
  const expectedClosers: string[] = [];
  return text
    .replace(/(?<![@+*?!])\(([^()]*\|[^()]*)\)/g, '{$1}')
    .replace(/(?:\{|[@+*?!]\()\s*|\s*[})]|\s*[,;|]\s*/g, (written) => {
      const mark = written.trim();
      const closer = expectedClosers.at(-1);
      if (/[{(]/.test(mark)) {
        expectedClosers.push(mark === '{' ? '}' : ')');
        return mark;
      }
      if (mark === closer) {
        expectedClosers.pop();
        return mark;
      }
      if (closer === '}' && mark !== ')') return ',';
      if (closer === ')' && mark === '|') return mark;
      return written;
    });
}

/** Makes a pattern for a folder match what is in the folder. */
function withContents(text: string, key: Spelling['key']): string {
  const folder = text.replace(/\/+$/, '');
  // "Assets/UI/*/" is no mistake: it is the way to match only folders.
  if (/(?:^|\/)\**$/.test(folder)) return text;
  if (key === 'wildcard') return /[*?]/.test(folder) ? `${folder}/*` : text;
  return `${key === 'exclude' && !folder.includes('/') ? '**/' : ''}${folder}/**`;
}

/** Rewrites a glob whose author expected "*" to match across folders. */
function acrossFolders(text: string): string {
  const names = text.split('/');
  const widened = names.map((name, i) => {
    if (name === '*' || name === '**') return '**';
    const start = name.startsWith('*') ? `**/${name.replace(/^\*+/, '*')}` : name;
    return name.endsWith('*') && i < names.length - 1 ? `${start}/**` : start;
  });
  return widened.join('/').replace(/(?:\*\*\/)+(?=\*\*)/g, '');
}

/** The fixes are tried in this order, and each also works on the results of those before it. */
export const TYPOS: readonly Typo[] = [
  {
    keys: [...ALL_BUT_REGEX, 'regex'],
    cause: 'curly quotes, and spaces at the start or end, count as part of the pattern',
    fix: (text) => text.replace(/^[\s\p{Cf}\u2018-\u201f]+|[\s\p{Cf}\u2018-\u201f]+$/gu, ''),
  },
  { keys: GLOBS, cause: CHOICES_CAUSE, fix: fixChoices },
  {
    keys: ['wildcard', 'glob'],
    cause: 'the pattern is written as a regular expression',
    fix: (text) => (LIKE_A_REGEX.test(text) ? { key: 'regex', text } : text),
  },
  {
    keys: ['exclude'],
    cause: 'an exclude is a glob, not a regular expression',
    fix: (text) => (LIKE_A_REGEX.test(text) ? text.replace(/\.[*+]/g, '*').replace(/^\^|\$$|\\(?=\.)/g, '') : text),
  },
  {
    keys: ['regex'],
    cause: 'the pattern is written as a wildcard',
    fix: (text) => (text.includes('/*') ? { key: 'wildcard', text } : text),
  },
  {
    keys: ['wildcard'],
    cause: 'braces, brackets and "**" work in a glob, but not in a wildcard',
    fix: (text) => (/\{.*\}|\[.*\]|\*\*/.test(text) ? { key: 'glob', text } : text),
  },
  {
    keys: ['exclude'],
    cause: 'a comma, bar or space does not separate two patterns',
    fix: (text) => (SEVERAL_PATTERNS.test(text) ? `{${text.split(/\s*[,;|]\s*|\s+(?=\*\.)/).join()}}` : text),
  },
  {
    keys: [...ALL_BUT_REGEX, 'regex'],
    cause: 'folders are separated by "/" on every system',
    fix: (text, key) => text.replace(key === 'regex' ? /\\\\/g : /\\+/g, '/'),
  },
  {
    keys: GLOBS,
    cause: 'brackets mean "one of these characters"',
    fix: (text) => text.replace(/(?<=^|\/)\[(?=[\p{L} ]{3,}\])/gu, '[[]'),
  },
  {
    keys: ALL_BUT_REGEX,
    cause: START_AT_ASSETS_CAUSE,
    fix: (text) => text.replace(/^[^*]*?\/(?=(?:Assets|Packages)\b)|^\/+/i, ''),
  },
  {
    keys: ['regex'],
    cause: START_AT_ASSETS_CAUSE,
    fix: (text) => text.replace(/^(\^?)(?:\\?\.)?\\?\/(?=Assets|Packages)/i, '$1'),
  },
  { keys: ['regex'], cause: WHOLE_PATH_CAUSE, fix: (text) => text.replace(/^\^(?!Assets|Packages)\/?/i, '^Assets/') },
  {
    keys: ALL_BUT_REGEX,
    cause: 'an extension needs "*" before it',
    fix: (text) => text.replace(/^\.\w+$/, '*$&'),
  },
  {
    keys: ['wildcard', 'glob'],
    cause: WHOLE_PATH_CAUSE,
    fix: (text) => (ROOTED.test(text) || text.startsWith('*') ? text : `Assets/${text}`),
  },
  {
    keys: ALL_BUT_REGEX,
    cause: WHOLE_PATH_CAUSE,
    fix(text, key) {
      if (ROOTED.test(text) || text.startsWith('*') || (key === 'exclude' && !/\/./.test(text))) return text;
      return `${key === 'wildcard' ? '*' : '**'}/${text.replace(/^\.\//, '')}`;
    },
  },
  { keys: GLOBS, cause: 'in a glob, "*" does not match subfolders', fix: acrossFolders },
  {
    keys: ALL_BUT_REGEX,
    cause: 'the name of a folder matches only the folder, not the files in it',
    fix: withContents,
  },
  {
    keys: ['regex'],
    cause: '"$" ends the match at the folder, so the files in it do not match',
    fix: (text) => text.replace(/(?<=\w)\/?\$$/, '/'),
  },
];
