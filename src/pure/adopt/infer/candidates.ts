import { groupBy, pushTo } from '../../base/collections.js';
import { isAtOrUnder, parentOf } from '../../base/paths.js';
import { needsRegex } from './forms.js';
import { listsFolders, type Selection, type Selector, type SubjectIndex } from './selection.js';
import type { Recipe, Subject } from './subjects.js';

/** A rule that the search may add. */
export interface Candidate {
  readonly recipe: Recipe;
  readonly selection: Selection;
  /** The entries that suggested it. It explains them all. */
  readonly members: readonly Subject[];
  /** How many more entries it must explain than a plain rule, because it could be a coincidence. */
  readonly penalty: number;
  /** Decides between candidates of equal worth. The one with the lowest cost is the easiest to read. */
  readonly cost: number;
  /** It has `addressMode: create`, so it may take entries with any address. */
  readonly keepsAddresses?: boolean;
  /** It replaces several rules, so it may have as many excludes as that is worth. */
  readonly isGeneral?: boolean;
}

const SELECTOR_COSTS: Record<Selector['by'], number> = {
  extension: 0,
  type: 1,
  all: 2,
  parent: 3,
  suffix: 4,
  prefix: 5,
};
/** If a folder has more than this many assets for each entry, the entries say little about the whole folder. */
const WIDE_FOLDER_ASSETS_PER_ENTRY = 30;

function isByName({ by }: Selector): boolean {
  return by === 'prefix' || by === 'suffix' || by === 'parent';
}

function selectionCost({ folders, star, level, selector, withFolder }: Selection, recipe: Recipe): number {
  const adjustments = [
    // The folder that the addresses start from is the one that the team has in mind.
    folders[0]?.split('/').length === recipe.address?.capture?.from ? -0.3 : 0,
    selector.by === 'type' && selector.text === 'file' ? 0.5 : 0,
    // It is narrower than a person would expect, so it must save an exclude to be chosen.
    selector.by === 'type' && selector.text === 'sprite' ? 1.5 : 0,
    withFolder ? -0.5 : 0,
    level === 2 ? 0.2 : 0,
    // A longer part of a name is less likely to match an unrelated asset.
    isByName(selector) ? -selector.text.length / 1000 : 0,
  ];
  return adjustments.reduce(
    (sum, adjustment) => sum + adjustment,
    SELECTOR_COSTS[selector.by] + (star === undefined ? folders.length : 1.5),
  );
}

export function candidate(
  index: SubjectIndex,
  recipe: Recipe,
  selection: Selection,
  members: readonly Subject[],
): Candidate {
  const { folders, level, selector } = selection;
  const isWideFolder =
    level !== 1 &&
    folders.length === 1 &&
    index.sizeOf(folders[0] as string) > WIDE_FOLDER_ASSETS_PER_ENTRY * members.length;
  const risks = [isByName(selector) || isWideFolder, listsFolders(selection), recipe.address?.trim];
  const cost = recipe.cost + selectionCost(selection, recipe);
  return { recipe, selection, members, penalty: risks.filter(Boolean).length, cost };
}

/** The folders in which the paths of neighbouring subjects branch. The subjects must be in index order. */
function branchingFolders(subjects: readonly Subject[]): Set<string> {
  const folders = new Set<string>();
  let previous: string | undefined;
  for (const { path } of subjects) {
    const parent = parentOf(path);
    if (previous !== undefined && previous !== parent) {
      let shared = previous;
      while (shared && !isAtOrUnder(parent, shared)) shared = parentOf(shared);
      folders.add(shared);
    }
    previous = parent;
  }
  return folders;
}

function* selectionsOf(
  index: SubjectIndex,
  recipe: Recipe,
  selector: Selector,
  subjects: readonly Subject[],
): Generator<[Selection, Subject[]]> {
  const capture = recipe.address?.capture;
  if (selector.by !== 'parent') {
    for (const [folder, members] of groupBy(subjects, ({ path }) => parentOf(path)))
      yield [{ folders: [folder], level: 1, selector }, members];
  }
  const mayIncludeFolder = selector.by === 'all' && !needsRegex(recipe.address);
  const folderSubjects = mayIncludeFolder ? subjects.filter(({ folder }) => folder) : [];
  for (const folderSubject of folderSubjects) {
    const members = [folderSubject, ...(index.beneath(folderSubject.path, subjects) as Subject[])];
    yield [{ folders: [folderSubject.path], level: undefined, selector, withFolder: true }, members];
  }
  const folders = branchingFolders(subjects);
  if (capture) {
    for (const folder of [...folders]) folders.add(folder.split('/').slice(0, capture.from).join('/'));
  }
  for (const folder of folders) {
    const beneath = index.beneath(folder, subjects) as Subject[];
    const members = selector.by === 'parent' ? beneath.filter(({ path }) => parentOf(path) !== folder) : beneath;
    const selection = { folders: [folder], level: undefined, selector };
    yield [selection, members];
    const depth = folder.split('/').length + 1;
    if (selector.by !== 'parent')
      yield [{ ...selection, level: 2 }, members.filter((member) => member.depth === depth)];
  }
}

/** For each recipe, the subjects that it explains, in their order. */
export function byRecipe(subjects: readonly Subject[]): Map<Recipe, Subject[]> {
  const lists = new Map<Recipe, Subject[]>();
  for (const subject of subjects) for (const recipe of subject.profile?.recipes() ?? []) pushTo(lists, recipe, subject);
  return lists;
}

type SelectorsOf = (subject: Subject) => readonly Selector[];

/** Each set of two or more subjects that one recipe explains and one selector takes. */
export function bySelector(
  pool: readonly Subject[],
  selectorsOf: SelectorsOf,
): { recipe: Recipe; selector: Selector; subjects: Subject[] }[] {
  return [...byRecipe(pool)].flatMap(([recipe, explained]) => {
    if (explained.length < 2) return [];
    const lists = new Map<Selector, Subject[]>();
    for (const subject of explained) for (const selector of selectorsOf(subject)) pushTo(lists, selector, subject);
    return [...lists].flatMap(([selector, subjects]) => (subjects.length < 2 ? [] : { recipe, selector, subjects }));
  });
}

/** Rules for one folder each. `selectorsOf` says which kinds of pattern to try. */
export function folderCandidates(index: SubjectIndex, pool: readonly Subject[], selectorsOf: SelectorsOf): Candidate[] {
  const candidates: Candidate[] = [];
  for (const { recipe, selector, subjects } of bySelector(pool, selectorsOf)) {
    if (needsRegex(recipe.address) && isByName(selector)) continue;
    for (const [selection, members] of selectionsOf(index, recipe, selector, subjects)) {
      if (members.length > 1) candidates.push(candidate(index, recipe, selection, members));
    }
  }
  return candidates;
}
