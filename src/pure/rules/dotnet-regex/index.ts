// Runs .NET regular expressions by translating them to JavaScript ones. Users' patterns were written for Unity's tools.
import type { RegexGroup } from './groups.js';
import { findLiterals } from './literals.js';
import { RegexSearcher } from './searcher.js';
import { parsePattern, type RegexOptions } from './parser.js';
import { fillReplacement, parseReplacement } from './replacement.js';

export type { RegexGroup };

export interface RegexMatch {
  readonly index: number;
  /** 0 is the whole match. Undefined if the group took no part. */
  group(number: number): string | undefined;
}

export interface DotNetRegex {
  /** .NET numbering, ascending, without group 0. */
  readonly groups: readonly RegexGroup[];
  /** Case-sensitive literal text that every matching input starts with; '' if none is certain. */
  readonly prefix: string;
  /** The longest case-sensitive literal text that every matching input contains; '' if none is certain. */
  readonly required: string;
  /** The first match, searched anywhere. */
  match(input: string): RegexMatch | undefined;
  /** As .NET's `Regex.Replace`: every match is replaced, and unknown `$` tokens stay text. */
  replace(input: string, replacement: string): string;
}

/** Throws an `AddrulesError` for a pattern that is invalid, or whose .NET meaning cannot be kept. */
export function compileDotNetRegex(pattern: string, options: RegexOptions = {}): DotNetRegex {
  const parsed = parsePattern(pattern, options);
  const searcher = new RegexSearcher(parsed);
  return {
    groups: parsed.table.groups,
    ...findLiterals(parsed.root),
    match: (input) => searcher.search(input, 0),
    replace(input, replacement) {
      const parts = parseReplacement(replacement, parsed.table);
      let output = '';
      let copied = 0;
      let match = searcher.search(input, 0);
      while (match) {
        output += input.slice(copied, match.index) + fillReplacement(parts, input, match);
        copied = match.end;
        match = searcher.search(input, match.end === match.index ? match.end + 1 : match.end);
      }
      return output + input.slice(copied);
    },
  };
}
