// Compiles the keys of a rule that depend only on the asset's path.
import { AddrulesError } from '../base/errors.js';
import { ShapeError, type ValuePath } from '../base/shape.js';
import { nfc } from '../base/text.js';
import { kindOf } from '../unity/asset-kinds.js';
import { compatWildcard, dotNetTrim, MATCHES_NOTHING } from './compat.js';
import { compileDotNetRegex, type DotNetRegex } from './dotnet-regex/index.js';
import { globPattern, type Pattern, patternFrom, wildcardPattern } from './patterns.js';
import { type ConditionSpec, PATTERN_KEYS, type RuleSpec } from './rule-spec.js';

const MATCHES_EVERYTHING = patternFrom(() => true);

/** A rule key whose value cannot be compiled. `reason` is the message without the name of the key. */
export class PatternError extends ShapeError {
  constructor(
    readonly reason: string,
    path: ValuePath,
  ) {
    super(`in "${path.findLast((step) => typeof step === 'string')}": ${reason}`, path);
  }
}

/** Adds the key's path to an error from `compile`, so that the message can name the line. */
export function forKey<T>(path: ValuePath, compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    // minimatch refuses an overlong pattern with a TypeError.
    if (!(error instanceof AddrulesError || error instanceof TypeError)) throw error;
    throw new PatternError(error.message, path);
  }
}

export function patternKeyOf(spec: ConditionSpec): (typeof PATTERN_KEYS)[number] | undefined {
  return PATTERN_KEYS.find((key) => spec[key] !== undefined);
}

function hasControlCharacter(source: string, isRegex: boolean): boolean {
  // A regex may be spread over several lines, so it may contain tabs and line breaks.
  return isRegex ? /[^\P{Cc}\t\r\n]/u.test(source) : /\p{Cc}/u.test(source);
}

function compileWritten(spec: RuleSpec, written: string): { pattern: Pattern; regex?: DotNetRegex } {
  const ignoreCase = spec.ignoreCase ?? false;
  const source = nfc(spec.compat ? dotNetTrim(written) : written);
  if (spec.compat) {
    if (spec.glob !== undefined)
      throw new AddrulesError(
        '"glob" does not work with "compat", because the importer has no globs. Use "wildcard" or "regex", or remove "compat".',
      );
    if (source === '') return { pattern: MATCHES_NOTHING };
  } else if (source.trim() === '') {
    throw new AddrulesError('the pattern is empty. Give a path, such as Assets/UI.');
  } else if (hasControlCharacter(source, spec.regex !== undefined)) {
    throw new AddrulesError(
      'the pattern contains a control character. The usual cause is a backslash inside double quotes. Use single quotes in YAML, and two backslashes in JSON.',
    );
  }
  if (spec.regex !== undefined) {
    const regex = compileDotNetRegex(source, { ignoreCase, compat: spec.compat });
    return { regex, pattern: { prefix: regex.prefix, required: regex.required, match: (path) => regex.match(path) } };
  }
  if (spec.glob !== undefined) return { pattern: globPattern(source, { ignoreCase, withFolder: spec.skip }) };
  return { pattern: spec.compat ? compatWildcard(source, ignoreCase) : wildcardPattern(source, ignoreCase) };
}

/** Without a pattern, every path matches. For a nested condition, `at` is its path of keys inside the rule. */
export function compilePattern(spec: RuleSpec, at: ValuePath = []): { pattern: Pattern; regex?: DotNetRegex } {
  const key = patternKeyOf(spec);
  return key ? forKey([...at, key], () => compileWritten(spec, spec[key] as string)) : { pattern: MATCHES_EVERYTHING };
}

/** Whether the path alone shows that the asset has one of the types. */
export function surelyHasType({ type }: ConditionSpec, path: string, folder: boolean): boolean {
  if (!type?.length) return true;
  return folder ? type.includes('folder') : type.includes('file') || type.some((kind) => kind === kindOf(path));
}

/** As far as the path shows. Any image may be a sprite, so a condition (conditions.ts) decides that. */
export function hasType(spec: ConditionSpec, path: string, folder: boolean): boolean {
  return surelyHasType(spec, path, folder) || (!folder && asksForSprite(spec) && kindOf(path) === 'texture');
}

export function asksForSprite({ type }: ConditionSpec): boolean {
  return !!type?.includes('sprite');
}
