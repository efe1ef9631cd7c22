import { ancestorsOf, fileNameOf, isAtOrUnder } from '../../base/paths.js';
import { globText } from './escapes.js';
import { affixesOf } from './selection.js';
import type { Subject } from './subjects.js';

export interface Exclude {
  readonly glob: string;
  hits(subject: Subject): boolean;
}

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
  const { prefixes, suffixes } = affixesOf(subject);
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
  while (left[0]) {
    if (excludes.length >= most) return undefined;
    let best: { exclude: Exclude; left: Subject[] } | undefined;
    for (const exclude of optionsFor(left[0], depth)) {
      if (wanted.some(exclude.hits)) continue;
      const rest = left.filter((subject) => !exclude.hits(subject));
      if (rest.length < (best?.left ?? left).length) best = { exclude, left: rest };
    }
    if (!best) return undefined;
    excludes.push(best.exclude);
    left = best.left;
  }
  return excludes;
}
