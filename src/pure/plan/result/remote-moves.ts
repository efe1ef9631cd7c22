import type { EntryChange, Plan } from '../plan.js';
import { resultingSettings } from './resulting-groups.js';

/**
 * Returns a function that says what an entry becomes, if its change moves it from a local group to a remote one or back.
 * The group that it leaves counts as it is now, and the group that it enters as it will be.
 */
export function remoteMoves(plan: Plan): (change: EntryChange) => 'remote' | 'local' | undefined {
  const settingsNow = resultingSettings({ ...plan, schemaUpdates: [], groupUpdates: [] });
  const settingsAfter = resultingSettings(plan);
  return ({ before, after }) => {
    if (!before || !after || before.group === after.group) return undefined;
    const { remote } = settingsAfter(after.group);
    if (remote === settingsNow(before.group).remote) return undefined;
    return remote ? 'remote' : 'local';
  };
}
