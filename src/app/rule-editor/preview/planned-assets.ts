import { PROJECT_CHECKS } from '../../../pure/checks/all.js';
import type { Concern, EntryChange, Plan } from '../../../pure/plan/plan.js';
import { stateOf } from '../../../pure/plan/result/changes.js';
import type { Asset } from '../../../pure/snapshot/asset.js';
import type { Snapshot } from '../../../pure/snapshot/snapshot.js';
import type { EntryValues } from '../../../pure/unity/group.js';
import type { AssetRow } from '../model.js';

/** A plan names one asset for these, though they are about a whole group. */
function isAboutGroup(concern: Concern): boolean {
  return concern.id === 'template-conflict' || (concern.id === 'missing-template' && concern.exists);
}

function describeConcern(concern: Concern): string | undefined {
  if (concern.id === 'missing-group')
    return `The group "${concern.group}" does not exist. Choose another group, or allow the rules to create groups.`;
  return PROJECT_CHECKS.find(({ id }) => id === concern.id)?.description;
}

export function kindOfChange({ before, after }: EntryChange): 'add' | 'update' | 'remove' {
  if (!before) return 'add';
  return after ? 'update' : 'remove';
}

const viewOf = (entry: EntryValues | undefined): AssetRow['before'] => (entry ? stateOf(entry) : null);

export function changeRow(change: EntryChange, folder: boolean, rule: number | undefined): AssetRow {
  const { guid, path = `GUID ${guid}`, before, after, reason } = change;
  const note = reason && `The entry is removed, because ${reason}.`;
  const values = { before: viewOf(before), after: viewOf(after), change: kindOfChange(change) };
  return { kind: 'asset', path, folder, rule: rule ?? null, ...values, ...(note && { note }) };
}

/** What a plan does with each asset. It does not hold on to the plan, which is many times larger. */
export class PlannedAssets {
  private readonly snapshot: Snapshot;
  private readonly changesByPath = new Map<string | undefined, EntryChange>();
  private readonly concernsByPath = new Map<string, Concern>();
  private readonly whyKeptByGuid: ReadonlyMap<string, string>;

  constructor({ snapshot, entries, concerns, kept }: Plan) {
    this.snapshot = snapshot;
    // An asset with several entries has several changes. The one that leaves it an entry says the most.
    for (const change of entries)
      if (change.after || !this.changesByPath.has(change.path)) this.changesByPath.set(change.path, change);
    for (const concern of concerns.toReversed())
      if (!isAboutGroup(concern)) this.concernsByPath.set(concern.asset.path, concern);
    this.whyKeptByGuid = new Map(kept.map(({ entry, reason }) => [entry.guid, reason]));
  }

  entryAfter({ path, guid }: Asset): EntryValues | undefined {
    const change = this.changesByPath.get(path);
    if (change) return change.after;
    return guid === undefined ? undefined : this.snapshot.entries.find(guid);
  }

  rowOf(asset: Asset, rule: number | undefined): AssetRow {
    const { path, folder } = asset;
    const note = this.noteOn(asset);
    const change = this.changesByPath.get(path);
    if (change) return { ...(note && { note }), ...changeRow(change, folder, rule) };
    const entry = viewOf(this.entryAfter(asset));
    const values = { before: entry, after: entry, change: 'none' as const };
    return { kind: 'asset', path, folder, rule: rule ?? null, ...values, ...(note && { note }) };
  }

  private noteOn({ path, guid = '' }: Asset): string | undefined {
    const concern = this.concernsByPath.get(path);
    if (concern) return describeConcern(concern);
    const reason = this.whyKeptByGuid.get(guid);
    return reason && `The entry is kept, because ${reason}.`;
  }
}
