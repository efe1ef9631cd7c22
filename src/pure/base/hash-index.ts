/** The FNV-1a hash of a text, or of a part of it. Hashing the part in place avoids making a string for it. */
export function hashOf(text: string, start = 0, end = text.length): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

/**
 * Finds the positions at which a list of hashes has a given hash. It is used instead of a Map because a large project
 * has very many entries: it needs no string for each key, and its hashes can be saved in a cache.
 * Two texts may have the same hash, so the caller must compare the texts that it finds.
 */
export class HashIndex {
  /**
   * Each bucket is a linked list. `heads` has the first link of each bucket, and `links` has the link that follows each
   * position. A link is a position plus one, so that zero can mean the end of the list.
   */
  private readonly heads: Int32Array;
  private readonly links: Int32Array;
  private readonly shift: number;

  constructor(private readonly hashes: Int32Array) {
    // The number of buckets is a power of two that is larger than the number of hashes.
    this.shift = Math.clz32(hashes.length + 1);
    this.heads = new Int32Array(2 ** (32 - this.shift));
    this.links = new Int32Array(hashes.length);
    for (let position = hashes.length - 1; position >= 0; position--) {
      const bucket = this.bucketOf(hashes[position] as number);
      this.links[position] = this.heads[bucket] as number;
      this.heads[bucket] = position + 1;
    }
  }

  /** The first position with this hash, or -1. */
  first(hash: number): number {
    return this.followLinks(hash, this.heads[this.bucketOf(hash)] as number);
  }

  /** The next position with the same hash, or -1. */
  next(position: number): number {
    return this.followLinks(this.hashes[position] as number, this.links[position] as number);
  }

  /** The positions whose hash occurs more than once, in order. */
  repeatedPositions(): number[] {
    const positions = new Set<number>();
    for (let position = 0; position < this.hashes.length; position++) {
      const next = this.next(position);
      if (next !== -1) positions.add(position).add(next);
    }
    return [...positions].sort((a, b) => a - b);
  }

  private bucketOf(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.shift;
  }

  private followLinks(hash: number, link: number): number {
    while (link !== 0 && this.hashes[link - 1] !== hash) link = this.links[link - 1] as number;
    return link - 1;
  }
}
