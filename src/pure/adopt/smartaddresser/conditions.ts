// Joins conditions into the flattest mapping that means the same, since people will read and edit it.
import { sameList } from '../../base/collections.js';
import { type ConditionSpec, NESTING_KEYS, PATTERN_KEYS } from '../../rules/rule-spec.js';

/** True matches every asset, and false matches none. */
export type ConvertedCondition = ConditionSpec | boolean;

export const FILES: ConditionSpec = { type: ['file'] };

const isSpec = (condition: ConvertedCondition): condition is ConditionSpec => typeof condition === 'object';
const takesOnlyFiles = ({ type }: ConditionSpec): boolean => sameList(type ?? [], ['file']);
const isOnly = (spec: ConditionSpec, key: keyof ConditionSpec): boolean => sameList(Object.keys(spec), [key]);

function hasPattern(spec: ConditionSpec): boolean {
  return PATTERN_KEYS.some((key) => key in spec);
}

export function hasHold(spec: ConditionSpec): boolean {
  return spec.hold !== undefined || NESTING_KEYS.some((key) => spec[key]?.some(hasHold));
}

/** Adds one key, or nests it under `all` if the mapping already has that key or another pattern. */
function withKey(spec: ConditionSpec, key: keyof ConditionSpec, value: unknown): ConditionSpec {
  const added: ConditionSpec = { [key]: value };
  if (key === 'not' || key === 'all') return { ...spec, [key]: [...(spec[key] ?? []), ...(value as unknown[])] };
  if (JSON.stringify(spec[key]) === JSON.stringify(value) || (key === 'hold' && spec.hold)) return spec;
  // A folder's glob and an extension's glob join into one, such as Assets/UI/**/*.png.
  if (spec.glob?.endsWith('/**') && added.glob && /^\*\*\/[^/]+$/.test(added.glob))
    return { ...spec, glob: spec.glob + added.glob.slice('**'.length) };
  const isTaken = hasPattern(added) ? hasPattern(spec) : key in spec;
  return isTaken ? withKey(spec, 'all', [added]) : { ...spec, ...added };
}

export function allOf(conditions: readonly ConvertedCondition[]): ConvertedCondition {
  if (conditions.includes(false)) return false;
  // A glob that starts with a folder goes first, because as the rule's pattern it rules out the most assets.
  const isRooted = ({ glob }: ConditionSpec): number => Number(glob !== undefined && !glob.startsWith('*'));
  const specs = conditions.filter(isSpec).sort((a, b) => isRooted(b) - isRooted(a));
  const keys = specs.flatMap((spec) => Object.entries(spec) as [keyof ConditionSpec, unknown][]);
  if (keys.length === 0) return true;
  return keys.reduce((spec: ConditionSpec, [key, value]) => withKey(spec, key, value), {});
}

function alternativesOf(spec: ConditionSpec): ConditionSpec[] {
  return isOnly(spec, 'any') ? (spec.any as ConditionSpec[]) : [spec];
}

function withoutType(spec: ConditionSpec): ConvertedCondition {
  const otherKeys = Object.entries(spec).filter(([key]) => key !== 'type');
  return allOf(otherKeys.map(([key, value]) => ({ [key]: value })));
}

export function anyOf(conditions: readonly ConvertedCondition[]): ConvertedCondition {
  if (conditions.includes(true)) return true;
  const specs = conditions.filter(isSpec).flatMap(alternativesOf);
  const distinct = [...new Map(specs.map((spec) => [JSON.stringify(spec), spec])).values()];
  if (distinct.length < 2) return distinct[0] ?? false;
  return distinct.every(takesOnlyFiles) ? allOf([FILES, anyOf(distinct.map(withoutType))]) : { any: distinct };
}

export function not(condition: ConvertedCondition): ConvertedCondition {
  return isSpec(condition) ? { not: alternativesOf(condition) } : !condition;
}
