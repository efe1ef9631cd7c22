// The groups that a new rule can fill.
import { parentOf } from '../base/paths.js';
import { count, foldCase, listSome } from '../base/text.js';
import { ruleRunner } from '../rules/runner.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { normalizeGroupName } from '../unity/names.js';
import type { GroupChoice, RuleOffer } from './model.js';
import { compiled } from './trial.js';
import { groupNameFor, subfolderGroupTemplate } from './write-rule.js';

/** The group that has this name in any letter case. Two groups that differ only in case could not both have a file. */
export function existingGroup({ groups }: Snapshot, typed: string): string | undefined {
  const name = normalizeGroupName(typed);
  const isLike = (other: string): boolean => foldCase(other) === foldCase(name);
  return (groups.find((group) => group.name === name) ?? groups.find((group) => isLike(group.name)))?.name;
}

/** The group that all the folder's entries are in today, or else one that is named after the folder. */
export function suggestedGroup(snapshot: Snapshot, folder: string, files: readonly Asset[]): GroupChoice {
  const groups = new Set(files.flatMap(({ guid }) => (guid ? (snapshot.entries.find(guid)?.group ?? []) : [])));
  const [only] = groups.size === 1 ? groups : [];
  const folderGroup = groupNameFor(folder);
  return {
    kind: 'named',
    name: only && !only.readOnly ? only.name : (existingGroup(snapshot, folderGroup) ?? folderGroup),
  };
}

export function groupOptions(snapshot: Snapshot, folder: string, inSubfolders: readonly Asset[]): RuleOffer['groups'] {
  const folderGroup = groupNameFor(folder);
  const named = (name: string, example: string, exists: boolean): RuleOffer['groups'][number] => ({
    value: { kind: 'named', name },
    title: name,
    example,
    exists,
  });
  const rule = compiled({ glob: '**', group: subfolderGroupTemplate(folder) });
  const onePerFolder = [...new Map(inSubfolders.map((file) => [parentOf(file.path), file])).values()];
  const names = ruleRunner(snapshot).map(onePerFolder, (file, matcher) => {
    const match = matcher.matchRule(rule, file);
    return match && rule.output(file.path, match).group;
  });
  const example = listSome([...new Set(names.filter((name) => typeof name === 'string'))], 3);
  const perSubfolder = {
    value: { kind: 'per-subfolder' },
    title: 'One group for each subfolder',
    example,
    exists: false,
  } as const;
  return [
    ...(existingGroup(snapshot, folderGroup) === undefined ? [named(folderGroup, '', false)] : []),
    ...(inSubfolders.length > 0 ? [perSubfolder] : []),
    ...snapshot.groups
      .filter(({ readOnly }) => !readOnly)
      .map(({ name, entryList }) => named(name, count(entryList.length, 'entry', 'entries'), true)),
  ];
}

/** With one group for each subfolder, the next new subfolder needs a new group, even if all of today's have one. */
export function mayNeedNewGroup(snapshot: Snapshot, group: GroupChoice): boolean {
  return (
    group.kind === 'per-subfolder' || (group.name.trim() !== '' && existingGroup(snapshot, group.name) === undefined)
  );
}
