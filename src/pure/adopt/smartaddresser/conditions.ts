// Joins conditions into the flattest mapping that means the same, since people will read and edit it.
import { sameList } from '../../base/collections.js';
import { type ConditionSpec, NESTING_KEYS, PATTERN_KEYS } from '../../rules/rule-spec.js';

/** True takes every asset, and false none. */
export type Condition = ConditionSpec | boolean;

export const FILES: ConditionSpec = { type: ['file'] };

const isSpec = (condition: Condition): condition is ConditionSpec => typeof condition === 'object';
const takesOnlyFiles = ({ type }: ConditionSpec): boolean => sameList(type ?? [], ['file']);
const isOnly = (spec: ConditionSpec, key: keyof ConditionSpec): boolean => sameList(Object.keys(spec), [key]);

function hasPattern(spec: ConditionSpec): boolean {
  return PATTERN_KEYS.some((key) => key in spec);
}

export function hasHold(spec: ConditionSpec): boolean {
  return spec.hold !== undefined || NESTING_KEYS.some((key) => spec[key]?.some(hasHold));
}

/** Adds one key, or nests it where its place is taken. */
function withKey(spec: ConditionSpec, key: keyof ConditionSpec, value: unknown): ConditionSpec {
  const own: ConditionSpec = { [key]: value };
  if (key === 'not' || key === 'all') return { ...spec, [key]: [...(spec[key] ?? []), ...(value as unknown[])] };
  if (JSON.stringify(spec[key]) === JSON.stringify(value) || (key === 'hold' && spec.hold)) return spec;
  // All in a folder, and an extension.
  if (spec.glob?.endsWith('/**') && own.glob && /^\*\*\/[^/]+$/.test(own.glob))
    return { ...spec, glob: spec.glob + own.glob.slice('**'.length) };
  const isTaken = hasPattern(own) ? hasPattern(spec) : key in spec;
  return isTaken ? withKey(spec, 'all', [own]) : { ...spec, ...own };
}

export function allOf(conditions: readonly Condition[]): Condition {
  if (conditions.includes(false)) return false;
  // A glob that starts with a folder is the pattern that spares the most work.
  const isRooted = ({ glob }: ConditionSpec): number => Number(glob !== undefined && !glob.startsWith('*'));
  const specs = conditions.filter(isSpec).sort((a, b) => isRooted(b) - isRooted(a));
  const keys = specs.flatMap((spec) => Object.entries(spec) as [keyof ConditionSpec, unknown][]);
  return keys.length === 0 || keys.reduce((spec: ConditionSpec, [key, value]) => withKey(spec, key, value), {});
}

function alternativesOf(spec: ConditionSpec): ConditionSpec[] {
  return isOnly(spec, 'any') ? (spec.any as ConditionSpec[]) : [spec];
}

function withoutType(spec: ConditionSpec): Condition {
  return allOf(Object.entries(spec).map(([key, value]) => key === 'type' || { [key]: value }));
}

export function anyOf(conditions: readonly Condition[]): Condition {
  if (conditions.includes(true)) return true;
  const specs = conditions.filter(isSpec).flatMap(alternativesOf);
  const distinct = [...new Map(specs.map((spec) => [JSON.stringify(spec), spec])).values()];
  if (distinct.length < 2) return distinct[0] ?? false;
  return distinct.every(takesOnlyFiles) ? allOf([FILES, anyOf(distinct.map(withoutType))]) : { any: distinct };
}

export function not(condition: Condition): Condition {
  return isSpec(condition) ? { not: alternativesOf(condition) } : !condition;
}
