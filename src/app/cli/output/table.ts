// Aligned columns. A cell is never cut, so that a path can be copied from a terminal and found in a pipe.
import { printable } from '../../../pure/base/text.js';
import { paint } from './terminal.js';

const PLAIN_ASCII = /^[ -~]*$/;
const INVISIBLE = /^[\p{Nonspacing_Mark}\p{Default_Ignorable_Code_Point}]+$/u;
/** Emoji, and the blocks of Chinese, Japanese and Korean. Their half-width forms are left out. */
const WIDE =
  /\p{Emoji_Presentation}|\ufe0f|^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
/** A character with its accents, or a flag, or an emoji with its skin tone and all that is joined to it. */
const CHARACTER =
  /\p{Regional_Indicator}{2}|[^](?:[\p{Nonspacing_Mark}\p{Enclosing_Mark}\p{Emoji_Modifier}]|[\u1160-\u11ff]|\u200d\p{Extended_Pictographic})*/gu;

/** How many columns of a terminal the text takes. */
function widthOf(text: string): number {
  if (PLAIN_ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of text.match(CHARACTER) ?? []) {
    if (INVISIBLE.test(character)) continue;
    width += WIDE.test(character) ? 2 : 1;
  }
  return width;
}

export interface TerminalColumn<Row> {
  readonly title: string;
  readonly alignRight?: boolean;
  readonly cell: (row: Row) => string;
}

/** The titles, and then one line for each row. An empty cell shows "-", so that every line has every column. */
export function tableLines<Row>(columns: readonly TerminalColumn<Row>[], rows: readonly Row[]): string[] {
  if (rows.length === 0) return [];
  const paddedColumns = columns.map(({ title, alignRight, cell }, columnIndex) => {
    const texts = [title].concat(rows.map((row) => printable(cell(row)) || '-'));
    if (!alignRight && columnIndex === columns.length - 1) return texts;
    const widths = texts.map(widthOf);
    const widest = widths.reduce((a, b) => Math.max(a, b));
    return texts.map((text, i) => {
      const padding = ' '.repeat(widest - (widths[i] as number));
      return alignRight ? padding + text : text + padding;
    });
  });
  const lineAt = (i: number): string => paddedColumns.map((texts) => texts[i]).join('  ');
  return [paint.bold(lineAt(0))].concat(rows.map((_, i) => lineAt(i + 1)));
}
