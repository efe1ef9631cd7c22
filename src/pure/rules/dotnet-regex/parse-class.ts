import { invalid, unsupported } from './errors.js';
import { parseClassEscape, parseUnitEscape } from './parse-escape.js';
import { single } from './ranges.js';
import type { Scanner } from './scanner.js';
import type { CharClass, NamedClass, UnitRange } from './syntax.js';

const MAX_SUBTRACTIONS = 100;
const HYPHEN = 0x2d;

/** Reads a class in brackets, from after the `[`. */
export function parseClass(scanner: Scanner, depth = 0): CharClass {
  const opening = scanner.position - 1;
  if (depth > MAX_SUBTRACTIONS) throw unsupported('a class nested too deeply', opening, 'Simplify the class.');
  const negated = scanner.skip('^');
  const ranges: UnitRange[] = [];
  const named: NamedClass[] = [];

  // A `]` or `-[` that comes first is literal.
  for (let first = true; first || !scanner.skip(']'); first = false) {
    const start = scanner.position;
    if (scanner.atEnd) throw invalid('a [ that is never closed', opening, 'Add ], or write \\[ for the character.');
    if (!first && scanner.skip('-[')) {
      const subtracted = parseClass(scanner, depth + 1);
      if (scanner.skip(']')) return { negated, ranges, named, subtracted };
      throw invalid('a class subtraction that does not end its class', start, 'Put ] straight after it.');
    }
    if (scanner.take(/\[:\w*:\]/y)) {
      throw unsupported(`the POSIX class ${scanner.since(start)}`, start, 'Use a range, or a category such as \\p{L}.');
    }
    // An escaped hyphen never starts a range.
    if (scanner.skip('\\-')) {
      ranges.push(single(HYPHEN));
      continue;
    }
    const member = parseMember(scanner);
    if (typeof member === 'number') {
      ranges.push(scanner.take(/-(?=[^[\]])/y) ? parseRangeEnd(scanner, member, start) : single(member));
    } else {
      ranges.push(...member.ranges);
      named.push(...member.named);
    }
  }
  return { negated, ranges, named };
}

function parseMember(scanner: Scanner): CharClass | number {
  if (!scanner.skip('\\')) return scanner.next().charCodeAt(0);
  return parseClassEscape(scanner) ?? parseUnitEscape(scanner);
}

function parseRangeEnd(scanner: Scanner, first: number, start: number): UnitRange {
  const howToFixHyphen = 'For a literal hyphen, put - last in the class.';
  // Versions of .NET disagree on what this means.
  if (scanner.skip('\\-')) throw unsupported('a range that ends in \\-', start, howToFixHyphen);
  const last = parseMember(scanner);
  const written = scanner.since(start);
  if (typeof last !== 'number') throw invalid(`a class as the end of the range ${written}`, start, howToFixHyphen);
  if (last < first) throw invalid(`the reversed range ${written}`, start, `Swap its ends. ${howToFixHyphen}`);
  return [first, last];
}
