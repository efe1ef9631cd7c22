/**
 * Orders the keys that survive a merge so that each side keeps its own order. Where both sides add at one place, the
 * lower rank goes first: sorted lists stay sorted, and the result is the same whichever side is ours.
 */
export function weave(
  base: readonly string[],
  ours: readonly string[],
  theirs: readonly string[],
  kept: ReadonlySet<string>,
  rank: (key: string) => string = (key) => key,
): string[] {
  const [inBase, inOurs, inTheirs] = [new Set(base), new Set(ours), new Set(theirs)];
  const shared = (keys: readonly string[]): string =>
    keys.filter((key) => inBase.has(key) && inOurs.has(key) && inTheirs.has(key)).join('\n');
  // If only they reordered the list, their order wins.
  const theyLead = shared(ours) === shared(base) && shared(theirs) !== shared(base);
  const [lead, follow] = (theyLead ? [theirs, ours] : [ours, theirs]).map((keys) =>
    keys.filter((key) => kept.has(key)),
  ) as [string[], string[]];

  const woven = new Set<string>();
  const onBoth = (key: string): boolean => inOurs.has(key) && inTheirs.has(key);
  for (let [i, j] = [0, 0]; i < lead.length || j < follow.length;) {
    const [a, b] = [lead[i], follow[j]];
    if (a !== undefined && woven.has(a)) i++;
    else if (b !== undefined && woven.has(b)) j++;
    else if (a === undefined || b === undefined) woven.add((a ?? b) as string);
    else woven.add(!onBoth(b) && (onBoth(a) || rank(b) < rank(a)) ? b : a);
  }
  return [...woven];
}
