import { isContent } from '../../analyze/references.js';
import { getOrCreate } from '../../base/collections.js';
import type { Answer, UnseenReferences } from '../../rules/answer.js';
import type { FactQuery } from '../../rules/facts.js';
import { FACT_KIND_OF_KEY } from '../../rules/rule-spec.js';
import { outsideTimeLimit } from '../../rules/time-limit.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { FactReader, FactSources, ReadsOtherAssets, TouchedAssets } from '../fact-reader.js';
import { type Usage, UsageFinder, type UsageQuery } from '../references/usage.js';

function isUsageQuery(query: FactQuery): query is UsageQuery {
  return FACT_KIND_OF_KEY[query.key] === 'references';
}

/** The assets that lead to this one. The first matches a glob, and the last refers to this one. */
function chainTo({ used }: Usage, asset: Asset): Asset[] {
  const chain = new Set<Asset>();
  for (let user = used.get(asset); user && !chain.has(user); user = used.get(user)) chain.add(user);
  return [...chain].reverse();
}

/** Answers `usedBy` and `usedDirectlyBy` by following references from the assets that match their globs. */
export class ReferenceReader implements FactReader<UsageQuery['key']>, ReadsOtherAssets {
  private readonly snapshot: Snapshot;
  private readonly queries: readonly UsageQuery[];
  private readonly finder: UsageFinder;
  private readonly usages = new Map<UsageQuery, Usage>();
  private readonly answered = new Set<FactQuery>();

  constructor({ snapshot, surroundings, queries }: FactSources) {
    this.snapshot = snapshot;
    this.queries = queries.filter(isUsageQuery);
    this.finder = new UsageFinder(snapshot, surroundings);
  }

  answer(query: UsageQuery, asset: Asset): Answer {
    const { users, used, possiblyUsed, unseen } = this.usageFor(query);
    this.answered.add(query);
    if (used.has(asset)) return possiblyUsed.get(asset) ?? true;
    if (users.has(asset) || asset.folder) return false;
    return unseen ?? false;
  }

  describe(query: UsageQuery, asset: Asset): string {
    const usage = this.usageFor(query);
    const { users, possiblyUsed, unseen } = usage;
    if (users.has(asset)) return 'it matches one of the globs itself, and no such asset counts as used';
    const chain = chainTo(usage, asset)
      .map(({ path }) => path)
      .join(' > ');
    const unknown = possiblyUsed.get(asset);
    if (unknown) return `it may be used by ${chain}, but ${unknown.reason}`;
    if (chain !== '') return `it is used by ${chain}`;
    const seen = users.size === 0 ? 'no asset matches the globs' : 'no asset that matches the globs uses it';
    return unseen ? `${seen}, but ${unseen.reason}` : seen;
  }

  isAffectedBy({ present, gone }: TouchedAssets): boolean {
    // A folder counts too, because a sprite atlas may have named it.
    if (gone.some((asset) => asset.folder || isContent(asset, this.snapshot))) return true;
    const content = present.filter((asset) => isContent(asset, this.snapshot));
    const isOnTheWay = (asset: Asset, { users, used }: Usage): boolean => users.has(asset) || used.has(asset);
    return this.queries.some((query) => content.some((asset) => isOnTheWay(asset, this.usageFor(query))));
  }

  unseenReferences(query: FactQuery): UnseenReferences | undefined {
    return isUsageQuery(query) && this.answered.has(query) ? this.usageFor(query).unseen : undefined;
  }

  usersOf(asset: Asset): Asset[] {
    return this.queries.flatMap((query) => chainTo(this.usageFor(query), asset));
  }

  private usageFor(query: UsageQuery): Usage {
    if (!this.usages.has(query)) outsideTimeLimit(() => this.followReferences(query));
    return this.usages.get(query) as Usage;
  }

  /** Works out all the rules' queries at once. Matching starts again after each read, so one read per rule is slow. */
  private followReferences(asked: UsageQuery): void {
    if (this.usages.has(asked)) return;
    for (const query of [asked, ...this.queries]) getOrCreate(this.usages, query, () => this.finder.usageOf(query));
  }
}
