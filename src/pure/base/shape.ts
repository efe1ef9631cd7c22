import { didYouMean, nearestFew } from './suggest.js';
import { listSome } from './text.js';

export type ValuePath = readonly (string | number)[];

/** A value that has the wrong shape. `path` leads to the value, so that the caller can name its line. */
export class ShapeError extends Error {
  /** The message is `problem` and then `yamlAdvice`. A caller whose input is never YAML shows only `problem`. */
  constructor(
    readonly problem: string,
    readonly path: ValuePath,
    yamlAdvice = '',
  ) {
    super(problem + yamlAdvice);
  }
}

export type JsonSchema = Record<string, unknown>;

/** Describes a value once for both the validator and the JSON Schema, so that the two always agree. */
export interface Shape<T> {
  readonly schema: JsonSchema;
  read(value: unknown, path: ValuePath): T;
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** YAML gives an empty string for a key with nothing after it. */
function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}

function describePosition(path: ValuePath): string {
  const key = path.findLast((step) => typeof step === 'string');
  if (key === undefined) return 'this';
  return typeof path.at(-1) === 'number' ? `each item of "${key}"` : `"${key}"`;
}

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  return isMapping(value) ? 'a mapping' : JSON.stringify(value);
}

function refuse(value: unknown, path: ValuePath, expected: string, { suggestion = '', yamlAdvice = '' } = {}): never {
  const problem = `${describePosition(path)} must be ${expected}, not ${describeValue(value)}.${suggestion}`;
  throw new ShapeError(problem, path, yamlAdvice);
}

export const text: Shape<string> = {
  schema: { type: ['string', 'number'] },
  read: (value, path) =>
    typeof value === 'string' || typeof value === 'number'
      ? String(value)
      : refuse(value, path, 'text', { yamlAdvice: ' Put the value in quotes: single quotes in YAML.' }),
};

const TRUE_WORDS = ['true', 'yes', 'on'];
const FLAG_WORDS = [...TRUE_WORDS, 'false', 'no', 'off'];
const patternForAnyCase = (word: string): string =>
  word.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);

export const flag: Shape<boolean> = {
  schema: {
    anyOf: [{ type: 'boolean' }, { type: 'string', pattern: `^(${FLAG_WORDS.map(patternForAnyCase).join('|')})$` }],
  },
  read(value, path) {
    if (typeof value === 'boolean') return value;
    const word = typeof value === 'string' ? value.toLowerCase() : '';
    return FLAG_WORDS.includes(word) ? TRUE_WORDS.includes(word) : refuse(value, path, 'true or false');
  },
};

export function wholeNumber(least: number, most: number): Shape<number> {
  return {
    schema: { type: 'integer', minimum: least, maximum: most },
    read(value, path) {
      const number = typeof value === 'string' && /^[-+]?\d+(?:\.0+)?$/.test(value.trim()) ? Number(value) : value;
      const fits = typeof number === 'number' && Number.isInteger(number) && number >= least && number <= most;
      return fits ? number : refuse(value, path, `a whole number from ${least} to ${most}`);
    },
  };
}

const bareWord = (word: string): string =>
  word
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s,_-]/g, '');

/**
 * With `spellings`, an option may also be written in those ways, and letter case, spaces and hyphens do not count. The
 * JSON Schema offers only the options themselves.
 */
export function choice<const T extends string>(
  options: readonly T[],
  spellings?: Readonly<Record<T, readonly string[]>>,
): Shape<T> {
  const expected = listSome(options, Infinity).replace(/ and (?=\S+$)/, ' or ');
  const means = (value: unknown, option: T): boolean =>
    spellings && typeof value === 'string'
      ? [option, ...spellings[option]].some((spelling) => bareWord(spelling) === bareWord(value))
      : option === value;
  return {
    schema: { enum: options },
    read: (value, path) =>
      options.find((option) => means(value, option)) ??
      refuse(value, path, expected, { suggestion: typeof value === 'string' ? didYouMean(value, options) : '' }),
  };
}

/** A mapping with any keys. */
export function mappingOf<T>(member: Shape<T>): Shape<Record<string, T>> {
  return {
    schema: { type: 'object', additionalProperties: member.schema },
    read(value, path) {
      if (isBlank(value)) return {};
      if (!isMapping(value)) refuse(value, path, 'a mapping of "key: value" pairs');
      return Object.fromEntries(Object.entries(value).map(([key, given]) => [key, member.read(given, [...path, key])]));
    },
  };
}

export function listOf<T>(item: Shape<T>): Shape<T[]> {
  return {
    schema: { type: 'array', items: item.schema },
    read(value, path) {
      if (isBlank(value)) return [];
      if (!Array.isArray(value)) refuse(value, path, 'a list', { yamlAdvice: ' In YAML, start each item with "- ".' });
      return value.map((member, i) => item.read(member, [...path, i]));
    },
  };
}

/** Accepts a list, or a single item without a list around it. */
export function oneOrMore<T>(item: Shape<T>): Shape<T[]> {
  const list = listOf(item);
  return {
    schema: { anyOf: [item.schema, list.schema] },
    read: (value, path) => (Array.isArray(value) || isBlank(value) ? list.read(value, path) : [item.read(value, path)]),
  };
}

/** Accepts a mapping, or a short form such as a single text. */
export function mappingOr<A, B>(long: Shape<A>, short: Shape<B>): Shape<A | B> {
  return {
    schema: { anyOf: [short.schema, long.schema] },
    read: (value, path) => (isMapping(value) ? long : short).read(value, path),
  };
}

export function described<T>(description: string, shape: Shape<T>): Shape<T> {
  return { ...shape, schema: { description, ...shape.schema } };
}

export interface MappingOptions {
  /** Exactly one of these keys must be there. */
  readonly oneOf?: readonly string[];
  /** Advice for keys that people often write by mistake, or in the wrong place. */
  readonly hints?: Readonly<Record<string, string>>;
}

/** Up to this many keys are all listed. A longer list would hide the key that was meant. */
const MOST_KEYS_LISTED = 6;

function listKeys(unknownKey: string, keys: readonly string[]): string {
  if (keys.length <= MOST_KEYS_LISTED) return ` The keys here are ${listSome(keys, Infinity)}.`;
  return ` The most similar keys are ${listSome(nearestFew(unknownKey, keys, 3), Infinity)}.`;
}

export function mapping<T extends object>(
  fields: { readonly [K in keyof T]-?: Shape<NonNullable<T[K]>> },
  { oneOf, hints = {} }: MappingOptions = {},
): Shape<T> {
  const shapes = new Map(Object.entries<Shape<unknown>>(fields));
  const unknownKeyMessage = (key: string): string => {
    const advice = Object.hasOwn(hints, key)
      ? ` ${hints[key]}`
      : didYouMean(key, shapes.keys()) || listKeys(key, [...shapes.keys()]);
    return `unknown key "${key}".${advice}`;
  };
  return {
    schema: {
      type: 'object',
      properties: Object.fromEntries([...shapes].map(([key, shape]) => [key, shape.schema])),
      additionalProperties: false,
      ...(oneOf && { oneOf: oneOf.map((key) => ({ required: [key] })) }),
    },
    read(value, path) {
      if (value === '' && !oneOf) return {} as T;
      if (!isMapping(value)) refuse(value, path, 'a mapping of "key: value" pairs');
      const result: Record<string, unknown> = {};
      for (const [key, member] of Object.entries(value)) {
        const shape = shapes.get(key);
        if (!shape) throw new ShapeError(unknownKeyMessage(key), [...path, key]);
        if (member !== undefined && member !== null) result[key] = shape.read(member, [...path, key]);
      }
      const present = Object.keys(result).filter((key) => oneOf?.includes(key));
      if (oneOf && present.length === 0) {
        throw new ShapeError(`a key is missing. Add ${oneOf.map((key) => `"${key}"`).join(' or ')}.`, path);
      }
      if (present.length > 1) {
        throw new ShapeError(`"${present[0]}" and "${present[1]}" cannot be used together. Keep one.`, [
          ...path,
          present[1] as string,
        ]);
      }
      return result as T;
    },
  };
}
