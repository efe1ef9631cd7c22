import type { EntryChange, Plan } from '../plan.js';
import { resultingSettings } from './resulting-groups.js';

type SettingsReader = ReturnType<typeof resultingSettings>;

/** Says what an entry becomes, if its change moves it from a local group to a remote one or back. */
type RemoteMoveTest = (change: EntryChange) => 'remote' | 'local' | undefined;

export function remoteMoveTest(settingsBefore: SettingsReader, settingsAfter: SettingsReader): RemoteMoveTest {
  return ({ before, after }) => {
    if (!before || !after || before.group.id === after.group.id) return undefined;
    const { remote } = settingsAfter(after.group);
    if (remote === settingsBefore(before.group).remote) return undefined;
    return remote ? 'remote' : 'local';
  };
}

/** The group that an entry leaves counts as it is now, and the group that it enters as it will be. */
export function remoteMoves(plan: Plan): RemoteMoveTest {
  return remoteMoveTest(resultingSettings({ ...plan, schemaUpdates: [], groupUpdates: [] }), resultingSettings(plan));
}
