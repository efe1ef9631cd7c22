// What the author of a pattern that does nothing may have meant. Each guess is tried with the real matcher.
import { foldCase } from '../base/text.js';
import { anyGlob, type PathTest } from '../rules/patterns.js';
import { tryRule } from '../rules/rule-list.js';
import { patternKeyOf } from '../rules/rule-pattern.js';
import type { PATTERN_KEYS, RuleSpec } from '../rules/rule-spec.js';
import { buildRule, type Rule } from '../rules/rule.js';

export interface Spelling {
  readonly key: (typeof PATTERN_KEYS)[number] | 'exclude';
  readonly text: string;
  readonly ignoreCase?: boolean;
}

export interface Respelling extends Spelling {
  /** Why the written one does not work, each as a clause. */
  readonly causes: readonly string[];
  /** Call it under the time limit. */
  readonly matches: PathTest;
}

interface Slip {
  readonly keys: readonly Spelling['key'][];
  readonly cause: string;
  mend(text: string, key: Spelling['key']): string | Spelling;
}

const GLOBS = ['glob', 'exclude'] as const;
const PLAIN = ['wildcard', ...GLOBS] as const;
/** ".*" after a name is any extension, as in "*_old.*". */
const LIKE_A_REGEX = /(?:^|[/(])\.[*+]|\\\.|^\^|\$$|\(\?|\|/;
const SEVERAL = /^[^{]*(?:[,;|]|\s\*\.)/;
const ROOTED = /^(?:Assets|Packages)(?:\/|$)|^\*\*|^\//i;
const WHOLE_PATH = 'a pattern must match the whole path, which starts with "Assets/"';
const AT_ASSETS = 'paths start at "Assets", with no "/" or folder before it';
const CHOICES = 'choices stand in braces, parted by commas without spaces';

/** In braces, and in the round brackets of "@(a|b)". */
function tidyChoices(text: string): string {
  const open: string[] = [];
  return text
    .replace(/(?<![@+*?!])\(([^()]*\|[^()]*)\)/g, '{$1}')
    .replace(/(?:\{|[@+*?!]\()\s*|\s*[})]|\s*[,;|]\s*/g, (written) => {
      const [mark, closer] = [written.trim(), open.at(-1)];
      if (/[{(]/.test(mark)) open.push(mark === '{' ? '}' : ')');
      else if (mark === closer) open.pop();
      else if (closer === '}' && mark !== ')') return ',';
      else if (closer !== ')' || mark !== '|') return written;
      return mark;
    });
}

function withContents(text: string, key: Spelling['key']): string {
  const folder = text.replace(/\/+$/, '');
  // "Assets/UI/*/" is how one keeps out folders, and nothing else.
  if (/(?:^|\/)\**$/.test(folder)) return text;
  if (key === 'wildcard') return /[*?]/.test(folder) ? `${folder}/*` : text;
  return `${key === 'exclude' && !folder.includes('/') ? '**/' : ''}${folder}/**`;
}

function acrossFolders(text: string): string {
  const names = text.split('/');
  const widened = names.map((name, i) => {
    if (name === '*' || name === '**') return '**';
    const start = name.startsWith('*') ? `**/${name.replace(/^\*+/, '*')}` : name;
    return name.endsWith('*') && i < names.length - 1 ? `${start}/**` : start;
  });
  return widened.join('/').replace(/(?:\*\*\/)+(?=\*\*)/g, '');
}

/** In the order in which they are mended. */
const SLIPS: readonly Slip[] = [
  {
    keys: [...PLAIN, 'regex'],
    cause: 'curly quotes and spaces at the ends count as text',
    mend: (text) => text.replace(/^[\s\p{Cf}\u2018-\u201f]+|[\s\p{Cf}\u2018-\u201f]+$/gu, ''),
  },
  { keys: GLOBS, cause: CHOICES, mend: tidyChoices },
  {
    keys: ['wildcard', 'glob'],
    cause: 'it is written as a regular expression',
    mend: (text) => (LIKE_A_REGEX.test(text) ? { key: 'regex', text } : text),
  },
  {
    keys: ['exclude'],
    cause: 'an exclude is a glob, and no regular expression',
    mend: (text) => (LIKE_A_REGEX.test(text) ? text.replace(/\.[*+]/g, '*').replace(/^\^|\$$|\\(?=\.)/g, '') : text),
  },
  {
    keys: ['regex'],
    cause: 'it is written as a wildcard',
    mend: (text) => (text.includes('/*') ? { key: 'wildcard', text } : text),
  },
  {
    keys: ['wildcard'],
    cause: 'a wildcard has no braces, brackets or "**", but a glob has',
    mend: (text) => (/\{.*\}|\[.*\]|\*\*/.test(text) ? { key: 'glob', text } : text),
  },
  {
    keys: ['exclude'],
    cause: 'a comma, bar or space does not part two patterns',
    mend: (text) => (SEVERAL.test(text) ? `{${text.split(/\s*[,;|]\s*|\s+(?=\*\.)/).join()}}` : text),
  },
  {
    keys: [...PLAIN, 'regex'],
    cause: 'folders are parted by "/" on every system',
    mend: (text, key) => text.replace(key === 'regex' ? /\\\\/g : /\\+/g, '/'),
  },
  {
    keys: GLOBS,
    cause: 'brackets stand for one character out of several',
    mend: (text) => text.replace(/(?<=^|\/)\[(?=[\p{L} ]{3,}\])/gu, '[[]'),
  },
  { keys: PLAIN, cause: AT_ASSETS, mend: (text) => text.replace(/^[^*]*?\/(?=(?:Assets|Packages)\b)|^\/+/i, '') },
  {
    keys: ['regex'],
    cause: AT_ASSETS,
    mend: (text) => text.replace(/^(\^?)(?:\\?\.)?\\?\/(?=Assets|Packages)/i, '$1'),
  },
  { keys: ['regex'], cause: WHOLE_PATH, mend: (text) => text.replace(/^\^(?!Assets|Packages)\/?/i, '^Assets/') },
  {
    keys: PLAIN,
    cause: 'an extension needs "*" before it',
    mend: (text) => text.replace(/^\.\w+$/, '*$&'),
  },
  {
    keys: ['wildcard', 'glob'],
    cause: WHOLE_PATH,
    mend: (text) => (ROOTED.test(text) || text.startsWith('*') ? text : `Assets/${text}`),
  },
  {
    keys: PLAIN,
    cause: WHOLE_PATH,
    mend(text, key) {
      if (ROOTED.test(text) || text.startsWith('*') || (key === 'exclude' && !/\/./.test(text))) return text;
      return `${key === 'wildcard' ? '*' : '**'}/${text.replace(/^\.\//, '')}`;
    },
  },
  { keys: GLOBS, cause: 'in a glob, "*" stays within one folder', mend: acrossFolders },
  { keys: PLAIN, cause: "a folder's name matches the folder alone, and not what is in it", mend: withContents },
  {
    keys: ['regex'],
    cause: '"$" ends the match at the folder, before what is in it',
    mend: (text) => text.replace(/(?<=\w)\/?\$$/, '/'),
  },
];

/** Undefined if the rule goes by other things than the path. */
export function spellingOf({ spec }: Rule): Spelling | undefined {
  const key = patternKeyOf(spec);
  return key && { key, text: spec[key] as string };
}

/** The spelling by itself, as the rule would read it. One that does not compile matches nothing. */
export function matcherOf({ key, text, ignoreCase }: Spelling, { spec, name, place }: Rule): PathTest {
  try {
    if (key === 'exclude') return anyGlob([text], ignoreCase ?? spec.ignoreCase);
    const own: RuleSpec = {
      [key]: text,
      name,
      skip: spec.skip,
      compat: spec.compat,
      ignoreCase: ignoreCase ?? spec.ignoreCase,
    };
    const twin = buildRule(own, place);
    return (path, folder) => !!tryRule(twin, path, folder);
  } catch {
    return () => false;
  }
}

/** The runs of text that a path must hold under any reading. */
function wordsOf({ key, text }: Spelling, rule: Rule): string[] {
  const literal = key === 'regex' ? rule.pattern.required : text;
  if (key !== 'regex' && SEVERAL.test(literal)) return [];
  const plain = literal
    .replace(/^[^*]*?[/\\](?=(?:Assets|Packages)\b)/i, '')
    .replace(/\{.*\}|\[.*\]|\(.*\)|\\[dws]\b/g, '*');
  // With its slash, "/Old" is not found in every "Folder".
  return plain.match(key === 'regex' ? /[\p{L}\p{N}\p{M}_-]{2,}/gu : /\/?[\p{L}\p{N}\p{M}_-]+/gu) ?? [];
}

/** A quick test of a path in lower case, which nearly all fail. No respelling matches those. */
export function sieveFor(spelling: Spelling, rule: Rule): (folded: string) => boolean {
  // The last word is mostly the rarest.
  const words = wordsOf(spelling, rule).map(foldCase).reverse();
  return (folded) => words.every((word) => folded.includes(word));
}

/** The spelling with its words as a path has them. */
function inCaseOf(path: string, text: string): string {
  const folded = path.toLowerCase();
  let from = 0;
  return text.replace(/[\p{L}\p{N}]+/gu, (word) => {
    const at = folded.indexOf(word.toLowerCase(), from);
    if (at === -1) return word;
    return path.slice(at, (from = at + word.length));
  });
}

/** Every reading of a pattern, those with the fewest slips first. The first is the pattern as it is. */
export function respellingsOf(written: Spelling, rule: Rule): Respelling[] {
  const readings = new Map([[`${written.key} ${written.text}`, { ...written, causes: [] as string[] }]]);
  for (const { keys, cause, mend } of SLIPS) {
    for (const { key, text, causes } of [...readings.values()]) {
      const mended = keys.includes(key) ? mend(text, key) : text;
      const next = typeof mended === 'string' ? { key, text: mended } : mended;
      const name = `${next.key} ${next.text}`;
      if ((readings.get(name)?.causes.length ?? Infinity) > causes.length + 1)
        readings.set(name, { ...next, causes: [...causes, cause] });
    }
  }
  return [...readings.values()]
    .sort((a, b) => a.causes.length - b.causes.length)
    .map((reading) => ({ ...reading, matches: matcherOf(reading, rule) }));
}

/** The reading that only tidies a glob's choices. Undefined if they are tidy. */
export function withTidyChoices({ key, text }: Spelling, rule: Rule): Respelling | undefined {
  const tidy = { key, text: key === 'glob' || key === 'exclude' ? tidyChoices(text) : text };
  return tidy.text === text ? undefined : { ...tidy, causes: [CHOICES], matches: matcherOf(tidy, rule) };
}

/** The same reading in any letter case. */
export function inAnyCase(reading: Respelling, rule: Rule): Respelling {
  const spelling = { ...reading, ignoreCase: true };
  return { ...spelling, causes: [...reading.causes, 'the letter case differs'], matches: matcherOf(spelling, rule) };
}

/** Two sentences: why the written pattern fails, and what to write so that it matches these assets. Call it under the time limit. */
export function adviceOn(
  reading: Respelling,
  rule: Rule,
  matched: readonly { path: string; folder: boolean }[],
): string {
  const { key, causes, ignoreCase } = reading;
  const recased = ignoreCase && key !== 'regex' ? inCaseOf(matched[0]?.path ?? '', reading.text) : reading.text;
  const matches = matcherOf({ key, text: recased }, rule);
  const suffices = !ignoreCase || matched.every(({ path, folder }) => matches(path, folder));
  const text = (suffices ? recased : reading.text).replaceAll("'", "''");
  const why = [...new Set(causes)].join('; and ');
  return `${why.charAt(0).toUpperCase()}${why.slice(1)}. Write ${key}: '${text}'${suffices ? '' : ', and add "ignoreCase: true"'}.`;
}
