// Names a rule after its folder, and adds only as many words as it takes to tell it from the other rules.
import { groupBy } from '../../base/collections.js';
import { foldCase } from '../../base/text.js';
import { kindOf } from '../../unity/asset-kinds.js';
import type { DraftRule } from './draft.js';
import { listsFolders, type Selection } from './selection.js';

/** Folder names that say nothing about which part of the game this is. */
const GENERAL_FOLDER = /^_*(?:assets|packages|addressables?|assetbundles|bundles|prefabs?|res|resources_moved)$/i;
/** Kinds that are clearer than their extension, and that have a plural. */
const COUNTED_KINDS = new Set<string | undefined>([
  'prefab',
  'scene',
  'texture',
  'material',
  'model',
  'shader',
  'font',
]);
const LONGEST_NAME = 40;

/** The names of the folders that the pattern spells out, innermost first. */
function folderNames({ folders, star }: Selection): string[] {
  const paths = folders.toSorted().map((folder) => folder.split('/'));
  const first = paths[0] as string[];
  if (star !== undefined || paths.length === 1) return first.filter((_, i) => i !== star).reverse();
  const branch = first.findIndex((name, i) => paths.some((path) => path[i] !== name));
  const at = branch === -1 ? first.length - 1 : branch;
  return first.slice(0, at + 1).reverse();
}

/** Such as "prefabs", "lua files" or "Popup prefabs". */
function whatItTakes({ selector: { by, text, extension } }: Selection): string {
  if (by === 'all') return 'assets';
  if (by === 'type') return text === 'audio' ? text : `${text}s`;
  const kind = kindOf(`name.${extension}`);
  const files = COUNTED_KINDS.has(kind) ? `${kind}s` : `${extension} files`;
  return by === 'extension' || files.startsWith(foldCase(text))
    ? files
    : `${text.replace(/^[-_ .@]+|[-_ .@]+$/g, '')} ${files}`;
}

/** The names that would suit the rule, shortest first. */
function namesFor({ selection, recipe }: DraftRule): string[] {
  const all = folderNames(selection).map((name) => name.trim());
  const [inner, outer] = all.filter((name) => !GENERAL_FOLDER.test(name));
  const what = whatItTakes(selection);
  const folder = inner ?? all[0];
  const more = listsFolders(selection) ? ' and others' : '';
  const withKind = folder === 'Assets' ? `All ${what}` : `${folder} ${what}${more}`;
  const isFolderEnough =
    folder !== 'Assets' && folder === all[0] && ['all', 'type', 'extension'].includes(selection.selector.by);
  const names = [
    isFolderEnough && `${folder}${more}`,
    foldCase(what) !== foldCase(folder as string) && withKind,
    outer && `${outer} ${isFolderEnough ? folder + more : withKind}`,
    outer && `${outer} ${withKind}`,
    // A group name with a variable has a cost.
    recipe.group.cost === 0 && `${withKind} in ${recipe.group.template}`,
  ].filter((name): name is string => !!name);
  const short = names.filter((name) => name.length <= LONGEST_NAME);
  return short.length > 0 ? [...new Set(short)] : [`${[...withKind].slice(0, LONGEST_NAME).join('').trim()}`];
}

/** A name for each rule. It differs from the others and from the `taken` ones, in more than letter case. */
export function ruleNames(rules: readonly DraftRule[], taken: readonly string[] = []): string[] {
  const choices = rules.map(namesFor);
  const wanted = groupBy(choices.flat(), foldCase);
  const used = new Set(taken.map(foldCase));
  const isFree = (name: string): boolean => !used.has(foldCase(name));
  return choices.map((names) => {
    const base = names.find((name) => wanted.get(foldCase(name))?.length === 1) ?? (names[0] as string);
    let name = base;
    for (let number = 2; !isFree(name); number++) name = `${base} ${number}`;
    used.add(foldCase(name));
    return name;
  });
}
