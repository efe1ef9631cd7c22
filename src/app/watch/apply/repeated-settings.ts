import { listSome } from '../../../pure/base/text.js';
import { type Plan, type SettingsUpdate, settingsUpdatesOf } from '../../../pure/plan/plan.js';
import { publicUpdate } from '../../../pure/plan/result/changes.js';
import { describeGroupUpdate, ruleLinesOf } from '../../../pure/plan/result/settings-text.js';
import { withoutSettingsUpdates } from '../../../pure/plan/result/without-changes.js';
import type { GroupFile } from '../../../pure/unity/group.js';

/** We stop setting a value back after we have done it this many times. */
const MOST_REPEATS = 2;

/** A key for each setting. It has the old and the new value, so a new value in the rule file starts a new count. */
function keysOf({ group, template, fields, settings }: SettingsUpdate): string[] {
  const values = settings.map(({ key, before, after }) => [key, before, after]);
  return (template ? [...values, fields] : values).map((value) => JSON.stringify([group.id, value]));
}

function givingUpMessage({ name }: GroupFile, updates: readonly SettingsUpdate[]): string {
  const changes = updates.map((update) => describeGroupUpdate(publicUpdate(update))).join(', ');
  const lines = updates.flatMap(ruleLinesOf);
  return (
    `Someone keeps undoing a change to the group "${name}" (${changes}), so watch now leaves the settings of this group alone. ` +
    `To keep them as they are, edit ${lines.length > 0 ? listSome(lines) : 'the group template'}. To follow the rules, run "addrules apply".`
  );
}

/**
 * Notices when a group's setting gets the same value again and again, as when a person chooses it in the Inspector, and
 * stops setting it back. A person may take minutes to try again, so the counts do not expire.
 */
export class RepeatedSettings {
  private readonly counts = new Map<string, number>();
  private readonly reported = new Set<string>();

  /** Returns the plan without the groups that we have given up. `report` is called once for each. */
  filter(plan: Plan, report: (message: string) => void): Plan {
    const givenUpIn = (updates: readonly SettingsUpdate[]): string[] =>
      updates.flatMap(keysOf).filter((key) => (this.counts.get(key) ?? 0) >= MOST_REPEATS);
    if (givenUpIn(settingsUpdatesOf(plan)).length === 0) return plan;
    return withoutSettingsUpdates(plan, (updates, group) => {
      const givenUp = givenUpIn(updates);
      if (givenUp.some((key) => !this.reported.has(key))) report(givingUpMessage(group, updates));
      for (const key of givenUp) this.reported.add(key);
      return givenUp.length > 0;
    });
  }

  noteWritten(plan: Plan): void {
    for (const key of settingsUpdatesOf(plan).flatMap(keysOf)) this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
  }
}
