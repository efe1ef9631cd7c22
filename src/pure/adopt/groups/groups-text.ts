import { AddrulesError } from '../../base/errors.js';
import { nfc } from '../../base/text.js';
import { SETTING_KEYS } from '../../group-settings/table.js';
import { unityGroupTest } from '../../plan/settings/declared-for.js';
import { nameWildcard } from '../../rules/patterns.js';
import { schemasOf } from '../../snapshot/schemas.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { GroupFile } from '../../unity/group.js';
import type { Schema } from '../../unity/schema.js';
import { commentLines, fieldLines, listLines } from '../yaml-text.js';
import { differingSettings, isSettingKey } from './differing-settings.js';
import { groupItems, type GroupToDeclare, type InferredItem } from './group-items.js';

/** A damaged schema file must not stop `init`. Its group then gets no settings, and no wildcard matches it. */
function readableSchemas(snapshot: Snapshot, group: GroupFile): Schema[] {
  try {
    return schemasOf(snapshot, group);
  } catch (error) {
    if (error instanceof AddrulesError) return [];
    throw error;
  }
}

/** The groups that `groups` applies to. */
function groupsToDeclare(snapshot: Snapshot): GroupToDeclare[] {
  const belongsToUnity = unityGroupTest({ lists: [] });
  return snapshot.groups.flatMap((group) => {
    if (belongsToUnity(group.name)) return [];
    const schemas = readableSchemas(snapshot, group);
    // An item cannot name a group without a name.
    const readOnly = group.readOnly || group.name.trim() === '';
    return {
      name: nfc(group.name),
      readOnly,
      settings: schemas.length > 0 ? differingSettings(snapshot, group, schemas) : new Map(),
    };
  });
}

function itemLines({ names, settings }: InferredItem): string[] {
  const fields = [...settings].filter(([key]) => !isSettingKey(key));
  return fieldLines({
    name: names.length === 1 ? names[0] : names,
    ...Object.fromEntries(SETTING_KEYS.map((key) => [key, settings.get(key)])),
    fields: fields.length > 0 ? Object.fromEntries(fields) : undefined,
  });
}

/** The `groups` key with an empty line after it, or nothing. `declared` is how many groups it gives settings to. */
export function inferGroups(snapshot: Snapshot): { lines: string[]; declared: number } {
  const groups = groupsToDeclare(snapshot);
  const items = groupItems(groups);
  if (items.length === 0) return { lines: [], declared: 0 };
  const patterns = items.flatMap(({ names }) => names.map(nameWildcard));
  const lines = [
    ...commentLines([
      'The group settings that differ from Unity\'s defaults. Change them here: "addrules apply" undoes a change in Unity.',
    ]),
    ...listLines(
      'groups',
      items.map((item) => ({ comments: [], lines: itemLines(item) })),
    ),
    '',
  ];
  return { lines, declared: groups.filter(({ name }) => patterns.some((pattern) => pattern.test(name))).length };
}
