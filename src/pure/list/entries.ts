// The entries that the group files hold now, and the files inside folder entries.
import { ordinal } from '../base/text.js';
import { Catalog, type CatalogItem, isAssetEntry } from '../catalog/catalog.js';
import { isReadOnly } from '../plan/plan.js';
import type { RuleList } from '../rules/rule-list.js';
import { type Matcher, ruleRunner } from '../rules/runner.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { type EntryFilters, entryTest, wildcardTest } from './filters.js';

export interface ListedEntry {
  /** Null if the asset is not found. It was deleted, or it is in a package that was not read. */
  path: string | null;
  /** Null if the asset has no .meta file yet. */
  guid: string | null;
  group: string;
  address: string;
  labels: string[];
  /** The name of the rule that matches the asset, or else the folder entry that it is in. */
  rule: string | null;
}

export interface EntryQuery extends EntryFilters {
  /** Only these assets. All of them by default. */
  readonly scope?: ReadonlySet<Asset>;
  /** Only the writable entries that no rule matches, as in the finding unmanaged-entry, and the files inside them. */
  readonly unmanaged?: boolean;
}

/** By path. Entries without an asset come last. */
export function inListOrder(a: ListedEntry, b: ListedEntry): number {
  return (
    Number(a.path === null) - Number(b.path === null) ||
    ordinal(a.path ?? '', b.path ?? '') ||
    ordinal(a.group, b.group) ||
    ordinal(a.address, b.address) ||
    ordinal(a.guid ?? '', b.guid ?? '')
  );
}

function matchingItems(snapshot: Snapshot, query: EntryQuery): CatalogItem[] {
  const { scope } = query;
  const catalog = Catalog.of(snapshot);
  const isGroup = wildcardTest(query.group);
  const passes = entryTest({ label: query.label, address: query.address });
  const items: CatalogItem[] = [];
  for (const group of snapshot.groups) {
    // A group's entries are parsed on first use, so the groups that were not asked for cost nothing.
    if (!isGroup(group.name)) continue;
    for (const entry of group.entries) {
      if (!isAssetEntry(entry)) continue;
      for (const item of catalog.itemsOf(entry)) {
        const isInScope = !scope || (item.asset !== undefined && scope.has(item.asset));
        if (isInScope && passes(group.name, item.address, entry.labels)) items.push(item);
      }
    }
  }
  return items;
}

/** It only matches the rules against the listed assets, which is much less work than a plan. */
export function listEntries(snapshot: Snapshot, lists: readonly RuleList[], query: EntryQuery): ListedEntry[] {
  /** The rule's name. Null if no rule matches, and undefined if the files cannot tell. */
  const ruleOf = (asset: Asset | undefined, matcher: Matcher): string | null | undefined => {
    if (!asset) return undefined;
    const { kind, claims } = matcher.match(lists, asset);
    return kind === 'unknown' ? undefined : (claims.at(-1)?.rule.name ?? null);
  };
  const rows = ruleRunner(snapshot).map(matchingItems(snapshot, query), (item, matcher): ListedEntry | undefined => {
    const { entry, asset, guid, address, role } = item;
    let rule = ruleOf(asset, matcher);
    if (rule === null && role === 'child') rule = ruleOf(snapshot.assets.find(entry.guid), matcher);
    if (query.unmanaged && (rule !== null || isReadOnly(entry))) return undefined;
    return {
      path: asset?.path ?? null,
      guid: guid ?? null,
      group: entry.group.name,
      address,
      labels: [...entry.labels],
      rule: rule ?? null,
    };
  });
  return rows.filter((row) => row !== undefined).sort(inListOrder);
}
