// Rules for the same subfolder of every feature, such as Assets/Features/*/Content/**.
import { getOrCreate, groupBy, pushTo } from '../../base/collections.js';
import { ancestorsOf, parentOf } from '../../base/paths.js';
import { bySelector, type Candidate, candidate } from './candidates.js';
import type { SubjectIndex } from './selection.js';
import type { Subject } from './subjects.js';

/** How many folder names may follow the star. */
const MOST_NAMES = 2;

/** Each folder at or above this one, split where the star could stand. */
function splitsOf(folder: string): { above: string; feature: string; below: string }[] {
  return [folder, ...ancestorsOf(folder)].flatMap((ancestor) =>
    ancestorsOf(ancestor)
      .slice(0, -1)
      .slice(0, MOST_NAMES)
      .map((feature) => ({ above: parentOf(feature), feature, below: ancestor.slice(feature.length) })),
  );
}

export function featureCandidates(index: SubjectIndex, pool: readonly Subject[]): Candidate[] {
  const splits = new Map<string, ReturnType<typeof splitsOf>>();
  return bySelector(pool, (subject) => index.selectorsByKind(subject)).flatMap(({ recipe, selector, subjects }) => {
    const byPattern = new Map<string, (ReturnType<typeof splitsOf>[number] & { entries: Subject[] })[]>();
    for (const [folder, entries] of groupBy(subjects, ({ path }) => parentOf(path))) {
      for (const split of getOrCreate(splits, folder, () => splitsOf(folder)))
        pushTo(byPattern, `${split.above}\n${split.below}`, { ...split, entries });
    }
    return [...byPattern.values()].flatMap((folderSplits) => {
      const [first] = folderSplits;
      if (!first || folderSplits.every(({ feature }) => feature === first.feature)) return [];
      const folders = index.inEveryFolderOf(first.above, first.below);
      const selection = { folders, star: first.above.split('/').length, level: undefined, selector };
      const members = folderSplits.flatMap(({ entries }) => entries);
      const direct = members.filter(({ depth }) => depth === folders[0]?.split('/').length);
      return [
        candidate(index, recipe, selection, members),
        ...(direct.length > 1 ? [candidate(index, recipe, { ...selection, level: 1 }, direct)] : []),
      ];
    });
  });
}
