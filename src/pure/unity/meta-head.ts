const FIRST_LINE = 'fileFormatVersion: 2';
const HEAD_WITH_LF = Buffer.from(`${FIRST_LINE}\nguid: `);
const HEAD_WITH_CRLF = Buffer.from(`${FIRST_LINE}\r\nguid: `);
const LF = 0x0a;
const CR = 0x0d;

function isLowerHex(byte: number): boolean {
  return (byte >= 0x30 && byte <= 0x39) || (byte >= 0x61 && byte <= 0x66);
}

/**
 * The offset of the GUID in a .meta file that starts exactly as Unity writes it, or undefined for any other file. This
 * runs once for each asset, so it compares bytes and does not decode them.
 */
export function usualGuidOffset(bytes: Uint8Array, length: number): number | undefined {
  const usual = bytes[FIRST_LINE.length] === CR ? HEAD_WITH_CRLF : HEAD_WITH_LF;
  const end = usual.length + 32;
  if (length <= end || (bytes[end] !== LF && bytes[end] !== CR)) return undefined;
  for (let i = 0; i < usual.length; i++) if (bytes[i] !== usual[i]) return undefined;
  let onlyZeros = true;
  for (let i = usual.length; i < end; i++) {
    if (!isLowerHex(bytes[i] as number)) return undefined;
    onlyZeros &&= bytes[i] === 0x30;
  }
  return onlyZeros ? undefined : usual.length;
}
