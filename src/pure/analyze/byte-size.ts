const UNITS = ['KiB', 'MiB', 'GiB', 'TiB'];

/** "812 B", "1.5 KiB", "240 MiB" */
export function byteSize(bytes: number): string {
  let amount = bytes;
  let unit = 'B';
  for (const larger of UNITS) {
    if (Math.round(amount) < 1024) break;
    amount /= 1024;
    unit = larger;
  }
  return `${unit === 'B' || amount >= 99.95 ? Math.round(amount) : amount.toFixed(1)} ${unit}`;
}

/** Reads "65536", "64 KiB" or "1.5M". As in Unity, a kilobyte has 1,024 bytes. Returns undefined for any other text. */
export function parseByteSize(text: string): number | undefined {
  const [, amount, prefix = ''] = /^\s*(\d+(?:\.\d+)?)\s*(?:([kmgt])(?:i?b)?|b)?\s*$/i.exec(text) ?? [];
  const power = UNITS.findIndex((unit) => unit[0] === prefix.toUpperCase()) + 1;
  return amount === undefined ? undefined : Math.round(Number(amount) * 1024 ** power);
}

export const SIZE_EXAMPLES = 'a size, such as 65536, 64KiB or 1.5MiB';
