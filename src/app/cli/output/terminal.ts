import colors from 'picocolors';

const wanted = process.env.FORCE_COLOR
  ? process.env.FORCE_COLOR !== '0'
  : process.stdout.isTTY && process.env.TERM !== 'dumb';

/** picocolors by itself also colours a pipe on Windows and in CI. */
export const paint = colors.createColors(!process.env.NO_COLOR && !!wanted);

/** Text from users must have gone through `printable`. */
export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

export function printNotice(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** JSON.stringify leaves some control characters as they are. */
function jsonText(value: unknown): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, escape);
}

const ITEMS_PER_WRITE = 1000;

/** One object on one line. Its long lists go out in parts, so that their text is never in memory as a whole. */
export function printJson(object: object): void {
  let text = '{';
  Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .forEach(([key, value], i) => {
      text += `${i > 0 ? ',' : ''}${jsonText(key)}:`;
      if (!Array.isArray(value) || value.length <= ITEMS_PER_WRITE) return void (text += jsonText(value));
      for (let start = 0; start < value.length; start += ITEMS_PER_WRITE) {
        const items = jsonText(value.slice(start, start + ITEMS_PER_WRITE)).slice(1, -1);
        process.stdout.write(Buffer.from(`${text}${start > 0 ? ',' : '['}${items}`));
        text = '';
      }
      text = ']';
    });
  process.stdout.write(`${text}}\n`);
}
