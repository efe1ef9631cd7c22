import { getOrCreate } from '../base/collections.js';
import { GroupNames } from '../plan/shared/group-names.js';
import type { Answer, Unknown, UnseenReferences } from '../rules/answer.js';
import type { AssetToMatch, FactQuery, Facts, Value, ValueQuery } from '../rules/facts.js';
import { bindLists, type RuleList, type RuleSet } from '../rules/rule-list.js';
import { FACT_KIND_OF_KEY, FACT_KIND_OF_VARIABLE, type FactKey } from '../rules/rule-spec.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { whyInvisible } from '../unity/asset-paths.js';
import { withoutMeta } from '../unity/meta.js';
import { FACT_KINDS, type FactKindName, kindsUsedBy } from './fact-kinds.js';
import type { FactReader, FactSources, ReadsOtherAssets, TouchedAssets, ValueReader } from './fact-reader.js';
import type { Surroundings } from './surroundings.js';

type ReaderOf<Name extends FactKindName> = ReturnType<(typeof FACT_KINDS)[Name]['createReader']>;
type AnyReader = FactReader<FactKey> & Partial<ReadsOtherAssets>;

const GONE: Unknown = { kind: 'undecided', reason: 'the asset is gone' };
const DECLARES_CLASSES = /\.(?:cs|dll)$|^Packages\/(?:manifest|packages-lock)\.json$/;

/** Stands for a path that has no asset in the snapshot. */
function absentAsset(path: string, folder: boolean): Asset {
  return { path, file: path, folder, guid: undefined, hasMeta: false };
}

/** Hands each query of the rules to the reader of its kind. Nothing is read until it is asked for, and nothing twice. */
export class ProjectFacts implements Facts {
  /** Whether the rules ask for any fact. */
  readonly areNeeded: boolean;
  /** Whether an edit to an asset's file can change an answer about that asset. */
  readonly readsAssetFiles: boolean;
  /** Whether an edit to a C# class can change an answer. */
  readonly readsScripts: boolean;
  private readonly kindsInUse: readonly FactKindName[];
  private readonly sources: FactSources;
  private readonly readers = new Map<FactKindName, unknown>();
  private readonly absentAssets = new Map<string, Asset>();
  /** By variable and asset: what `watch` remembered before this snapshot's value replaced it. */
  private readonly replacedValues = new Map<string, Map<object, Value>>();

  constructor(
    private readonly snapshot: Snapshot,
    { lists, classes }: RuleSet,
    readonly surroundings: Surroundings,
  ) {
    const rules = lists.flatMap((list) => list.rules);
    const queries = rules.flatMap((rule) => rule.factQueries);
    const valueQueries = rules.flatMap((rule) => rule.valueQueries);
    this.sources = { snapshot, surroundings, classHints: classes, queries, valueQueries };
    this.kindsInUse = [...new Set(rules.flatMap(kindsUsedBy))];
    this.areNeeded = this.kindsInUse.length > 0;
    this.readsAssetFiles = this.kindsInUse.some((name) => FACT_KINDS[name].readsAssetFile);
    this.readsScripts = this.kindsInUse.some((name) => FACT_KINDS[name].readsScripts);
  }

  answer(query: FactQuery, toMatch: AssetToMatch): Answer {
    const reader = this.anyReaderOf(FACT_KIND_OF_KEY[query.key]);
    const fromPath = reader.answerFromPath?.(query, toMatch);
    if (fromPath !== undefined) return fromPath;

    const asset = this.findAsset(toMatch);
    const remembered = this.memoryOf<Answer>(query);
    if (!asset) return remembered?.get(toMatch.earlierAsset as object) ?? GONE;
    const answer = reader.answer(query, asset);
    remembered?.set(asset, answer);
    return answer;
  }

  value(query: ValueQuery, toMatch: AssetToMatch): Value {
    const reader: ValueReader = this.readerOf(FACT_KIND_OF_VARIABLE[query.key]);
    const known = reader.valueWithoutFiles?.(toMatch) ?? this.earlierValue(query, toMatch);
    if (known !== undefined) return known;

    const asset = this.findAsset(toMatch);
    const remembered = this.memoryOf<Value>(query);
    if (!asset) return remembered?.get(toMatch.earlierAsset as object) ?? GONE;
    const value = reader.value(asset, query);
    const before = remembered?.get(asset);
    if (typeof before === 'string' && before !== value)
      getOrCreate(this.replacedValues, query.name, () => new Map<object, Value>()).set(asset, before);
    remembered?.set(asset, value);
    return value;
  }

  describe(query: FactQuery, toMatch: AssetToMatch): string {
    const asset = this.findAsset(toMatch);
    return asset ? this.anyReaderOf(FACT_KIND_OF_KEY[query.key]).describe(query, asset) : GONE.reason;
  }

  unseenReferences(query: FactQuery): UnseenReferences | undefined {
    return this.readerOf('references').unseenReferences(query);
  }

  /** The assets through which the `usedBy` and `usedDirectlyBy` keys reach this one. */
  usersOf(asset: Asset): Asset[] {
    return this.readerOf('references').usersOf(asset);
  }

  /**
   * Whether a change to these paths may change an answer about other assets. `removed` are the assets that have left their
   * paths, or lost their GUIDs.
   */
  affectsOtherAssets(paths: Iterable<string>, removed: readonly Asset[] = []): boolean {
    if (!this.areNeeded) return false;
    const touched = this.touchedAssets(paths, removed);
    if (this.readsScripts && [...touched.present, ...touched.gone].some(({ path }) => DECLARES_CLASSES.test(path)))
      return true;
    return this.kindsInUse.some((name) => this.anyReaderOf(name).isAffectedBy?.(touched));
  }

  /** Undefined unless the earlier value is asked for, and is known. */
  private earlierValue(
    query: ValueQuery,
    { path, folder, earlierAsset, earlierValues }: AssetToMatch,
  ): string | undefined {
    if (!earlierValues || !earlierAsset) return undefined;
    const value =
      earlierValues.facts?.value(query, { path, folder, earlierAsset }) ??
      this.replacedValues.get(query.name)?.get(earlierAsset) ??
      this.memoryOf<Value>(query)?.get(earlierAsset);
    return typeof value === 'string' ? value : undefined;
  }

  /** One query has only answers or only values. */
  private memoryOf<T extends Answer | Value>(query: FactQuery | ValueQuery): WeakMap<object, T> | undefined {
    const { memory } = this.surroundings;
    return memory && (getOrCreate(memory, JSON.stringify(query), () => new WeakMap()) as WeakMap<object, T>);
  }

  private touchedAssets(paths: Iterable<string>, removed: readonly Asset[]): TouchedAssets {
    const { assets } = this.snapshot;
    const present: Asset[] = [];
    const gone = [...removed];
    for (const path of new Set([...paths].map(withoutMeta))) {
      const asset = assets.at(path);
      if (asset) {
        assets.beneath(path, present);
        present.push(asset);
      } else if (/^(?:Assets|Packages)\//.test(path) && !whyInvisible(path, false)) {
        gone.push(absentAsset(path, false));
      }
    }
    return { present, gone };
  }

  /** An earlier asset is followed by its GUID, and may be gone. A path without an asset is treated as a new file. */
  private findAsset({ path, folder, earlierAsset }: AssetToMatch): Asset | undefined {
    const { assets } = this.snapshot;
    const asset = assets.at(path);
    const guid = earlierAsset?.guid;
    if (guid === undefined) return asset ?? getOrCreate(this.absentAssets, path, () => absentAsset(path, folder));
    return asset?.guid === guid ? asset : assets.find(guid);
  }

  private readerOf<Name extends FactKindName>(name: Name): ReaderOf<Name> {
    return getOrCreate(this.readers, name, () => FACT_KINDS[name].createReader(this.sources)) as ReaderOf<Name>;
  }

  /** The table has already checked that each reader takes every key of its kind. */
  private anyReaderOf(name: FactKindName): AnyReader {
    return this.readerOf(name) as AnyReader;
  }
}

/** The rule lists, bound to this snapshot so that it answers their queries. */
export function withFacts(
  snapshot: Snapshot,
  rules: RuleSet,
  surroundings: Surroundings,
): { lists: readonly RuleList[]; facts: ProjectFacts } {
  const facts = new ProjectFacts(snapshot, rules, surroundings);
  const defaultGroup = GroupNames.of(snapshot).canonical('');
  return { lists: bindLists(rules.lists, facts, defaultGroup), facts };
}
