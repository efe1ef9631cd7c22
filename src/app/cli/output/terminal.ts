import colors from 'picocolors';

const wantsColour = process.env.FORCE_COLOR
  ? process.env.FORCE_COLOR !== '0'
  : process.stdout.isTTY && process.env.TERM !== 'dumb';

/** We decide this ourselves, because picocolors would also colour piped output on Windows and in CI. */
export const paint = colors.createColors(!process.env.NO_COLOR && !!wantsColour);

/** Text from users must have gone through `printable`. */
export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

export function printNotice(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** Also escapes the control characters that JSON.stringify leaves, because a terminal would act on them. */
function jsonText(value: unknown): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, escape);
}

const ITEMS_PER_WRITE = 1000;

/** Prints one object on one line. Long lists are written in parts, so that their whole text is never in memory. */
export function printJson(object: object): void {
  let text = '{';
  const properties = Object.entries(object).filter(([, value]) => value !== undefined);
  for (const [i, [key, value]] of properties.entries()) {
    text += `${i > 0 ? ',' : ''}${jsonText(key)}:`;
    if (!Array.isArray(value) || value.length <= ITEMS_PER_WRITE) {
      text += jsonText(value);
      continue;
    }
    for (let start = 0; start < value.length; start += ITEMS_PER_WRITE) {
      const itemsWithoutBrackets = jsonText(value.slice(start, start + ITEMS_PER_WRITE)).slice(1, -1);
      process.stdout.write(Buffer.from(`${text}${start > 0 ? ',' : '['}${itemsWithoutBrackets}`));
      text = '';
    }
    text = ']';
  }
  process.stdout.write(`${text}}\n`);
}
