// Rules that name a few folders, such as Assets/{Menus,Popups}/*.prefab.
import { groupBy, pushTo } from '../../base/collections.js';
import { ancestorsOf, parentOf } from '../../base/paths.js';
import { byRecipe, type Candidate, candidate } from './candidates.js';
import type { Draft } from './draft.js';
import { needsRegex } from './forms.js';
import type { Selection, SubjectIndex } from './selection.js';
import type { Subject } from './subjects.js';

const MOST_SIBLINGS = 4;
/** Fewer folders are listed if they are not siblings, because their paths make a longer line. */
const MOST_UNRELATED_FOLDERS = 3;
/** How far above an entry its sibling folder may lie. */
const SIBLING_REACH = 4;
const BREAKS_BRACES = /[,{}\\]/;

type FolderEntries = readonly [folder: string, entries: readonly Subject[]];
type MakeCandidate = (folders: readonly FolderEntries[], level: Selection['level']) => Candidate;

/** Runs `find` on each set of entries that one recipe explains and one extension selects. */
function forEachRecipeAndExtension(
  index: SubjectIndex,
  pool: readonly Subject[],
  find: (entries: readonly Subject[], makeCandidate: MakeCandidate) => Candidate[],
): Candidate[] {
  return [...byRecipe(pool)].flatMap(([recipe, subjects]) =>
    [...groupBy(subjects, ({ extension }) => extension)].flatMap(([extension, entries]) => {
      if (extension === '' || needsRegex(recipe.address)) return [];
      const selector = index.selector('extension', '', extension);
      return find(entries, (folders, level) =>
        candidate(
          index,
          recipe,
          { folders: folders.map(([folder]) => folder), level, selector },
          folders.flatMap(([, folderEntries]) => folderEntries),
        ),
      );
    }),
  );
}

function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** The one folder that directly holds all the entries, if there is one. */
function innermost([, entries]: FolderEntries): FolderEntries | undefined {
  const byParent = [...groupBy(entries, ({ path }) => parentOf(path))];
  return byParent.length === 1 ? byParent[0] : undefined;
}

/** Rules for sibling folders. They match everything in each folder, or the same subfolder of each. */
export function siblingCandidates(index: SubjectIndex, draft: Draft, pool: readonly Subject[]): Candidate[] {
  return forEachRecipeAndExtension(index, pool, (entries, makeCandidate) => {
    const byFolder = new Map<string, Subject[]>();
    for (const entry of entries.filter(({ path }) => !BREAKS_BRACES.test(parentOf(path)))) {
      for (const folder of ancestorsOf(entry.path).slice(0, SIBLING_REACH)) pushTo(byFolder, folder, entry);
    }
    const lists = (folders: readonly FolderEntries[], level: Selection['level']): Candidate[] => {
      const clean =
        folders.length < 2
          ? []
          : folders.filter((folderEntries) => draft.fitsCleanly(makeCandidate([folderEntries], level)));
      const largestFirst = clean.sort((a, b) => b[1].length - a[1].length);
      return chunks(largestFirst, MOST_SIBLINGS).flatMap((chunk) =>
        chunk.length > 1 ? makeCandidate(chunk, level) : [],
      );
    };
    const subfolders = [...byFolder].filter(([folder]) => index.folderAt(folder));
    return [...groupBy(subfolders, ([folder]) => parentOf(folder)).values()].flatMap((siblings) => {
      const byPlace = new Map<string, FolderEntries[]>();
      for (const sibling of siblings) {
        const inner = innermost(sibling);
        if (inner) pushTo(byPlace, inner[0].slice(sibling[0].length), inner);
      }
      return [...[...byPlace.values()].flatMap((folders) => lists(folders, 1)), ...lists(siblings, undefined)];
    });
  });
}

/**
 * Rules for folders that have a single file of some extension, and that file has an entry. One entry does not show a
 * convention, so the recipe must already be in another rule, or there must be several such folders.
 */
export function loneFolderCandidates(index: SubjectIndex, draft: Draft, pool: readonly Subject[]): Candidate[] {
  const established = new Set(draft.rules.map(({ recipe }) => recipe));
  return forEachRecipeAndExtension(index, pool, (entries, makeCandidate) => {
    const clean = [...groupBy(entries, ({ path }) => parentOf(path))].filter(
      (folderEntries) => !BREAKS_BRACES.test(folderEntries[0]) && draft.fitsCleanly(makeCandidate([folderEntries], 1)),
    );
    return chunks(clean, MOST_UNRELATED_FOLDERS)
      .map((chunk) => makeCandidate(chunk, 1))
      .filter(({ recipe }) => established.has(recipe) || clean.length >= MOST_UNRELATED_FOLDERS);
  });
}
