/** FNV-1a over part of a text, so that the part need not be cut out. */
export function hashOf(text: string, start = 0, end = text.length): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

/**
 * Finds the places in a list of hashes that hold a given one. Unlike a Map, it needs no string for each key,
 * and its hashes can be stored. Two texts may share a hash, so the caller compares what it finds.
 */
export class HashIndex {
  /** Each is a place plus one; zero ends a chain. */
  private readonly heads: Int32Array;
  private readonly links: Int32Array;
  private readonly shift: number;

  constructor(private readonly hashes: Int32Array) {
    this.shift = Math.clz32(hashes.length + 1);
    this.heads = new Int32Array(2 ** (32 - this.shift));
    this.links = new Int32Array(hashes.length);
    for (let place = hashes.length - 1; place >= 0; place--) {
      const bucket = this.bucketOf(hashes[place] as number);
      this.links[place] = this.heads[bucket] as number;
      this.heads[bucket] = place + 1;
    }
  }

  /** The first place with this hash, or -1. */
  first(hash: number): number {
    return this.seek(hash, this.heads[this.bucketOf(hash)] as number);
  }

  /** The next place with the same hash, or -1. */
  next(place: number): number {
    return this.seek(this.hashes[place] as number, this.links[place] as number);
  }

  /** The places whose hash another place has too, in order. */
  repeatedPlaces(): number[] {
    const places = new Set<number>();
    for (let place = 0; place < this.hashes.length; place++) {
      const next = this.next(place);
      if (next !== -1) places.add(place).add(next);
    }
    return [...places].sort((a, b) => a - b);
  }

  private bucketOf(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.shift;
  }

  private seek(hash: number, link: number): number {
    while (link !== 0 && this.hashes[link - 1] !== hash) link = this.links[link - 1] as number;
    return link - 1;
  }
}
