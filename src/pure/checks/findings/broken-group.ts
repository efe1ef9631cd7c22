import { groupBy } from '../../base/collections.js';
import { lineAt, listSome, nfc } from '../../base/text.js';
import { referencedAsset } from '../../snapshot/find-settings.js';
import { normalizeGroupName } from '../../unity/names.js';
import { itemsAt } from '../../unity/nodes.js';
import { GROUP_LIST } from '../../unity/settings-file.js';
import type { Check, CheckContext, DraftFinding } from '../check.js';

/** An empty reference has no GUID. */
const describeReference = (guid: string | undefined): string => (guid ? `GUID ${guid}` : 'an empty reference');

function missingGroups({
  snapshot: { settings, groupsByGuid },
  plan,
  outside,
  untracked,
}: CheckContext): DraftFinding[] {
  const items = itemsAt(settings.body, GROUP_LIST);
  const exists = (guid: string): boolean =>
    groupsByGuid.has(guid) || plan.newGroups.some((created) => created.guid === guid) || outside.has(guid);
  let emptyCount = 0;
  return settings.groupGuids.flatMap((guid, i) => {
    if (guid && exists(guid)) return [];
    if (guid === undefined) emptyCount++;
    const onDisk = guid ? untracked(guid) : undefined;
    return {
      message: onDisk
        ? `${onDisk.file} is not in the commit, although the settings list it. Run "${onDisk.add}".`
        : `The Addressables settings list a group that does not exist (${describeReference(guid)}). Restore its file and .meta file, or remove this line from ${GROUP_LIST}.`,
      paths: [],
      parts: [guid ?? `empty ${emptyCount}`],
      file: settings.file,
      line: lineAt(settings.text, items[i]?.start ?? 0),
    };
  });
}

function missingSchemas({ snapshot, outside, untracked }: CheckContext): DraftFinding[] {
  const exists = (guid: string): boolean => referencedAsset(snapshot.assets, guid) !== undefined || outside.has(guid);
  return snapshot.groups.flatMap((group) =>
    group.schemaGuids.flatMap((guid) => {
      if (guid && exists(guid)) return [];
      const onDisk = guid ? untracked(guid) : undefined;
      return {
        message: onDisk
          ? `${onDisk.file} is not in the commit, although the group "${group.name}" uses it. Run "${onDisk.add}".`
          : `The group "${group.name}" refers to a schema that does not exist (${describeReference(guid)}). Restore its file and .meta file, or remove this line and add the schema again in Unity.`,
        paths: [snapshot.assets.pathOf(group.file)],
        parts: [`${group.id} ${guid}`],
        file: group.file,
        line: lineAt(group.text, group.text.lastIndexOf(guid ?? '- {fileID: 0}')),
      };
    }),
  );
}

/** Names that are only equal once they are normalized are reported only if they block an asset. */
function sharedNames({ snapshot, concerns, whole }: CheckContext): DraftFinding[] {
  const blockedByGroup = groupBy(concerns('broken-group'), ({ group }) => group);
  const byName = groupBy(snapshot.groups, ({ name }) => nfc(normalizeGroupName(name)));
  return [...byName].flatMap(([name, groups]) => {
    const assets = blockedByGroup.get(name)?.map(({ asset }) => asset.path) ?? [];
    const hasIdenticalNames = new Set(groups.map((group) => group.name)).size < groups.length;
    if (assets.length === 0 && !(whole && hasIdenticalNames)) return [];
    const files = groups.map(({ file }) => snapshot.assets.pathOf(file));
    const effect = assets.length > 0 ? `, so it is unknown which group the rules mean for ${listSome(assets, 3)}` : '';
    return {
      message: `${listSome(files)} share the group name "${name}"${effect}. Rename one of the groups in Unity.`,
      paths: [...files, ...assets],
      file: groups[1]?.file,
    };
  });
}

export const brokenGroup: Check = {
  id: 'broken-group',
  level: 'error',
  description: 'A group or a schema is missing, or two groups have the same name.',
  inApply: true,
  run: (context) => [
    ...(context.whole ? [...missingGroups(context), ...missingSchemas(context)] : []),
    ...sharedNames(context),
  ],
};
