/** A set of positions in the asset table. It takes one bit for each asset, however many of them it holds. */
export class PositionSet {
  private readonly words: Int32Array;

  constructor(assetCount: number) {
    this.words = new Int32Array(Math.ceil(assetCount / 32));
  }

  add(position: number): void {
    (this.words[position >> 5] as number) |= 1 << (position & 31);
  }

  addAll(other: PositionSet): void {
    other.words.forEach((word, i) => ((this.words[i] as number) |= word));
  }

  /** In ascending order. */
  toArray(): number[] {
    const positions: number[] = [];
    this.words.forEach((word, i) => {
      if (word === 0) return;
      for (let bit = 0; bit < 32; bit++) if (word & (1 << bit)) positions.push(i * 32 + bit);
    });
    return positions;
  }
}
