// Tries a new rule with the engine, among the project's other rules.
import { groupBy } from '../base/collections.js';
import { loadKindsOf } from '../checks/load-kinds.js';
import { type InvalidOutcome, type Outcome, outcomeOf } from '../rules/outcome.js';
import type { Claim } from '../rules/rule-list.js';
import { ruleShape } from '../rules/rule-spec.js';
import { buildRule, type Rule } from '../rules/rule.js';
import { type RuleRunner, ruleRunner } from '../rules/runner.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Entry } from '../unity/group.js';
import type { WrittenRule } from './model.js';
import { listsWith, type Spot } from './position.js';

export function compiled(rule: WrittenRule): Rule {
  return buildRule(ruleShape.read(rule, []));
}

/** A file that the new rule wins. */
interface WonFile {
  readonly asset: Asset;
  readonly existing: Entry | undefined;
  readonly claims: readonly Claim[];
}

export interface TriedFile<Result = Outcome | InvalidOutcome> extends WonFile {
  readonly outcome: Result;
}

export function isValid(file: TriedFile): file is TriedFile<Outcome> {
  return !('invalid' in file.outcome);
}

/** Assets that a game could not tell apart. */
export interface Clash {
  readonly address: string;
  readonly paths: readonly string[];
  /** How many of them the new rule takes. */
  readonly count: number;
}

export class Trial {
  readonly won: readonly WonFile[];
  /** The files that the rule matches but cannot change, such as those of the Localization package. */
  readonly readOnlyCount: number;
  private readonly rule: Rule;
  private readonly runner: RuleRunner;

  /** `fileKeys` are the keys of the rule that say which files, and `files` are those that they match. */
  constructor(
    private readonly snapshot: Snapshot,
    spot: Spot,
    private readonly fileKeys: WrittenRule,
    files: readonly Asset[],
  ) {
    this.runner = ruleRunner(snapshot);
    this.rule = compiled(fileKeys);
    const lists = listsWith(spot, this.rule);
    const claimed = this.runner
      .map(files, (asset, matcher) => ({ asset, claims: matcher.claims(lists, asset) }))
      .filter(({ claims }) => claims.some(({ rule }) => rule === this.rule))
      .map((file) => ({ ...file, existing: file.asset.guid ? snapshot.entries.find(file.asset.guid) : undefined }));
    this.won = claimed.filter(({ existing }) => !existing?.readOnly);
    this.readOnlyCount = claimed.length - this.won.length;
  }

  /** The entries that the files get if the rule also has these keys. */
  with(entryKeys: WrittenRule, files = this.won): TriedFile[] {
    const rule = compiled({ ...this.fileKeys, ...entryKeys });
    return this.runner.map(files, (file, matcher) => {
      const { asset, existing } = file;
      const match = matcher.matchRule(rule, asset);
      const claims = file.claims.map((claim) =>
        claim.rule === this.rule && match ? { ...claim, rule, ...rule.output(asset.path, match) } : claim,
      );
      return { asset, existing, claims, outcome: outcomeOf(claims, asset.path, existing) };
    });
  }

  /** As in `duplicate-address`: the same address, kind and labels. The entries that the project has today count too. */
  clashesIn(tried: readonly TriedFile[]): Clash[] {
    const { assets, entries } = this.snapshot;
    const newRuleEntries = tried.filter(isValid).map(({ asset, outcome }) => ({ asset, entry: outcome, isOwn: true }));
    const ownGuids = new Set(tried.map(({ asset }) => asset.guid));
    const others = entries.withAddresses(new Set(newRuleEntries.map(({ entry }) => entry.address))).flatMap((entry) => {
      const asset = ownGuids.has(entry.guid) ? undefined : assets.find(entry.guid);
      return asset ? { asset, entry, isOwn: false } : [];
    });
    const sharing = [...groupBy([...newRuleEntries, ...others], ({ entry }) => entry.address).values()]
      .filter((items) => items.length > 1)
      .flat();
    const kinds = loadKindsOf(
      sharing.map(({ asset }) => asset),
      this.snapshot,
    );
    const alike = groupBy(sharing, ({ asset, entry }) =>
      JSON.stringify([entry.address, kinds.get(asset), entry.labels.toSorted()]),
    );
    return [...alike.values()].flatMap((items) => {
      const [first, second] = items;
      if (!first?.isOwn || !second) return [];
      const paths = items.map(({ asset }) => asset.path);
      return { address: first.entry.address, paths, count: items.filter(({ isOwn }) => isOwn).length };
    });
  }
}

export function clashCount(clashes: readonly Clash[]): number {
  return clashes.reduce((sum, { count }) => sum + count, 0);
}

/** The files that have an entry today, and would get another address. */
export function readdressed(tried: readonly TriedFile[]): TriedFile<Outcome>[] {
  return tried.filter(isValid).filter(({ existing, outcome }) => existing && existing.address !== outcome.address);
}
