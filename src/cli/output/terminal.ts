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
export function printJson(value: unknown): void {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  process.stdout.write(
    `${JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, escape)}\n`,
  );
}
