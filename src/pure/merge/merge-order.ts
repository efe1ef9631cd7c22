/**
 * Orders the keys that remain after a merge, so that the order of each side is preserved. Where both sides add keys at
 * the same position, the lower rank goes first. Sorted lists then stay sorted, and the result does not depend on which
 * side is ours.
 */
export function mergeOrder(
  base: readonly string[],
  ours: readonly string[],
  theirs: readonly string[],
  remaining: ReadonlySet<string>,
  rank: (key: string) => string = (key) => key,
): string[] {
  const inBase = new Set(base);
  const inOurs = new Set(ours);
  const inTheirs = new Set(theirs);
  const isOnBothSides = (key: string): boolean => inOurs.has(key) && inTheirs.has(key);
  const sharedOrder = (keys: readonly string[]): string =>
    keys.filter((key) => inBase.has(key) && isOnBothSides(key)).join('\n');

  // Our order wins, unless only they have reordered the list.
  const theirOrderWins = sharedOrder(ours) === sharedOrder(base) && sharedOrder(theirs) !== sharedOrder(base);
  const leading = (theirOrderWins ? theirs : ours).filter((key) => remaining.has(key));
  const following = (theirOrderWins ? ours : theirs).filter((key) => remaining.has(key));

  const earlierOf = (leader: string, follower: string): string => {
    if (isOnBothSides(follower)) return leader;
    if (isOnBothSides(leader)) return follower;
    return rank(follower) < rank(leader) ? follower : leader;
  };

  const ordered = new Set<string>();
  let i = 0;
  let j = 0;
  while (i < leading.length || j < following.length) {
    const leader = leading[i];
    const follower = following[j];
    if (leader !== undefined && ordered.has(leader)) i++;
    else if (follower !== undefined && ordered.has(follower)) j++;
    else if (leader === undefined || follower === undefined) ordered.add((leader ?? follower) as string);
    else ordered.add(earlierOf(leader, follower));
  }
  return [...ordered];
}
