// CodeMirror's text has "\n" at the end of each line. The file keeps its own line ends, which can be mixed.

/** Replaces the characters from `from` up to `to`. */
export interface Replacement {
  from: number;
  to: number;
  insert: string;
}

export function toEditorText(fileText: string): string {
  return fileText.replace(/\r\n?/g, '\n');
}

export function toEditorOffset(fileText: string, fileOffset: number): number {
  return toEditorText(fileText.slice(0, Math.max(0, fileOffset))).length;
}

export function toFileOffset(fileText: string, editorOffset: number): number {
  let offset = editorOffset;
  for (const { index } of fileText.matchAll(/\r\n/g)) {
    if (index >= offset) break;
    offset++;
  }
  return offset;
}

/** The end of the line at this offset. The last line may have none, and then the line before it decides. */
function lineEndAt(fileText: string, offset: number): string {
  return /\r\n?|\n/.exec(fileText.slice(offset))?.[0] ?? fileText.match(/\r\n?|\n/g)?.at(-1) ?? '\n';
}

/** Makes the editor's replacements in the file's text. They must be in order, and refer to the text before them all. */
export function applyToFile(fileText: string, replacements: readonly Replacement[]): string {
  let result = '';
  let copiedTo = 0;
  for (const { from, to, insert } of replacements) {
    const start = toFileOffset(fileText, from);
    result += fileText.slice(copiedTo, start) + insert.replaceAll('\n', lineEndAt(fileText, start));
    copiedTo = toFileOffset(fileText, to);
  }
  return result + fileText.slice(copiedTo);
}

/** One replacement that leaves the common start and end alone, so that the cursor and the scroll position stay. */
export function replacementBetween(before: string, after: string): Replacement {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let end = 0;
  while (end < shorter - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}
