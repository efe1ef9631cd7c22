import { chunksOf, sameList, sameSet } from '../base/collections.js';
import { fileNameOf } from '../base/paths.js';
import { foldCase, nfc, ordinal } from '../base/text.js';
import { type AddressAndLabels, type Outcome, outcomeOf } from '../rules/outcome.js';
import { type Step, stepsFor } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import { forEachWithTimeLimit, withTimeLimit } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { isInResources } from '../unity/asset-paths.js';
import type { Entry } from '../unity/entry-list.js';
import { deriveGuid } from '../unity/meta.js';
import { normalizeGroupName } from '../unity/names.js';
import { type Concern, isReadOnly } from './plan.js';
import type { PlanRequest } from './request.js';

const CHUNK = 1000;

/** The part of an outcome that neighbouring assets mostly share. */
export type Placement = Pick<Outcome, 'group' | 'groupSteps' | 'ruleLabels' | 'labels'>;

/** A claimed asset that nothing holds up so far. */
export interface Wish {
  /** With the GUID that it will have, if its .meta file is yet to be written. */
  readonly asset: Asset;
  readonly guid: string;
  readonly rule: Rule;
  readonly address: string;
  readonly outcome: Placement;
  /** The entry that stays, of those that the asset has. */
  readonly existing: Entry | undefined;
  readonly revived: Entry | undefined;
}

export interface Claims {
  readonly wishes: Wish[];
  readonly claimed: { asset: Asset; rule: Rule }[];
  /** Assets with an entry that no enabled rule claims. */
  readonly unclaimed: Asset[];
  readonly wins: Map<Rule, number>;
  /** The entries of each claimed asset that has several, by its GUID. */
  readonly repeated: Map<string, readonly Entry[]>;
}

/** Of several entries for one asset: the one in the rule's group, else in the group with the lowest m_GUID. */
export function entryToKeep(
  copies: readonly Entry[],
  steps: readonly Step[],
  path: string,
  snapshot: Snapshot,
): Entry | undefined {
  if (copies.length < 2) return copies[0];
  const outcome = outcomeOf(steps, path);
  const name = 'invalid' in outcome ? '' : outcome.group || snapshot.defaultGroup?.name || '';
  const sorted = copies.toSorted((a, b) => ordinal(a.group.id, b.group.id));
  return sorted.find(({ group }) => nfc(normalizeGroupName(group.name)) === nfc(name)) ?? sorted[0];
}

/** After a move, the labels that the rules gave the old path go. Those that they give the new one come back anyway. */
function withoutOldLabels(entry: Entry, asset: Asset, { departures, lists }: PlanRequest): AddressAndLabels {
  const old = departures?.get(entry.guid)?.asset;
  if (!old || old.path === asset.path) return entry;
  const given = (own: Asset): unknown[] =>
    stepsFor(lists, own.path, own.folder).flatMap((step) => (own === old && step.rule.spec.compat ? [] : step.labels));
  const [before, now] = withTimeLimit(() => [given(old), given(asset)] as const);
  const labels = entry.labels.filter((label) => !before.includes(label) || now.includes(label));
  return sameSet(labels, entry.labels) ? entry : { address: entry.address, labels };
}

function isSamePlacement(a: Placement, b: Placement): boolean {
  return (
    a.group === b.group &&
    sameList(a.labels, b.labels) &&
    sameList(a.ruleLabels, b.ruleLabels) &&
    a.groupSteps.length === b.groupSteps.length &&
    a.groupSteps.every(({ rule }, i) => rule === b.groupSteps[i]?.rule)
  );
}

/** Runs the rules over the assets. Whatever holds an asset up, whichever group it is bound for, goes to `concerns`. */
export function findClaims(request: PlanRequest, concerns: Concern[]): Claims {
  const { snapshot, lists, scope } = request;
  const claims: Claims = { wishes: [], claimed: [], unclaimed: [], wins: new Map(), repeated: new Map() };
  let placement: Placement | undefined;
  let orphans: Map<string, Asset> | undefined;

  /** The asset with a GUID, if it has one or may be given one. */
  const identified = (asset: Asset, rule: Rule): Asset | undefined => {
    if (asset.guid !== undefined) return asset;
    orphans ??= new Map(snapshot.assets.orphans().map((orphan) => [foldCase(fileNameOf(orphan.path)), orphan]));
    // An orphaned .meta file of the same name may be this asset's, left behind in a move.
    const orphan = asset.hasMeta ? undefined : orphans.get(foldCase(fileNameOf(asset.path)));
    if (!asset.hasMeta && !orphan && request.createMeta?.(asset)) {
      return {
        ...asset,
        guid: deriveGuid([snapshot.settingsGuid, 'asset', asset.path], (guid) => !!snapshot.assets.find(guid)),
      };
    }
    concerns.push({ id: 'missing-meta', asset, rule, orphan });
    return undefined;
  };

  const consider = (found: Asset, steps: readonly Step[], rule: Rule): Wish | undefined => {
    if (snapshot.isBuildScene(found)) return void concerns.push({ id: 'build-scene', asset: found, rule });
    const asset = identified(found, rule);
    if (!asset) return undefined;
    const guid = asset.guid as string;
    if (snapshot.assets.isShared(guid)) return void concerns.push({ id: 'duplicate-guid', asset, rule });

    const copies = snapshot.entries.copiesOf(guid);
    if (copies.length > 1) claims.repeated.set(guid, copies);
    const locked = copies.find(isReadOnly);
    if (locked) return void concerns.push({ id: 'read-only', asset, rule, group: locked.group.name });
    const existing = entryToKeep(copies, steps, asset.path, snapshot);
    const revived = existing ? undefined : request.formerEntry?.(guid);
    const basis = existing ?? revived;
    const outcome = outcomeOf(steps, asset.path, basis && withoutOldLabels(basis, asset, request));
    if ('invalid' in outcome) {
      return void concerns.push({
        id: `invalid-${outcome.invalid}`,
        asset,
        rule: outcome.rule,
        value: outcome.value,
        cause: outcome.cause,
      });
    }
    if (isInResources(asset.path)) concerns.push({ id: 'resources-folder', asset, rule });
    // What is kept for each of 100,000 assets decides how long the garbage collector takes.
    if (!placement || !isSamePlacement(placement, outcome)) placement = outcome;
    const address = existing?.address === outcome.address ? existing.address : outcome.address;
    return { asset, guid, rule, address, outcome: placement, existing, revived };
  };

  const owning = lists.some((list) => list.enabled && list.owns.length > 0);
  const total = request.onProgress ? (scope ?? snapshot.assets.all()).length : 0;
  let done = 0;
  for (const chunk of scope ? chunksOf(scope, CHUNK) : snapshot.assets.inChunks(CHUNK)) {
    const matched: (readonly Step[])[] = [];
    // Only the matching has a time limit: the rest may have to read files.
    forEachWithTimeLimit(chunk, ({ path, folder }) =>
      matched.push(snapshot.refusal(path) ? [] : stepsFor(lists, path, folder, claims.wins)),
    );
    chunk.forEach((asset, i) => {
      const steps = matched[i] as readonly Step[];
      const rule = steps[steps.length - 1]?.rule;
      if (rule) {
        const wish = consider(asset, steps, rule);
        if (wish) claims.wishes.push(wish);
        claims.claimed.push(wish?.asset === asset ? wish : { asset, rule });
      } else if (owning && asset.guid !== undefined && snapshot.entries.find(asset.guid)) {
        claims.unclaimed.push(asset);
      }
    });
    request.onProgress?.((done += chunk.length), total);
  }
  return claims;
}
