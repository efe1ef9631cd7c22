const USUAL_HEADS = ['\n', '\r\n'].map((newline) => Buffer.from(`fileFormatVersion: 2${newline}guid: `));

function isLowerHex(byte: number): boolean {
  return (byte >= 0x30 && byte <= 0x39) || (byte >= 0x61 && byte <= 0x66);
}

/** Where the GUID starts in a .meta file that begins as Unity writes it. It works on bytes, as it runs once per asset. */
export function usualGuidOffset(bytes: Uint8Array, length: number): number | undefined {
  const usual = USUAL_HEADS[bytes[20] === 0x0d ? 1 : 0] as Buffer;
  const end = usual.length + 32;
  if (length <= end || (bytes[end] !== 0x0a && bytes[end] !== 0x0d)) return undefined;
  for (let i = 0; i < usual.length; i++) if (bytes[i] !== usual[i]) return undefined;
  let onlyZeros = true;
  for (let i = usual.length; i < end; i++) {
    if (!isLowerHex(bytes[i] as number)) return undefined;
    onlyZeros &&= bytes[i] === 0x30;
  }
  return onlyZeros ? undefined : usual.length;
}
