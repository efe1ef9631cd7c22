export interface RegexGroup {
  readonly number: number;
  /** The number as text for an unnamed group. */
  readonly name: string;
}

export function isGroupNumber(name: string): boolean {
  return /^\d/.test(name);
}

/** .NET's numbering: unnamed and numbered groups first, then each new name takes the lowest number left. */
export class GroupTable {
  /** Ascending, without group 0. */
  readonly groups: readonly RegexGroup[];
  private readonly numbers = new Map<string, number>([['0', 0]]);

  /** @param names The name of every capture, in the order in which they open. */
  constructor(names: readonly string[]) {
    const nameOf = new Map<number, string>(names.filter(isGroupNumber).map((name) => [Number(name), name]));
    let free = 1;
    for (const name of new Set(names)) {
      if (isGroupNumber(name)) continue;
      while (nameOf.has(free)) free++;
      nameOf.set(free, name);
    }
    this.groups = [...nameOf].map(([number, name]) => ({ number, name })).sort((a, b) => a.number - b.number);
    for (const { number, name } of this.groups) this.numbers.set(name, number).set(String(number), number);
  }

  /** The group that a name, or a number as text, refers to. */
  find(name: string): number | undefined {
    return this.numbers.get(isGroupNumber(name) ? String(Number(name)) : name);
  }
}
