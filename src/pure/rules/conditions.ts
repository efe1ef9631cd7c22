// Compiles the keys that narrow a rule further than its pattern, `type` and `exclude` do.
import { AddrulesError } from '../base/errors.js';
import type { ValuePath } from '../base/shape.js';
import { nfc } from '../base/text.js';
import { normalizeGroupName } from '../unity/names.js';
import { type Answer, evaluateAll, evaluateNesting } from './answer.js';
import { compileDotNetRegex } from './dotnet-regex/index.js';
import type { AssetToMatch, FactQuery, GroupAndAddress } from './facts.js';
import { anyGlob, nameWildcard } from './patterns.js';
import { asksForSprite, compilePattern, forKey, hasType, patternKeyOf, surelyHasType } from './rule-pattern.js';
import { type ConditionSpec, FACT_KEYS, NESTING_KEYS } from './rule-spec.js';

/** One key of a rule, compiled. */
export interface Condition {
  readonly key: keyof ConditionSpec;
  /** The key's value, as messages show it. */
  readonly text: string;
  /** The items of `all`, `any` and `not`. */
  readonly items?: readonly (readonly Condition[])[];
  /** Set if the key asks for a fact. */
  readonly query?: FactQuery;
  test(asset: AssetToMatch): Answer;
}

export function testAll(conditions: readonly Condition[], asset: AssetToMatch): Answer {
  return evaluateAll(conditions, (condition) => condition.test(asset));
}

export function factQueriesIn(conditions: readonly Condition[]): FactQuery[] {
  return conditions.flatMap(({ query, items = [] }) => query ?? items.flatMap(factQueriesIn));
}

/** The conditions on one line. A rule without a name or a pattern is named by this text. */
export function conditionsText(conditions: readonly Condition[]): string {
  return conditions.map(({ key, text }) => `${key}: ${text}`).join(', ');
}

function textOf(value: string | number | boolean | readonly string[]): string {
  if (typeof value !== 'object') return String(value);
  return value.length === 1 ? (value[0] as string) : `[${value.join(', ')}]`;
}

/** For an item of `all`, `any` or `not`. A rule tests its own pattern, `type` and `exclude` directly. */
function pathConditions(spec: ConditionSpec, at: ValuePath): Condition[] {
  const conditions: Condition[] = [];
  const key = patternKeyOf(spec);
  if (key) {
    const { pattern } = compilePattern(spec, at);
    const test = ({ path, folder }: AssetToMatch): boolean =>
      path.startsWith(pattern.prefix) && !!pattern.match(path, folder);
    conditions.push({ key, text: spec[key] as string, test });
  }
  const { type, exclude } = spec;
  if (type?.length && !asksForSprite(spec))
    conditions.push({ key: 'type', text: textOf(type), test: ({ path, folder }) => hasType(spec, path, folder) });
  if (exclude?.length) {
    const excludes = forKey([...at, 'exclude'], () => anyGlob(exclude, spec.ignoreCase));
    conditions.push({ key: 'exclude', text: textOf(exclude), test: ({ path, folder }) => !excludes(path, folder) });
  }
  return conditions;
}

type EntryTest = (entry: GroupAndAddress) => boolean;

function groupTest(wildcards: readonly string[], ignoreCase: boolean): EntryTest {
  // The entry's group name is normalized, so the wildcards must be too.
  const flags = ignoreCase ? 'iu' : 'u';
  const patterns = wildcards.map((name) => new RegExp(nameWildcard(normalizeGroupName(name)), flags));
  return ({ group }) => patterns.some((pattern) => pattern.test(nfc(group)));
}

function addressTest(pattern: string, ignoreCase: boolean): EntryTest {
  const regex = compileDotNetRegex(nfc(pattern), { ignoreCase });
  return ({ address }) => !!regex.match(nfc(address));
}

function entryConditions(spec: ConditionSpec, at: ValuePath, seesEntry: boolean): Condition[] {
  const { inGroup, withAddress, ignoreCase = false } = spec;
  const conditionFor = (key: 'inGroup' | 'withAddress', compile: () => EntryTest): Condition =>
    forKey([...at, key], () => {
      if (!seesEntry)
        throw new AddrulesError(
          '"inGroup" and "withAddress" need the final group and address, which are known only after the other rules have run. Add "labelsOnly: true" to the rule.',
        );
      const test = compile();
      return { key, text: textOf(spec[key] ?? ''), test: ({ entry }) => test(entry as GroupAndAddress) };
    });
  const conditions: Condition[] = [];
  if (inGroup) conditions.push(conditionFor('inGroup', () => groupTest(inGroup, ignoreCase)));
  if (withAddress !== undefined)
    conditions.push(conditionFor('withAddress', () => addressTest(withAddress, ignoreCase)));
  return conditions;
}

function nestedConditions(spec: ConditionSpec, at: ValuePath, seesEntry: boolean): Condition[] {
  return NESTING_KEYS.flatMap((key) => {
    const items = spec[key]?.map((item, i) => [
      ...pathConditions(item, [...at, key, i]),
      ...compileConditions(item, seesEntry, [...at, key, i]),
    ]);
    if (!items) return [];
    const test = (asset: AssetToMatch): Answer => evaluateNesting(key, items, (item) => testAll(item, asset));
    return { key, text: textOf(items.map((item) => `{${conditionsText(item)}}`)), items, test };
  });
}

function askFacts(query: FactQuery, asset: AssetToMatch): Answer {
  if (asset.facts) return asset.facts.answer(query, asset);
  const asked = query.key === 'type' ? 'type: sprite' : query.key;
  throw new AddrulesError(`"${asked}" needs a project's files. Use plan() or explain().`);
}

/** The path decides every type but `sprite`, which is a setting in the image's .meta file. */
function spriteConditions(spec: ConditionSpec): Condition[] {
  if (!asksForSprite(spec)) return [];
  const query = { key: 'type', value: spec.type ?? [], ignoreCase: false } as const;
  const test = (asset: AssetToMatch): Answer =>
    hasType(spec, asset.path, asset.folder) &&
    (surelyHasType(spec, asset.path, asset.folder) || askFacts(query, asset));
  return [{ key: 'type', text: textOf(query.value), query, test }];
}

function factConditions(spec: ConditionSpec, at: ValuePath): Condition[] {
  return FACT_KEYS.flatMap((key) => {
    const value = spec[key];
    if (value === undefined) return [];
    // Report a bad glob now, while its place in the rule file is known.
    if (key === 'usedBy' || key === 'usedDirectlyBy') forKey([...at, key], () => anyGlob(spec[key] ?? []));
    const query = { key, value, ignoreCase: spec.ignoreCase ?? false };
    return { key, text: textOf(value), query, test: (asset: AssetToMatch) => askFacts(query, asset) };
  });
}

function holdConditions({ hold }: ConditionSpec): Condition[] {
  if (hold === undefined) return [];
  const answer: Answer = { kind: 'undecided', reason: hold };
  return [{ key: 'hold', text: hold, test: () => answer }];
}

/**
 * The conditions that read files come late, so that no file is read for an asset that an earlier condition rejects.
 * Throws a ShapeError.
 */
export function compileConditions(spec: ConditionSpec, seesEntry: boolean, at: ValuePath = []): Condition[] {
  return [
    ...entryConditions(spec, at, seesEntry),
    ...nestedConditions(spec, at, seesEntry),
    ...spriteConditions(spec),
    ...factConditions(spec, at),
    ...holdConditions(spec),
  ];
}
