// The MD4 hash (RFC 1320). Unity derives file IDs with it, and Node's OpenSSL no longer offers it.

type Mix = (x: number, y: number, z: number) => number;

/** `order` is the order in which a round reads the 16 words of a block, as hexadecimal digits. */
const ROUNDS: readonly { mix: Mix; constant: number; shifts: readonly number[]; order: string }[] = [
  { mix: (x, y, z) => (x & y) | (~x & z), constant: 0, shifts: [3, 7, 11, 19], order: '0123456789abcdef' },
  {
    mix: (x, y, z) => (x & y) | (x & z) | (y & z),
    constant: 0x5a827999,
    shifts: [3, 5, 9, 13],
    order: '048c159d26ae37bf',
  },
  { mix: (x, y, z) => x ^ y ^ z, constant: 0x6ed9eba1, shifts: [3, 9, 11, 15], order: '084c2a6e195d3b7f' },
];

export function md4(message: Buffer): Buffer {
  const padded = Buffer.alloc(Math.ceil((message.length + 9) / 64) * 64);
  message.copy(padded);
  padded[message.length] = 0x80;
  padded.writeBigUInt64LE(BigInt(message.length * 8), padded.length - 8);

  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
  for (let block = 0; block < padded.length; block += 64) {
    let [a, b, c, d] = state as [number, number, number, number];
    for (const { mix, constant, shifts, order } of ROUNDS) {
      for (let i = 0; i < 16; i++) {
        const sum = (a + mix(b, c, d) + padded.readInt32LE(block + 4 * parseInt(order.charAt(i), 16)) + constant) | 0;
        const shift = shifts[i % 4] as number;
        [a, b, c, d] = [d, (sum << shift) | (sum >>> (32 - shift)), b, c];
      }
    }
    state = [a, b, c, d].map((word, i) => (word + (state[i] as number)) | 0);
  }
  const digest = Buffer.alloc(16);
  state.forEach((word, i) => digest.writeInt32LE(word, 4 * i));
  return digest;
}
