import { AddrulesError, describePlace, type Place } from '../base/errors.js';
import { stemOf } from '../base/paths.js';
import { ShapeError } from '../base/shape.js';
import { nfc } from '../base/text.js';
import { kindOf } from '../unity/asset-kinds.js';
import { compatNameTemplate, compatTemplate, compatWildcard, dotNetTrim, MATCHES_NOTHING } from './compat.js';
import { compileDotNetRegex, type DotNetRegex, type RegexGroup, type RegexMatch } from './dotnet-regex/index.js';
import { anyGlob, globPattern, type PathTest, type Pattern, wildcardPattern } from './patterns.js';
import type { RuleSpec } from './rule-spec.js';
import { compileTemplate, type Fill, type Filled } from './template.js';

/** The bare substitutions, before the planner trims or drops anything. */
export interface RuleOutput {
  readonly group: Filled | undefined;
  readonly address: Filled;
  readonly labels: readonly Filled[];
}

export interface Rule {
  readonly spec: RuleSpec;
  readonly name: string;
  readonly place: Place | undefined;
  readonly pattern: Pattern;
  readonly captures: readonly RegexGroup[];
  /** It sets the address even over one that was given by hand. */
  readonly namesAddress: boolean;
  readonly excludes: PathTest;
  /** The pattern's match, unless `type` or `exclude` reject the asset. */
  match(path: string, folder: boolean): RegexMatch | undefined;
  output(path: string, match: RegexMatch): RuleOutput;
}

export function describeRule({ name, place }: Rule): string {
  return `rule "${name}"${place ? ` (${describePlace(place)})` : ''}`;
}

/** Ties a failure to its key, so that the message can name the line. */
function forKey<T>(path: readonly (string | number)[], compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    // minimatch refuses an overlong pattern with a TypeError.
    if (!(error instanceof AddrulesError || error instanceof TypeError)) throw error;
    throw new ShapeError(`in "${path[0]}": ${error.message}`, path);
  }
}

function compilePattern(spec: RuleSpec, written: string): { pattern: Pattern; regex?: DotNetRegex } {
  const ignoreCase = spec.ignoreCase ?? false;
  const source = nfc(spec.compat ? dotNetTrim(written) : written);
  if (spec.compat) {
    if (spec.glob !== undefined)
      throw new AddrulesError('the importer has no globs. Use "wildcard" or "regex", or drop "compat".');
    if (source === '') return { pattern: MATCHES_NOTHING };
  } else if (source.trim() === '') {
    throw new AddrulesError('the pattern is empty. Give a path, such as Assets/UI.');
  } else if ((spec.regex === undefined ? /\p{Cc}/u : /[^\P{Cc}\t\r\n]/u).test(source)) {
    throw new AddrulesError(
      'the pattern holds a control character, as when a backslash stands in double quotes. Use single quotes in YAML, and two backslashes in JSON.',
    );
  }
  if (spec.regex !== undefined) {
    const regex = compileDotNetRegex(source, { ignoreCase });
    return { regex, pattern: { prefix: regex.prefix, required: regex.required, match: (path) => regex.match(path) } };
  }
  if (spec.glob !== undefined) return { pattern: globPattern(source, { ignoreCase, withFolder: spec.skip }) };
  return { pattern: (spec.compat ? compatWildcard : wildcardPattern)(source, ignoreCase) };
}

export function hasType({ type }: RuleSpec, path: string, folder: boolean): boolean {
  if (!type?.length) return true;
  return folder ? type.includes('folder') : type.includes('file') || type.some((kind) => kind === kindOf(path));
}

function isGiven(template: string | undefined): template is string {
  return template !== undefined && dotNetTrim(template) !== '';
}

/** Throws a ShapeError whose path starts at the rule. */
export function buildRule(spec: RuleSpec, place?: Place): Rule {
  const key = spec.regex !== undefined ? 'regex' : spec.glob !== undefined ? 'glob' : 'wildcard';
  const written = spec[key] as string;
  const { pattern, regex } = forKey([key], () => compilePattern(spec, written));
  const captures = regex?.groups ?? [];
  const excludes = forKey(['exclude'], () => anyGlob(spec.exclude ?? [], spec.ignoreCase));

  const nameTemplate = (template: string, ...path: (string | number)[]): Fill =>
    forKey(path, () => (spec.compat ? compatNameTemplate(template, regex) : compileTemplate(template, captures)));
  const group = isGiven(spec.group) ? nameTemplate(spec.group, 'group') : undefined;
  const labels = [
    ...(spec.staticLabels ?? []).map(
      (label): Fill =>
        () =>
          label,
    ),
    ...(spec.labels ?? []).map((template, i) => nameTemplate(template, 'labels', i)),
  ];
  let address: Fill = (path) => path;
  if (isGiven(spec.address)) {
    const template = spec.address;
    if (!spec.compat) address = forKey(['address'], () => compileTemplate(template, captures));
    else if (regex) address = compatTemplate(template, regex);
  }
  if (spec.simplified) address = stemOf;

  return {
    spec,
    name: spec.name || written,
    place,
    pattern,
    captures,
    namesAddress: spec.simplified === true || isGiven(spec.address),
    excludes,
    match(path, folder) {
      const match = pattern.match(path, folder);
      return match && hasType(spec, path, folder) && !excludes(path, folder) ? match : undefined;
    },
    output: (path, match) => ({
      group: group?.(path, match),
      address: address(path, match),
      labels: labels.map((fill) => fill(path, match)),
    }),
  };
}
