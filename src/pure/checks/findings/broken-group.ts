import { groupBy } from '../../base/collections.js';
import { lineAt, listSome, nfc } from '../../base/text.js';
import { referencedAsset } from '../../snapshot/find-settings.js';
import { normalizeGroupName } from '../../unity/names.js';
import { itemsAt } from '../../unity/nodes.js';
import { GROUP_LIST } from '../../unity/settings-file.js';
import type { Check, CheckContext, Issue } from '../check.js';

function notCommitted(
  guid: string | undefined,
  referrer: string,
  untracked: CheckContext['untracked'],
): string | undefined {
  const found = guid ? untracked(guid) : undefined;
  return found && `${found.file} is not in the commit, although ${referrer} it. Run "${found.add}".`;
}

function missingGroups({ snapshot: { settings, groupsByGuid }, plan, outside, untracked }: CheckContext): Issue[] {
  const items = itemsAt(settings.body, GROUP_LIST);
  let empties = 0;
  return settings.groupGuids.flatMap((guid, i) => {
    if (
      guid &&
      (groupsByGuid.has(guid) || plan.newGroups.some((created) => created.guid === guid) || outside.has(guid))
    )
      return [];
    return {
      message:
        notCommitted(guid, 'the settings list', untracked) ??
        `The settings list a group that does not exist (${guid ? `GUID ${guid}` : 'an empty reference'}). Restore its file and .meta file, or remove this line from ${GROUP_LIST}.`,
      paths: [],
      parts: [guid ?? `empty ${++empties}`],
      file: settings.file,
      line: lineAt(settings.text, items[i]?.start ?? 0),
    };
  });
}

function missingSchemas({ snapshot, outside, untracked }: CheckContext): Issue[] {
  return snapshot.groups.flatMap((group) =>
    group.schemaGuids
      .filter((guid) => !guid || !(referencedAsset(snapshot.assets, guid) ?? outside.has(guid)))
      .map((guid) => ({
        message:
          notCommitted(guid, `the group "${group.name}" uses`, untracked) ??
          `The group "${group.name}" refers to a schema that does not exist (${guid ? `GUID ${guid}` : 'an empty reference'}). Restore its file and .meta file, or remove this line and add the schema again in Unity.`,
        paths: [snapshot.assets.pathOf(group.file)],
        parts: [`${group.id} ${guid}`],
        file: group.file,
        line: lineAt(group.text, group.text.lastIndexOf(guid ?? '- {fileID: 0}')),
      })),
  );
}

function sharedNames({ snapshot, concerns, whole }: CheckContext): Issue[] {
  const held = groupBy(concerns('broken-group'), ({ group }) => group);
  const byName = groupBy(snapshot.groups, ({ name }) => nfc(normalizeGroupName(name)));
  return [...byName].flatMap(([name, groups]) => {
    const assets = held.get(name)?.map(({ asset }) => asset.path) ?? [];
    const exactTwins = new Set(groups.map((group) => group.name)).size < groups.length;
    if (assets.length === 0 && !(whole && exactTwins)) return [];
    const files = groups.map(({ file }) => snapshot.assets.pathOf(file));
    const effect = assets.length > 0 ? `, so the rules cannot place ${listSome(assets, 3)}` : '';
    return {
      message: `${listSome(files)} share the group name "${name}"${effect}. Rename one in Unity.`,
      paths: [...files, ...assets],
      file: groups[1]?.file,
    };
  });
}

export const brokenGroup: Check = {
  id: 'broken-group',
  level: 'error',
  description: 'A listed group or schema is missing, or two groups share a name.',
  inApply: true,
  run: (context) => [
    ...(context.whole ? [...missingGroups(context), ...missingSchemas(context)] : []),
    ...sharedNames(context),
  ],
};
