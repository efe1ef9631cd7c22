// The keys that narrow a rule beyond its own pattern, `type` and `exclude`.
import { AddrulesError } from '../base/errors.js';
import type { ValuePath } from '../base/shape.js';
import { nfc } from '../base/text.js';
import { normalizeGroupName } from '../unity/names.js';
import { compileDotNetRegex } from './dotnet-regex/index.js';
import {
  allHold,
  type Answer,
  anyHolds,
  FACT_KEYS,
  negated,
  type GroupAndAddress,
  type FactQuery,
  type AssetToMatch,
} from './facts.js';
import { anyGlob, nameWildcard } from './patterns.js';
import { compilePattern, forKey, hasType, patternKeyOf } from './rule-pattern.js';
import { type ConditionSpec, NESTING_KEYS } from './rule-spec.js';

/** One key. */
export interface Condition {
  readonly key: keyof ConditionSpec;
  /** The key's value, for people. */
  readonly text: string;
  /** The items of `all`, `any` and `not`. */
  readonly items?: readonly (readonly Condition[])[];
  readonly question?: FactQuery;
  test(subject: AssetToMatch): Answer;
}

export function testAll(conditions: readonly Condition[], subject: AssetToMatch): Answer {
  return allHold(conditions, (condition) => condition.test(subject));
}

export function questionsIn(conditions: readonly Condition[]): FactQuery[] {
  return conditions.flatMap(({ question, items = [] }) => question ?? items.flatMap(questionsIn));
}

/** On one line, as a name for a rule that has no pattern. */
export function conditionsText(conditions: readonly Condition[]): string {
  return conditions.map(({ key, text }) => `${key}: ${text}`).join(', ');
}

function textOf(value: string | readonly string[]): string {
  return typeof value === 'string' ? value : value.length === 1 ? (value[0] as string) : `[${value.join(', ')}]`;
}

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
  if (type?.length)
    conditions.push({ key: 'type', text: textOf(type), test: ({ path, folder }) => hasType(spec, path, folder) });
  if (exclude?.length) {
    const excludes = forKey([...at, 'exclude'], () => anyGlob(exclude, spec.ignoreCase));
    conditions.push({ key: 'exclude', text: textOf(exclude), test: ({ path, folder }) => !excludes(path, folder) });
  }
  return conditions;
}

function entryConditions(spec: ConditionSpec, at: ValuePath, seesEntry: boolean): Condition[] {
  const { inGroup, withAddress, ignoreCase = false } = spec;
  const on = (key: 'inGroup' | 'withAddress', compile: () => (placed: GroupAndAddress) => boolean): Condition =>
    forKey([...at, key], () => {
      if (!seesEntry)
        throw new AddrulesError('the group and the address are not settled yet. Add "labelsOnly: true" to the rule.');
      const test = compile();
      return { key, text: textOf(spec[key] ?? ''), test: ({ entry: placed }) => test(placed as GroupAndAddress) };
    });
  const conditions: Condition[] = [];
  if (inGroup) {
    // The entry's group comes as a rule would spell it, without edge spaces and slashes.
    const patterns = inGroup.map((name) => new RegExp(nameWildcard(normalizeGroupName(name)), ignoreCase ? 'iu' : 'u'));
    conditions.push(on('inGroup', () => (placed) => patterns.some((pattern) => pattern.test(nfc(placed.group)))));
  }
  if (withAddress !== undefined) {
    conditions.push(
      on('withAddress', () => {
        const regex = compileDotNetRegex(nfc(withAddress), { ignoreCase });
        return ({ address }) => !!regex.match(nfc(address));
      }),
    );
  }
  return conditions;
}

function nestedConditions(spec: ConditionSpec, at: ValuePath, seesEntry: boolean): Condition[] {
  return NESTING_KEYS.flatMap((key) => {
    const items = spec[key]?.map((item, i) => [
      ...pathConditions(item, [...at, key, i]),
      ...compileConditions(item, seesEntry, [...at, key, i]),
    ]);
    if (!items) return [];
    const test = (subject: AssetToMatch): Answer => {
      const answer = (key === 'all' ? allHold : anyHolds)(items, (item) => testAll(item, subject));
      return key === 'not' ? negated(answer) : answer;
    };
    return { key, text: textOf(items.map((item) => `{${conditionsText(item)}}`)), items, test };
  });
}

function factConditions(spec: ConditionSpec, at: ValuePath): Condition[] {
  return FACT_KEYS.flatMap((key) => {
    const values = spec[key];
    if (!values) return [];
    if (key === 'usedBy' || key === 'usedDirectlyBy') forKey([...at, key], () => anyGlob(values));
    const question = { key, values, ignoreCase: spec.ignoreCase ?? false };
    const test = (subject: AssetToMatch): Answer => {
      if (!subject.facts) throw new AddrulesError(`"${key}" needs a project's files. Use plan() or explain().`);
      return subject.facts.answer(question, subject);
    };
    return { key, text: textOf(values), question, test };
  });
}

/** Those that read files come last, so that the others can spare them. Throws a ShapeError. */
export function compileConditions(spec: ConditionSpec, seesEntry: boolean, at: ValuePath = []): Condition[] {
  const held: Answer = { about: 'hold', reason: spec.hold ?? '' };
  return [
    ...entryConditions(spec, at, seesEntry),
    ...nestedConditions(spec, at, seesEntry),
    ...factConditions(spec, at),
    ...(spec.hold === undefined ? [] : [{ key: 'hold' as const, text: spec.hold, test: () => held }]),
  ];
}
