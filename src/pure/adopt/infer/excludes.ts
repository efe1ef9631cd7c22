import { ancestorsOf, fileNameOf, isAtOrUnder, stemOf } from '../../base/paths.js';
import { ordinal } from '../../base/text.js';
import { globText } from '../escapes.js';
import type { Subject } from './subjects.js';
import { affixesOf } from './words.js';

export interface Exclude {
  readonly glob: string;
  matches(subject: Subject): boolean;
}

/** A step is slow if, at its pace, the allowed number of globs would not be enough. The search stops after too many. */
const MOST_SLOW_STEPS = 2;

/** The globs that would keep a subject out. They are ordered from the easiest to read to the hardest. */
function optionsFor(subject: Subject, depth: number): Exclude[] {
  const { path, name, folder, extension } = subject;
  const subfolders = [...(folder ? [path] : []), ...ancestorsOf(path)].reverse().slice(depth);
  const options: Exclude[] = subfolders.flatMap((subfolder): Exclude[] => {
    const folderName = fileNameOf(subfolder);
    return [
      {
        glob: `**/${globText(folderName)}/**`,
        matches: (other) => other.path.includes(`/${folderName}/`) || (other.folder && other.name === folderName),
      },
      { glob: `${globText(subfolder)}/**`, matches: (other) => isAtOrUnder(other.path, subfolder) },
    ];
  });
  const itself: Exclude = { glob: globText(path), matches: (other) => other === subject };
  if (folder) return [itself, ...options];

  const ending = extension && `.${extension}`;
  const byEnd = (end: string): Exclude => ({ glob: `*${globText(end)}`, matches: (other) => other.name.endsWith(end) });
  const { prefixes, suffixes } = affixesOf(stemOf(path));
  return [
    ...(ending ? [byEnd(ending)] : []),
    ...options,
    { glob: globText(name), matches: (other) => other.name === name },
    itself,
    ...suffixes.map((suffix) => byEnd(suffix + ending)),
    ...prefixes.map((prefix) => ({
      glob: `${globText(prefix)}*`,
      matches: (other: Subject) => other.name.startsWith(prefix),
    })),
  ];
}

/** At most `most` globs that match all unwanted subjects and no wanted one. `depth` is that of the rule's folder. */
export function findExcludes(
  unwanted: readonly Subject[],
  wanted: readonly Subject[],
  depth: number,
  most: number,
): Exclude[] | undefined {
  const excludes: Exclude[] = [];
  let remaining = unwanted;
  for (let slowSteps = 0; remaining.length > 0;) {
    if (excludes.length >= most || slowSteps > MOST_SLOW_STEPS) return undefined;
    // The subject in the middle is the most likely to belong to the largest cluster.
    const pivot = remaining[remaining.length >> 1] as Subject;
    let best: { exclude: Exclude; remaining: Subject[] } | undefined;
    for (const exclude of optionsFor(pivot, depth)) {
      const rest = remaining.filter((subject) => !exclude.matches(subject));
      if (rest.length < (best?.remaining ?? remaining).length && !wanted.some(exclude.matches))
        best = { exclude, remaining: rest };
    }
    if (!best) return undefined;
    const onPace = (remaining.length - best.remaining.length) * (most - excludes.length) >= remaining.length;
    slowSteps = onPace ? 0 : slowSteps + 1;
    excludes.push(best.exclude);
    remaining = best.remaining;
  }
  return excludes.sort((a, b) => ordinal(a.glob, b.glob));
}
