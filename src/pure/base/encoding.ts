import { isAscii, isUtf8 } from 'node:buffer';
import { AddrulesError } from './errors.js';
import { lineAt } from './text.js';

export interface Encoding {
  readonly form: 'utf8' | 'utf16le' | 'utf16be';
  readonly bom: boolean;
}

export const PLAIN_UTF8: Encoding = { form: 'utf8', bom: false };

export function detectEncoding(bytes: Buffer): Encoding {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return { form: 'utf8', bom: true };
  if (a === 0xff && b === 0xfe) return { form: 'utf16le', bom: true };
  if (a === 0xfe && b === 0xff) return { form: 'utf16be', bom: true };
  // Without a byte order mark, UTF-16 shows as a zero byte beside each ASCII character.
  if (a && b === 0 && c && d === 0) return { form: 'utf16le', bom: false };
  if (a === 0 && b && c === 0 && d) return { form: 'utf16be', bom: false };
  return PLAIN_UTF8;
}

/** Decodes without checking the bytes. Use it for the start of a file, which may end inside a character. */
export function decodeLoosely(bytes: Buffer): string {
  const { form, bom } = detectEncoding(bytes);
  if (form === 'utf8') return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8', bom ? 3 : 0);
  const evenLength = bytes.length - (bytes.length % 2);
  const units = bytes.subarray(bom ? 2 : 0, evenLength);
  return (form === 'utf16be' ? Buffer.from(units).swap16() : units).toString('utf16le');
}

/** Finds text that a shell has appended to the file in another encoding. */
function appendedEncoding(
  bytes: Buffer,
  text: string,
  { form }: Encoding,
): { name: string; offset: number } | undefined {
  if (form === 'utf8') {
    const offset = bytes.includes(0) ? text.search(/(?:[\t-~]\0){3}/) : -1;
    return offset === -1 ? undefined : { name: "UTF-16 in a UTF-8 file, as PowerShell's >> appends it", offset };
  }
  const offset = bytes.toString('latin1').search(/[a-z]{3}"?: [ -~]{2}/);
  return offset === -1 ? undefined : { name: "UTF-8 in a UTF-16 file, as cmd's >> appends it", offset: offset / 2 - 1 };
}

/** Decodes a whole file. Text that is neither UTF-8 nor UTF-16 is an error, since its code page cannot be known. */
export function decodeText(bytes: Buffer, file: string): string {
  const text = decodeLoosely(bytes);
  const encoding = detectEncoding(bytes);
  const appended = appendedEncoding(bytes, text, encoding);
  if (appended) {
    throw new AddrulesError(
      `from here on the text is ${appended.name}. Remove that part, add it again in an editor, and save the file as UTF-8.`,
      { file, line: lineAt(text, appended.offset) },
    );
  }
  if (encoding.form === 'utf8' && !isUtf8(bytes)) {
    throw new AddrulesError(
      'the text is not UTF-8. It seems to use an older encoding, such as Windows-1252 or Shift JIS. Save the file as UTF-8.',
      { file, line: lineAt(text, text.indexOf('\ufffd')) },
    );
  }
  return text;
}

export function encodeText(text: string, { form, bom }: Encoding): Buffer {
  const marked = bom ? `\ufeff${text}` : text;
  if (form === 'utf8') return Buffer.from(marked);
  const bytes = Buffer.from(marked, 'utf16le');
  return form === 'utf16be' ? bytes.swap16() : bytes;
}
