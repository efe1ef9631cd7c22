import { mayBeUnbuildable, unsupportedFiles } from '../../snapshot/unbuildable.js';
import type { DesiredEntry } from '../claims/desired-entry.js';
import type { ChosenGroups } from '../groups/choose-groups.js';
import { type Destination, withoutEntries } from '../groups/destination.js';
import type { Concern } from '../plan.js';
import type { PlanRequest } from '../request.js';
import { resultingSettings } from '../result/resulting-groups.js';
import type { PlannedSettings } from '../settings/plan-settings.js';

/** The stage that blocks new entries for files which Unity cannot put in a bundle, because they would fail the build. */
export function blockUnbuildable(
  { snapshot }: PlanRequest,
  { destinations }: ChosenGroups,
  settings: PlannedSettings,
): { readonly destinations: readonly Destination[]; readonly concerns: readonly Concern[] } {
  const newGroups = destinations.flatMap((destination) => (destination.kind === 'new' ? destination.newGroup : []));
  const settingsOf = resultingSettings({ snapshot, newGroups, ...settings });
  const blocked = destinations.flatMap(({ group, desiredEntries }) => {
    // The importer adds such entries, and a `compat` rule must do the same as the importer.
    const candidates = desiredEntries.filter(
      ({ existing, asset, rule }) => !existing && !rule.spec.compat && mayBeUnbuildable(asset),
    );
    const assets = candidates.map(({ asset }) => asset);
    const unsupported = new Set(unsupportedFiles(snapshot, assets));
    // A group that builds no bundles cannot fail the build.
    if (unsupported.size === 0 || !settingsOf(group).packing) return [];
    return candidates.filter(({ asset }) => unsupported.has(asset));
  });
  return { destinations: withoutEntries(destinations, new Set(blocked)), concerns: blocked.map(concernFor) };
}

function concernFor({ asset, rule }: DesiredEntry): Concern {
  if (asset.hasMeta) return { id: 'unsupported-file', asset, rule };
  // Until Unity has imported the file and written its .meta file, we cannot know whether it is supported.
  return { id: 'missing-meta', asset, rule, orphan: undefined };
}
