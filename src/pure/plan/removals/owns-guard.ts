// A mistake can leave the rule file valid, but make it claim too few assets. `owns` would then remove their entries,
// with every address and label that was set by hand. This guard looks for the common mistakes.
import { getOrCreate } from '../../base/collections.js';
import { ancestorsOf } from '../../base/paths.js';
import { nfc } from '../../base/text.js';
import { nameWildcard } from '../../rules/patterns.js';
import type { MatchResult } from '../../rules/match-rules.js';
import type { RuleList } from '../../rules/rule-list.js';
import { describeRule, type Rule } from '../../rules/rule.js';
import { type RuleRunner, ruleRunner } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Entry, GroupFile } from '../../unity/group.js';
import { normalizeGroupName } from '../../unity/names.js';
import { GroupNames } from '../shared/group-names.js';
import type { KeptEntry } from '../plan.js';
import type { PlanRequest } from '../request.js';
import { hasOnlyVariablesInGroupName, matchesAnything, rulesGiving, sampleGroupNames } from '../shared/rule-reach.js';
import { type RuleMistake, versionMistake } from '../shared/version-mistakes.js';

/** Tells whether an entry in an owned group is unclaimed on purpose, or by a likely mistake in the rules. */
export class OwnsGuard {
  private readonly names: GroupNames;
  private readonly runner: RuleRunner;
  private readonly rulesByGroup = new Map<GroupFile, Rule[]>();
  private readonly unmatchedByGroup = new Map<GroupFile, Rule[]>();
  private readonly hasMatchByRule = new Map<Rule, boolean>();
  private readonly missingRuleByGroup = new Map<GroupFile, RuleMistake | undefined>();
  private readonly mistakeByList = new Map<RuleList, RuleMistake | undefined>();
  private readonly rulesByFolder = new Map<string, Rule[]>();
  private readonly matches: Map<Asset, MatchResult>;

  /** `unclaimed` are the assets that `keep` will be asked about. They are matched at once, which is quicker. */
  constructor(
    private readonly request: PlanRequest,
    unclaimed: readonly Asset[] = [],
  ) {
    this.names = GroupNames.of(request.snapshot);
    this.runner = ruleRunner(request.snapshot);
    this.matches = new Map(
      this.runner.map(
        unclaimed,
        (asset, matcher) => [asset, matcher.includingRefused.match(request.lists, asset)] as const,
      ),
    );
  }

  /** Why the entry of an unclaimed asset must stay. Undefined if `owns` may remove it. */
  keep(entry: Entry, asset: Asset): KeptEntry | undefined {
    if (this.request.force) return undefined;
    const rules = this.unmatchedRules(entry.group);
    if (rules[0]) {
      const reason = `no asset matches ${describeRule(rules[0])}, which may be a typo`;
      return { entry, kind: 'unmatched-rule', rules, reason };
    }
    const mistake = this.otherMistake(entry.group, asset);
    return mistake && { entry, kind: 'rule-mistake', ...mistake };
  }

  /** The rules for this group that match no asset. A typo in a pattern, or one that is half typed, has that effect. */
  unmatchedRules(group: GroupFile): readonly Rule[] {
    // A rule whose group name is only variables could fill any group, so it says nothing about this one.
    const isUnmatched = (rule: Rule): boolean =>
      !hasOnlyVariablesInGroupName(rule, this.names) &&
      !getOrCreate(this.hasMatchByRule, rule, () => matchesAnything(rule, this.request.snapshot));
    return getOrCreate(this.unmatchedByGroup, group, () => this.rulesFor(group).filter(isUnmatched));
  }

  private otherMistake(group: GroupFile, asset: Asset): RuleMistake | undefined {
    const { otherMatchedRules, rejected } = this.matches.get(asset) as MatchResult;
    if (rejected)
      return getOrCreate(this.mistakeByList, rejected.list, () => versionMistake(rejected.list, this.request));
    // A `skip` rule leaves the asset out on purpose.
    if (otherMatchedRules.some(({ spec }) => spec.skip)) return undefined;
    return (
      getOrCreate(this.missingRuleByGroup, group, () => this.missingRule(group)) ?? this.folderForFiles(group, asset)
    );
  }

  /** The group is owned, but its rules were deleted or never written. */
  private missingRule(group: GroupFile): RuleMistake | undefined {
    const { lists } = this.request;
    if (this.rulesFor(group).length > 0) return undefined;
    // A wildcard such as '*' also covers groups without rules, and is meant to empty those.
    const filledGroups = sampleGroupNames(lists, this.names);
    const isIntended = lists
      .flatMap(({ enabled, owns }) => (enabled ? owns.map(nameWildcard) : []))
      .some((pattern) => pattern.test(nfc(group.name)) && filledGroups.some((name) => pattern.test(name)));
    if (isIntended || this.hasEntryThatRuleMatches(group)) return undefined;
    return {
      rules: [],
      // Users' baselines store this reason as a key, so do not reword it.
      reason: `no rule puts assets in the owned group "${group.name}"`,
      howToFix: 'Add a rule for the group, or remove the group from "owns".',
    };
  }

  /** If so, the group's rule was not lost: the rules send its assets to other groups now, or a rule is turned off. */
  private hasEntryThatRuleMatches(group: GroupFile): boolean {
    const { snapshot, lists } = this.request;
    const assets = group.entries.flatMap(({ guid }) => snapshot.assets.find(guid) ?? []);
    const matched = this.runner.find(
      assets,
      (asset, { includingRefused: matcher }) =>
        matcher.claims(lists, asset).length > 0 || matcher.hasDisabledClaim(lists, asset),
    );
    return matched !== undefined;
  }

  /** A pattern such as `Assets/UI/` matches only the folder, but its author probably meant the files in it. */
  private folderForFiles(group: GroupFile, asset: Asset): RuleMistake | undefined {
    const rule = ancestorsOf(asset.path)
      .flatMap((ancestor) => this.rulesClaimingFolder(ancestor))
      .find(
        (candidate) =>
          !candidate.spec.type?.includes('folder') &&
          this.rulesFor(group).includes(candidate) &&
          !this.patternMatches(candidate, asset),
      );
    return (
      rule && {
        rules: [rule],
        reason: `${describeRule(rule)} matches a folder, but not the assets in it`,
        // Users' baselines store this text as a key, so do not reword it.
        howToFix: `To match them, ${rule.spec.glob ? 'end the glob with "/**"' : 'widen the pattern'} and add "type: file". If you mean one entry for the whole folder, add "type: folder".`,
      }
    );
  }

  private patternMatches(rule: Rule, asset: Asset): boolean {
    return this.runner.one(asset, ({ path, folder }, matcher) => {
      matcher.nowTrying(rule, path);
      return !!rule.pattern.match(path, folder);
    });
  }

  private rulesClaimingFolder(path: string): Rule[] {
    const { snapshot, lists } = this.request;
    return getOrCreate(this.rulesByFolder, path, () => {
      if (!snapshot.assets.at(path)) return [];
      const claims = this.runner.one({ path, folder: true }, (folder, matcher) => matcher.claims(lists, folder));
      return claims.map(({ rule }) => rule);
    });
  }

  private rulesFor(group: GroupFile): Rule[] {
    return getOrCreate(this.rulesByGroup, group, () =>
      rulesGiving(nfc(normalizeGroupName(group.name)), this.request.lists, this.names),
    );
  }
}
