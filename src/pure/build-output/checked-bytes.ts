import { damaged } from './damage.js';

const MOST_READS_OF_EACH_BYTE = 32;
const MOST_BYTES_READ = 512 * 1024 * 1024;

/**
 * Limits the work on one file. A catalog stores a shared text or list only once, so a small damaged one could
 * otherwise unfold into gigabytes.
 */
export class ReadingAllowance {
  #bytesLeft: number;

  constructor(
    readonly file: string,
    fileBytes: number,
  ) {
    this.#bytesLeft = Math.min(fileBytes * MOST_READS_OF_EACH_BYTE, MOST_BYTES_READ);
  }

  spend(bytes: number): void {
    this.#bytesLeft -= bytes;
    if (this.#bytesLeft < 0) throw damaged(this.file, 'it refers to the same data far more often than a catalog does');
  }
}

/** Little-endian data. Each read must lie inside it, and counts towards the allowance. */
export class CheckedBytes {
  constructor(
    private readonly bytes: Buffer,
    /** What a message calls the data. */
    private readonly name: string,
    private readonly allowance: ReadingAllowance,
  ) {}

  get length(): number {
    return this.bytes.length;
  }

  byte(offset: number): number {
    this.#admit(offset, 1);
    return this.bytes.readUInt8(offset);
  }

  int32(offset: number): number {
    return this.uint32(offset) | 0;
  }

  uint32(offset: number): number {
    this.#admit(offset, 4);
    return this.bytes.readUInt32LE(offset);
  }

  uint32List(offset: number, count: number): number[] {
    this.#admit(offset, count * 4);
    return Array.from({ length: count }, (_, index) => this.bytes.readUInt32LE(offset + index * 4));
  }

  text(offset: number, length: number, encoding: 'latin1' | 'utf16le' | 'hex'): string {
    this.#admit(offset, length);
    return this.bytes.toString(encoding, offset, offset + length);
  }

  #admit(offset: number, length: number): void {
    if (offset < 0 || length < 0 || offset + length > this.bytes.length) {
      throw damaged(this.allowance.file, `it refers to data outside ${this.name}`);
    }
    this.allowance.spend(length);
  }
}
