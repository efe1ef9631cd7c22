import { caseVariants, loweringInto, withLowerCase } from './casing.js';
import { complement, normalize, subtract } from './ranges.js';
import type { CharClass, UnitRange } from './syntax.js';
import { type Alphabet, namedRanges } from './unicode.js';

const CASED_CATEGORIES: ReadonlySet<string> = new Set(['Lu', 'Ll', 'Lt']);
const classSources = new Map<string, string>();

/** A JavaScript class that matches the same UTF-16 units of the alphabet. */
export function classSource(members: CharClass, ignoreCase: boolean, alphabet: Alphabet): string {
  const key = JSON.stringify([members, ignoreCase, alphabet]);
  let source = classSources.get(key);
  if (source === undefined) {
    const ranges = resolve(members, ignoreCase, alphabet);
    source = rangesSource(ignoreCase ? loweringInto(ranges, alphabet) : ranges);
    classSources.set(key, source);
  }
  return source;
}

function resolve(members: CharClass, ignoreCase: boolean, alphabet: Alphabet): UnitRange[] {
  const listed = ignoreCase ? withLowerCase(members.ranges, alphabet) : members.ranges;
  const named = members.named.flatMap(({ name, negated }) => {
    const ranges = namedRanges(ignoreCase && CASED_CATEGORIES.has(name) ? 'casedLetter' : name, alphabet);
    return negated ? complement(ranges) : ranges;
  });
  const union = normalize([...listed, ...named]);
  const ranges = members.negated ? complement(union) : union;
  return members.subtracted ? subtract(ranges, resolve(members.subtracted, ignoreCase, alphabet)) : ranges;
}

export function rangesSource(ranges: readonly UnitRange[]): string {
  const parts = ranges.map(([first, last]) => unitSource(first) + (first === last ? '' : `-${unitSource(last)}`));
  return `[${parts.join('')}]`;
}

function unitSource(unit: number): string {
  return `\\u${unit.toString(16).padStart(4, '0')}`;
}

const caselessSources = new Map<string, string>();

export function textSource(text: string, ignoreCase: boolean): string {
  if (!ignoreCase) return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return text.replace(/[^]/g, (character) => {
    let source = caselessSources.get(character);
    if (source === undefined) {
      source = `[${caseVariants(character.charCodeAt(0)).map(unitSource).join('')}]`;
      caselessSources.set(character, source);
    }
    return source;
  });
}
