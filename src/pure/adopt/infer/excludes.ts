import { ancestorsOf, fileNameOf, isAtOrUnder, stemOf } from '../../base/paths.js';
import { ordinal } from '../../base/text.js';
import { globText } from '../escapes.js';
import type { Subject } from './subjects.js';
import { affixesOf } from './words.js';

export interface Exclude {
  readonly glob: string;
  hits(subject: Subject): boolean;
}

/** After this many globs in a row that hit too few for the rest to be enough, the search gives up. */
const MOST_SLOW_STEPS = 2;

/** The globs that would keep a subject out. Where two do as much, the earlier reads better. */
function optionsFor(subject: Subject, depth: number): Exclude[] {
  const { path, name, folder, extension } = subject;
  const subfolders = [...(folder ? [path] : []), ...ancestorsOf(path)].reverse().slice(depth);
  const options: Exclude[] = subfolders.flatMap((own): Exclude[] => {
    const ownName = fileNameOf(own);
    return [
      {
        glob: `**/${globText(ownName)}/**`,
        hits: (other) => other.path.includes(`/${ownName}/`) || (other.folder && other.name === ownName),
      },
      { glob: `${globText(own)}/**`, hits: (other) => isAtOrUnder(other.path, own) },
    ];
  });
  const itself: Exclude = { glob: globText(path), hits: (other) => other === subject };
  if (folder) return [itself, ...options];

  const ending = extension && `.${extension}`;
  const byEnd = (end: string): Exclude => ({ glob: `*${globText(end)}`, hits: (other) => other.name.endsWith(end) });
  const { prefixes, suffixes } = affixesOf(stemOf(path));
  return [
    ...(ending ? [byEnd(ending)] : []),
    ...options,
    { glob: globText(name), hits: (other) => other.name === name },
    itself,
    ...suffixes.map((suffix) => byEnd(suffix + ending)),
    ...prefixes.map((prefix) => ({
      glob: `${globText(prefix)}*`,
      hits: (other: Subject) => other.name.startsWith(prefix),
    })),
  ];
}

/** At most `most` globs that hit all the unwanted and none of the wanted. `depth` is that of the rule's folder. */
export function findExcludes(
  unwanted: readonly Subject[],
  wanted: readonly Subject[],
  depth: number,
  most: number,
): Exclude[] | undefined {
  const excludes: Exclude[] = [];
  let left = unwanted;
  for (let slowSteps = 0; left.length > 0;) {
    if (excludes.length >= most || slowSteps > MOST_SLOW_STEPS) return undefined;
    // The one in the middle is likely to lie in the largest bunch.
    const pivot = left[left.length >> 1] as Subject;
    let best: { exclude: Exclude; left: Subject[] } | undefined;
    for (const exclude of optionsFor(pivot, depth)) {
      const rest = left.filter((subject) => !exclude.hits(subject));
      if (rest.length < (best?.left ?? left).length && !wanted.some(exclude.hits)) best = { exclude, left: rest };
    }
    if (!best) return undefined;
    const onPace = (left.length - best.left.length) * (most - excludes.length) >= left.length;
    slowSteps = onPace ? 0 : slowSteps + 1;
    excludes.push(best.exclude);
    left = best.left;
  }
  return excludes.sort((a, b) => ordinal(a.glob, b.glob));
}
