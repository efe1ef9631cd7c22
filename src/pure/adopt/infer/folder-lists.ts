// Rules that name a few folders, such as Assets/{Menus,Popups}/*.prefab.
import { groupBy, pushTo } from '../../base/collections.js';
import { ancestorsOf, parentOf } from '../../base/paths.js';
import { byRecipe, type Candidate, candidate } from './candidates.js';
import type { Draft } from './draft.js';
import { needsRegex } from './forms.js';
import type { Selection, SubjectIndex } from './selection.js';
import type { Subject } from './subjects.js';

const MOST_SIBLINGS = 4;
/** Folders from all over the project make a longer line. */
const MOST_SCATTERED = 3;
/** How far above an entry its sibling folder may lie. */
const SIBLING_REACH = 4;
const BREAKS_BRACES = /[,{}\\]/;

type Holding = readonly [folder: string, entries: readonly Subject[]];
type Make = (holdings: readonly Holding[], level: Selection['level']) => Candidate;

/** Runs `find` on each set of entries that one recipe explains and one extension selects. */
function forEachKind(
  index: SubjectIndex,
  pool: readonly Subject[],
  find: (entries: readonly Subject[], make: Make) => Candidate[],
): Candidate[] {
  return [...byRecipe(pool)].flatMap(([recipe, subjects]) =>
    [...groupBy(subjects, ({ extension }) => extension)].flatMap(([extension, entries]) => {
      if (extension === '' || needsRegex(recipe.address)) return [];
      const selector = index.selector('extension', '', extension);
      return find(entries, (holdings, level) =>
        candidate(
          index,
          recipe,
          { folders: holdings.map(([folder]) => folder), level, selector },
          holdings.flatMap(([, own]) => own),
        ),
      );
    }),
  );
}

function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** The one folder that directly holds all the entries, if there is one. */
function innermost([, entries]: Holding): Holding | undefined {
  const [only, other] = groupBy(entries, ({ path }) => parentOf(path));
  return other ? undefined : only;
}

/** For folders side by side: all beneath each, or the same subfolder of each. */
export function siblingCandidates(index: SubjectIndex, draft: Draft, pool: readonly Subject[]): Candidate[] {
  return forEachKind(index, pool, (entries, make) => {
    const byFolder = new Map<string, Subject[]>();
    for (const entry of entries.filter(({ path }) => !BREAKS_BRACES.test(parentOf(path)))) {
      for (const folder of ancestorsOf(entry.path).slice(0, SIBLING_REACH)) pushTo(byFolder, folder, entry);
    }
    const lists = (holdings: readonly Holding[], level: Selection['level']): Candidate[] => {
      const clean = holdings.length < 2 ? [] : holdings.filter((own) => draft.fitsCleanly(make([own], level)));
      const largestFirst = clean.sort((a, b) => b[1].length - a[1].length);
      return chunks(largestFirst, MOST_SIBLINGS).flatMap((chunk) => (chunk.length > 1 ? make(chunk, level) : []));
    };
    const folders = [...byFolder].filter(([folder]) => index.folderAt(folder));
    return [...groupBy(folders, ([folder]) => parentOf(folder)).values()].flatMap((siblings) => {
      const byPlace = new Map<string, Holding[]>();
      for (const sibling of siblings) {
        const inner = innermost(sibling);
        if (inner) pushTo(byPlace, inner[0].slice(sibling[0].length), inner);
      }
      return [...[...byPlace.values()].flatMap((holdings) => lists(holdings, 1)), ...lists(siblings, undefined)];
    });
  });
}

/**
 * For folders whose only file of its kind is an entry. One entry shows no convention, so the rest of the project must:
 * a recipe needs a rule already, or several such folders.
 */
export function loneFolderCandidates(index: SubjectIndex, draft: Draft, pool: readonly Subject[]): Candidate[] {
  const established = new Set(draft.rules.map(({ recipe }) => recipe));
  return forEachKind(index, pool, (entries, make) => {
    const clean = [...groupBy(entries, ({ path }) => parentOf(path))].filter(
      (own) => !BREAKS_BRACES.test(own[0]) && draft.fitsCleanly(make([own], 1)),
    );
    return chunks(clean, MOST_SCATTERED)
      .map((chunk) => make(chunk, 1))
      .filter(({ recipe }) => established.has(recipe) || clean.length >= MOST_SCATTERED);
  });
}
