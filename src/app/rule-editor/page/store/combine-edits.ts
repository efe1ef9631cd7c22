/** The lines from `start` up to `end` of the original became `lines`. */
interface ChangedPart {
  readonly start: number;
  readonly end: number;
  readonly lines: readonly string[];
}

const linesOf = (text: string): string[] => text.split(/(?<=\n)/);

/** One part, from the first line that differs to the last. */
function changedPart(original: readonly string[], edited: readonly string[]): ChangedPart {
  const shorter = Math.min(original.length, edited.length);
  let start = 0;
  while (start < shorter && original[start] === edited[start]) start++;
  let sameAtEnd = 0;
  while (start + sameAtEnd < shorter && original.at(-1 - sameAtEnd) === edited.at(-1 - sameAtEnd)) sameAtEnd++;
  return { start, end: original.length - sameAtEnd, lines: edited.slice(start, edited.length - sameAtEnd) };
}

/** The text with both edits. Undefined unless one lies wholly above the other, with an unchanged line between them. */
export function combineEdits(original: string, one: string, other: string): string | undefined {
  const lines = linesOf(original);
  const [a, b] = [changedPart(lines, linesOf(one)), changedPart(lines, linesOf(other))];
  const [upper, lower] = a.start < b.start ? [a, b] : [b, a];
  if (upper.end >= lower.start) return undefined;
  return [
    ...lines.slice(0, upper.start),
    ...upper.lines,
    ...lines.slice(upper.end, lower.start),
    ...lower.lines,
    ...lines.slice(lower.end),
  ].join('');
}
