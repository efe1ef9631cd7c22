const UNITS = ['KiB', 'MiB', 'GiB', 'TiB'];

/** "812 B", "1.5 KiB", "240 MiB" */
export function byteSize(bytes: number): string {
  let [amount, unit] = [bytes, 'B'];
  for (const larger of UNITS) {
    if (Math.round(amount) < 1024) break;
    [amount, unit] = [amount / 1024, larger];
  }
  return `${unit === 'B' || amount >= 99.95 ? Math.round(amount) : amount.toFixed(1)} ${unit}`;
}
