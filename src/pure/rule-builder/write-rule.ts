// Turns choices into a rule, with no key that it does not need.
import { globText } from '../adopt/escapes.js';
import { extensionOf, fileNameOf, parentOf } from '../base/paths.js';
import { foldCase, listSome } from '../base/text.js';
import { literalTemplate } from '../rules/template.js';
import type { Asset } from '../snapshot/asset.js';
import { isExtension, kindTitle } from './file-kinds.js';
import type { AddressStyle, RuleChoices, WrittenRule } from './model.js';

export const ADDRESS_STYLES: Readonly<Record<AddressStyle, { title: string; variables: readonly string[] }>> = {
  name: { title: 'File name', variables: ['NAME'] },
  relative: { title: 'Path below this folder', variables: ['RELATIVE'] },
  'folder-name': { title: 'Folder and file name', variables: ['PATH[-1]', 'NAME'] },
  file: { title: 'File name with extension', variables: ['FILE'] },
  path: { title: 'Full path', variables: ['PATH'] },
};

export function addressTemplate(style: AddressStyle, lowerCase: boolean): string {
  return ADDRESS_STYLES[style].variables.map((name) => `\${${name}${lowerCase ? '|lower' : ''}}`).join('/');
}

export const FOLDER_LABEL = '${PATH[-1]}';

/** The folder's name, without the brackets that Addressables does not allow in a group's name. */
export function groupNameFor(folder: string): string {
  return fileNameOf(folder).replace(/[[\]]/g, '').trim();
}

export function subfolderGroupTemplate(folder: string): string {
  const prefix = folder === 'Assets' ? '' : `${literalTemplate(groupNameFor(folder))}-`;
  return `${prefix}\${PATH[${folder.split('/').length}]}`;
}

/** The keys that say which files. `files` are those of the chosen kinds. */
export function fileKeys(
  folder: string,
  { kinds, subfolders, group }: RuleChoices,
  files: readonly Asset[],
): WrittenRule {
  const start = `${globText(folder)}/${group.kind === 'per-subfolder' ? '*/' : ''}`;
  if (!kinds.some(isExtension)) {
    const type = kinds.length > 1 ? kinds : (kinds[0] ?? 'file');
    return { glob: start + (subfolders ? '**' : '*'), type };
  }
  // A glob heeds letter case, so it lists each spelling that the files have.
  const extensions = [...new Set(files.map(({ path }) => extensionOf(path)))].sort();
  const ending = extensions.length === 1 ? extensions[0] : `{${extensions.join(',')}}`;
  return { glob: `${start}${subfolders ? '**/' : ''}*.${ending}`, type: 'file' };
}

/** The keys that say what the files get. */
export function entryKeys(folder: string, choices: RuleChoices): WrittenRule {
  const { group, address, lowerCase, folderLabel } = choices;
  const groupTemplate = group.kind === 'named' ? literalTemplate(group.name.trim()) : subfolderGroupTemplate(folder);
  const typed = new Set(choices.labels.map((label) => literalTemplate(label.trim())).filter(Boolean));
  const labels = [...typed, ...(folderLabel ? [FOLDER_LABEL] : [])];
  return {
    ...(groupTemplate !== '' && { group: groupTemplate }),
    address: addressTemplate(address, lowerCase),
    ...(labels.length > 0 && { labels }),
  };
}

/** Such as "Icons", or "UI prefabs". It differs from the `taken` names in more than letter case. */
export function ruleName(folder: string, kinds: readonly string[], taken: readonly string[]): string {
  const folderName = fileNameOf(folder).trim();
  const what = kinds.length > 2 ? '' : listSome(kinds.map((kind) => kindTitle(kind).toLowerCase()));
  const short = what === '' || foldCase(what) === foldCase(folderName) ? folderName : `${folderName} ${what}`;
  const parent = fileNameOf(parentOf(folder));
  const used = new Set(taken.map(foldCase));
  let name = used.has(foldCase(short)) && parent !== '' && parent !== 'Assets' ? `${parent} ${short}` : short;
  const base = name;
  for (let number = 2; used.has(foldCase(name)); number++) name = `${base} ${number}`;
  return name;
}
