// An entry does not copy an asset that an entry which it refers to already uses. Unity's build pipeline decides this in
// GenerateBundlePacking.FilterReferencesForAsset. "Entry" here means any addressable asset that has a bundle.
import { getOrCreate, groupBy, lazy, pushTo } from '../base/collections.js';
import type { Asset } from '../snapshot/asset.js';
import { boundAtlas, type Graph, type Link, type Origin, type OriginPart, type Reached, reachedFrom } from './graph.js';
import { isScene } from './references.js';

/** A recursive build looks at entries at any depth. We stop after this many, so that long chains stay fast. */
const MOST_INDIRECT_ENTRIES = 100;

type EntrySets = readonly ReadonlySet<Asset>[];

/** Unity compares a GUID as four numbers, and writes each of them with its lowest digit first. */
function sortKeyOf({ guid = '' }: Asset): string {
  return guid.replace(/.{8}/g, (digits) => digits.split('').reverse().join(''));
}

class HeldByOthers {
  /** The entries that something refers to. */
  private readonly referred = new Set<Asset>();
  /** The assets without a bundle, and the nested prefabs, whose references lead to an entry. */
  private readonly leadToEntry = new Set<Asset>();
  private readonly entriesByAsset = new Map<Asset, ReadonlySet<Asset>>();
  private readonly entriesByEntry = new Map<Asset, EntrySets>();

  /** For each asset without a bundle, the entries among `referred` that use all of it, or only a part of a model. */
  private readonly users = lazy(() => {
    const users = { whole: new Map<Asset, Set<Asset>>(), part: new Map<Asset, Set<Asset>>() };
    for (const entry of this.referred) {
      const nested = new Set<Asset>();
      const links = [...this.linksOf(entry), ...this.linkToAtlasOf(entry)];
      for (const link of links) {
        if (this.endsAtEntry(link)) continue;
        const { asset, kind, partOnly } = link;
        if (kind === 'merge') {
          if (nested.has(asset)) continue;
          nested.add(asset);
        } else if (kind === 'copy') {
          const entries = getOrCreate(partOnly ? users.part : users.whole, asset, () => new Set<Asset>());
          if (entries.has(entry)) continue;
          entries.add(entry);
        }
        for (const next of this.linksAfter(link)) links.push(next);
      }
    }
    return users;
  });

  constructor(
    origins: readonly Origin[],
    private readonly graph: Graph,
    private readonly isEntry: (asset: Asset) => boolean,
  ) {
    const referrers = new Map<Asset, Asset[]>();
    const reachable = new Set(origins.flatMap(({ assets }) => assets.filter((asset) => graph.links.has(asset))));
    for (const asset of reachable) {
      for (const link of this.linksOf(asset)) {
        const [target] = link.kind === 'sprite' && !this.endsAtEntry(link) ? this.linksAfter(link) : [link];
        if (!target) continue;
        if (graph.links.has(target.asset)) reachable.add(target.asset);
        if (this.endsAtEntry(target)) {
          this.referred.add(target.asset);
          this.leadToEntry.add(asset);
        } else if (graph.links.has(target.asset)) {
          pushTo(referrers, target.asset, asset);
        }
      }
    }
    for (const asset of this.leadToEntry) {
      for (const referrer of referrers.get(asset) ?? []) this.leadToEntry.add(referrer);
    }
  }

  /** Splits a bundle into parts whose entries leave out the same assets, so that each part needs only one walk. */
  *partsOf({ assets }: Origin): Generator<OriginPart> {
    if (assets[0] && isScene(assets[0])) {
      // A scene also relies on the entries that the scenes before it refer to.
      const soFar = new Set<Asset>();
      for (const scene of assets) {
        for (const entries of this.entriesOf(scene)) for (const entry of entries) soFar.add(entry);
        yield { assets: [scene], leavesOut: (link) => this.isHeld(link, scene, () => [soFar]) };
      }
      return;
    }
    yield { assets: assets.filter((asset) => !this.leadToEntry.has(asset)) };
    const keyOf = (entry: Asset): Asset | string =>
      // An entry that is referred to may be in a cycle, where its own GUID counts.
      this.referred.has(entry) ? entry : String(this.linksToEntries(entry).map(({ asset, kind }) => kind + asset.path));
    const referring = assets.filter((asset) => this.leadToEntry.has(asset));
    for (const alike of groupBy(referring, keyOf).values()) {
      const entry = alike[0] as Asset;
      yield { assets: alike, leavesOut: (link) => this.isHeld(link, entry, () => this.entriesOf(entry)) };
    }
  }

  private isHeld({ asset, partOnly }: Link, entry: Asset, referredEntries: () => EntrySets): boolean {
    const { whole, part } = this.users();
    const holdsIt = (other: Asset): boolean =>
      other !== entry &&
      // Of two entries that refer to each other, the one with the lower GUID keeps the copy.
      (!this.referred.has(entry) ||
        sortKeyOf(entry) > sortKeyOf(other) ||
        !this.entriesOf(other).some((entries) => entries.has(entry)));
    return [whole.get(asset), partOnly && part.get(asset)].some((users) => {
      if (!users || (users.size === 1 && users.has(entry))) return false;
      return referredEntries().some((entries) => {
        const [fewer, more] = users.size < entries.size ? [users, entries] : [entries, users];
        for (const other of fewer) if (more.has(other) && holdsIt(other)) return true;
        return false;
      });
    });
  }

  /** The entries that an entry refers to. They stay in several sets, because many entries may share a large one. */
  private entriesOf(entry: Asset): EntrySets {
    return getOrCreate(this.entriesByEntry, entry, () => {
      const direct = this.directEntriesOf(entry);
      return this.graph.isRecursive ? [...direct, this.indirectEntries(direct)] : direct;
    });
  }

  private directEntriesOf(entry: Asset): EntrySets {
    const named = new Set<Asset>();
    const sets: ReadonlySet<Asset>[] = [named];
    for (const link of this.linksToEntries(entry)) {
      if (this.endsAtEntry(link)) named.add(link.asset);
      else sets.push(getOrCreate(this.entriesByAsset, link.asset, () => this.entriesBehind(link)));
    }
    return sets;
  }

  private indirectEntries(direct: EntrySets): Set<Asset> {
    const found = new Set<Asset>();
    const queue = [...direct];
    let seen = 0;
    for (const entries of queue) {
      for (const entry of entries) {
        if (++seen > MOST_INDIRECT_ENTRIES) return found;
        if (found.has(entry)) continue;
        found.add(entry);
        if (this.leadToEntry.has(entry)) queue.push(...this.directEntriesOf(entry));
      }
    }
    return found;
  }

  private entriesBehind(first: Link): Set<Asset> {
    const entries = new Set<Asset>();
    const seen = new Set<Asset>();
    const links = [first];
    for (const link of links) {
      if (this.endsAtEntry(link)) {
        entries.add(link.asset);
      } else if (!seen.has(link.asset)) {
        seen.add(link.asset);
        for (const next of this.linksAfter(link)) if (this.reachesEntry(next)) links.push(next);
      }
    }
    return entries;
  }

  private endsAtEntry({ asset, kind }: Link): boolean {
    return kind !== 'merge' && this.isEntry(asset);
  }

  private reachesEntry(link: Link): boolean {
    if (this.endsAtEntry(link)) return true;
    if (link.kind === 'sprite') return this.linksAfter(link).some((next) => this.endsAtEntry(next));
    return !link.partOnly && this.leadToEntry.has(link.asset);
  }

  private linksToEntries(entry: Asset): Link[] {
    return this.linksOf(entry).filter((link) => this.reachesEntry(link));
  }

  /** The sprites of an atlas are left out: they lead nowhere, and there may be thousands. */
  private linksOf(asset: Asset): readonly Link[] {
    return this.graph.atlases.byAsset.has(asset) ? [] : (this.graph.links.get(asset) ?? []);
  }

  private linkToAtlasOf(sprite: Asset): Link[] {
    const atlas = boundAtlas(this.graph, sprite);
    return atlas ? [{ asset: atlas, kind: 'copy' }] : [];
  }

  private linksAfter({ asset, kind, partOnly }: Link): readonly Link[] {
    if (kind === 'sprite') return this.linkToAtlasOf(asset);
    return partOnly ? [] : this.linksOf(asset);
  }
}

/** What a build copies or merges into these bundles. They may be only some of the project's bundles. */
export function heldBy<O extends Origin>(
  origins: readonly O[],
  graph: Graph,
  isEntry: (asset: Asset) => boolean,
): Reached<O> {
  const held = new HeldByOthers(origins, graph, isEntry);
  return reachedFrom(origins, graph, isEntry, undefined, (origin) => held.partsOf(origin));
}
