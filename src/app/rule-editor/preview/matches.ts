// Which rules win each asset. After an edit, the engine is asked again only about the assets that the old or the new
// form of a changed rule can reach.
import { getOrCreate } from '../../../pure/base/collections.js';
import { GroupNames } from '../../../pure/plan/shared/group-names.js';
import { hasLabelRules } from '../../../pure/plan/shared/label-rules.js';
import { outcomeOf } from '../../../pure/rules/outcome.js';
import type { Claim, RuleList } from '../../../pure/rules/rule-list.js';
import { competes, type Rule } from '../../../pure/rules/rule.js';
import { type Matcher, ruleRunner } from '../../../pure/rules/runner.js';
import type { Asset } from '../../../pure/snapshot/asset.js';
import { normalizeGroupName } from '../../../pure/unity/names.js';
import type { Project } from '../../engine/project.js';
import type { AssetTable } from './asset-table.js';
import { PositionSet } from './position-set.js';
import { findReaches } from './rule-reach.js';

export interface ListedRule {
  readonly rule: Rule;
  readonly list: RuleList;
  readonly enabled: boolean;
  /** Equal for two rules that do the same in the same list. */
  readonly key: string;
}

/** What the rules say about one asset. A rule is named by its position in `Matches.rules`. Assets share these. */
export interface Verdict {
  /** Every rule whose match counts: the winner of each list, and the rules that add labels or a version. */
  readonly winners: readonly number[];
  /** The last rule that claims the asset. */
  readonly claimedBy: number | undefined;
}

const NO_RULE: Verdict = { winners: [], claimedBy: undefined };

function listRules(lists: readonly RuleList[]): ListedRule[] {
  return lists.flatMap((list, listNumber) =>
    list.rules.map((rule) => {
      const enabled = list.enabled && rule.spec.enabled !== false;
      return { rule, list, enabled, key: JSON.stringify([listNumber, enabled, rule.spec]) };
    }),
  );
}

/** All that bears on a match, apart from the rules and the assets. */
function settingsOf({ config }: Project): string {
  const lists = config.lists.map(({ standalone, versions, requireVersion }) => [standalone, versions, requireVersion]);
  return JSON.stringify([config.classes, lists]);
}

/** How many rules at the start, and how many of the others at the end, are the same in both. */
function unchangedEnds(before: readonly ListedRule[], after: readonly ListedRule[]): { head: number; tail: number } {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head]?.key === after[head]?.key) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail)?.key === after.at(-1 - tail)?.key) tail++;
  return { head, tail };
}

export class Matches {
  readonly rules: readonly ListedRule[];
  /** By rule. */
  private readonly reaches: readonly PositionSet[];
  /** By asset. */
  private readonly verdicts: Verdict[];
  private readonly settings: string;

  /** `earlier` saves work, and never changes the result. */
  constructor(
    readonly table: AssetTable,
    project: Project,
    earlier?: Matches,
  ) {
    this.rules = listRules(project.config.lists);
    this.settings = settingsOf(project);
    const base = earlier?.table === table && earlier.settings === this.settings ? earlier : undefined;
    this.reaches = this.findReaches(base);

    const { head, tail } = unchangedEnds(base?.rules ?? [], this.rules);
    const affected = new PositionSet(table.assets.length);
    for (const reaches of [base?.reaches ?? [], this.reaches])
      for (const reach of reaches.slice(head, reaches.length - tail)) affected.addAll(reach);
    this.verdicts = base?.renumbered(head, this.rules.length - base.rules.length) ?? table.assets.map(() => NO_RULE);
    this.decide(project, affected.toArray());
  }

  verdictAt(position: number): Verdict {
    return this.verdicts[position] as Verdict;
  }

  /** The rule that claims the asset or, if none does, a rule that skips it. */
  ruleAt(position: number): number | undefined {
    const { claimedBy, winners } = this.verdictAt(position);
    return claimedBy ?? winners.find((winner) => this.rules[winner]?.rule.spec.skip);
  }

  /** The assets in a rule's reach: those that it wins, and those that it loses to an earlier rule. */
  assetsOf(rule: number): { won: number[]; hidden: number[] } {
    const won: number[] = [];
    const hidden: number[] = [];
    for (const position of this.reaches[rule]?.toArray() ?? []) {
      if (this.verdictAt(position).winners.includes(rule)) won.push(position);
      else if (this.hiderAt(position, rule) !== undefined) hidden.push(position);
    }
    return { won, hidden };
  }

  /** For an asset that a rule reaches and does not win: the rule that wins in its place. */
  hiderAt(position: number, loser: number): number | undefined {
    const { rule, list } = this.rules[loser] as ListedRule;
    if (!competes(rule)) return undefined;
    const { winners, claimedBy } = this.verdictAt(position);
    const inSameList = winners.find((winner) => {
      const other = this.rules[winner] as ListedRule;
      return other.list === list && competes(other.rule);
    });
    // A standalone list also loses to the lists before it.
    return inSameList ?? claimedBy;
  }

  private findReaches(base: Matches | undefined): PositionSet[] {
    const known = new Map(base?.rules.map(({ key }, i) => [key, base.reaches[i]]));
    const toRun = this.rules.filter(({ key, enabled }) => enabled && !known.has(key)).map(({ rule }) => rule);
    const found = findReaches(this.table, toRun);
    const nothing = new PositionSet(0);
    return this.rules.map(({ key, rule }) => known.get(key) ?? found.get(rule) ?? nothing);
  }

  /** A copy of the verdicts, for when the rules from `first` on have moved by `distance`. */
  private renumbered(first: number, distance: number): Verdict[] {
    if (distance === 0) return this.verdicts.slice();
    const move = (rule: number): number => (rule < first ? rule : rule + distance);
    const moved = new Map<Verdict, Verdict>();
    return this.verdicts.map((verdict) =>
      getOrCreate(moved, verdict, () => ({
        winners: verdict.winners.map(move),
        claimedBy: verdict.claimedBy === undefined ? undefined : move(verdict.claimedBy),
      })),
    );
  }

  private decide(project: Project, positions: readonly number[]): void {
    const { snapshot, config } = project;
    const numbers = new Map(this.rules.map(({ rule }, i) => [rule, i]));
    const numberOf = (rule: Rule): number => numbers.get(rule) as number;
    const shared = new Map<string, Verdict>();
    const needsLabels = hasLabelRules(config);
    const verdicts = ruleRunner(snapshot).map(positions, (position, matcher) => {
      const asset = this.table.at(position);
      const { kind, claims, otherMatchedRules } = matcher.match(config.lists, asset);
      const labelClaims = needsLabels && kind !== 'unknown' ? labelClaimsOf(project, asset, claims, matcher) : [];
      const claiming = claims.map(({ rule }) => numberOf(rule));
      const winners = [
        ...claiming,
        ...otherMatchedRules.map(numberOf),
        ...labelClaims.map(({ rule }) => numberOf(rule)),
      ];
      return getOrCreate(shared, `${claiming.length} ${winners.join()}`, () => ({
        winners,
        claimedBy: claiming.at(-1),
      }));
    });
    positions.forEach((position, i) => (this.verdicts[position] = verdicts[i] as Verdict));
  }
}

/** The `labelsOnly` rules see the entry that the claims give, or else the one that the asset has. */
function labelClaimsOf(
  { snapshot, config }: Project,
  asset: Asset,
  claims: readonly Claim[],
  matcher: Matcher,
): readonly Claim[] {
  const existing = asset.guid === undefined ? undefined : snapshot.entries.find(asset.guid);
  let entry = existing && { group: normalizeGroupName(existing.group.name), address: existing.address };
  if (claims.length > 0) {
    const outcome = outcomeOf(claims, asset.path, existing);
    if ('invalid' in outcome) return [];
    entry = { group: GroupNames.of(snapshot).canonical(outcome.group), address: outcome.address };
  }
  return entry ? matcher.matchLabelRules(config.lists, asset, claims, { entry }).claims : [];
}
