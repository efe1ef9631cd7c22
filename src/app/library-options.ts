// Checks the options that the library's functions are given, because JavaScript callers get no type errors. An option
// that is silently ignored can do harm: with a typo in "dryRun", a function would write files.
import { AddrulesError } from '../pure/base/errors.js';
import { nearest, nearestFew } from '../pure/base/suggest.js';
import { listSome, quote } from '../pure/base/text.js';

export interface OptionType {
  /** Completes the sentence "The option must be …". */
  readonly description: string;
  readonly required?: true;
  accepts(value: unknown): boolean;
}

export const TEXT: OptionType = { description: 'a string', accepts: (value) => typeof value === 'string' };
export const REQUIRED_TEXT: OptionType = { ...TEXT, required: true };
export const FLAG: OptionType = { description: 'true or false', accepts: (value) => typeof value === 'boolean' };
export const TEXT_LIST: OptionType = {
  description: 'a list of strings',
  accepts: (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
};
export const SIZE: OptionType = {
  description: 'a size',
  accepts: (value) => typeof value === 'string' || typeof value === 'number',
};
export const POSITIVE_INTEGER: OptionType = {
  description: 'a whole number above 0',
  accepts: (value) => Number.isInteger(value) && (value as number) > 0,
};

/** The compiler refuses a table that lacks an option of the type, or has one too many. */
export type OptionTable<Options> = Record<keyof Options, OptionType>;

/** These options make a command remove, overwrite or accept things, so we never suggest one as the fix for a typo. */
const NEVER_SUGGESTED = new Set([
  'acceptLoss',
  'checkout',
  'createMeta',
  'dangling',
  'emptyGroups',
  'fix',
  'force',
  'fullRelease',
  'prune',
  'unusedLabels',
  'writeBaseline',
]);

/** The option that a mistyped name is closest to, unless it is a dangerous one. */
export function suggestOption(typed: string, names: readonly string[]): string | undefined {
  const match = nearest(typed, names);
  return match !== undefined && NEVER_SUGGESTED.has(match) ? undefined : match;
}

const MOST_SUGGESTIONS = 3;

/** The few options that are most like the name, without the dangerous ones. */
function nearestOptions(typed: string, names: readonly string[]): string[] {
  const harmless = names.filter((name) => !NEVER_SUGGESTED.has(name));
  return nearestFew(typed, harmless, MOST_SUGGESTIONS);
}

function unknownOption(functionName: string, name: string, names: readonly string[]): AddrulesError {
  const match = suggestOption(name, names);
  const advice = match
    ? `Did you mean "${match}"?`
    : `The nearest options are ${listSome(nearestOptions(name, names).map(quote))}.`;
  return new AddrulesError(`${functionName}(): the option "${name}" is unknown. ${advice}`);
}

function checkOptions(functionName: string, table: Record<string, OptionType>, options: unknown): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new AddrulesError(`${functionName}() takes one object of options, such as { project: 'Game' }.`);
  const given = options as Record<string, unknown>;
  for (const [name, value] of Object.entries(given)) {
    if (value !== undefined && !Object.hasOwn(table, name)) throw unknownOption(functionName, name, Object.keys(table));
  }
  for (const [name, type] of Object.entries(table)) {
    const isValid = given[name] === undefined ? !type.required : type.accepts(given[name]);
    if (!isValid) throw new AddrulesError(`${functionName}(): the option "${name}" must be ${type.description}.`);
  }
}

/** Returns the same function, except that it first rejects options that do not fit the table. */
export function withCheckedOptions<Run extends (options: never) => Promise<unknown>>(
  functionName: string,
  run: Run,
  table: OptionTable<NonNullable<Parameters<Run>[0]>>,
): Run {
  const checked = async (options: unknown = {}): Promise<unknown> => {
    checkOptions(functionName, table, options);
    return run(options as never);
  };
  return checked as unknown as Run;
}
