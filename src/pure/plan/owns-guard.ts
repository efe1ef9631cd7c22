// A mistake can leave the rule file valid, and make it claim too little. `owns` would then discard what was set by hand.
import { getOrCreate } from '../base/collections.js';
import { ancestorsOf } from '../base/paths.js';
import { nfc } from '../base/text.js';
import { nameWildcard } from '../rules/patterns.js';
import { hasDisabledClaim, type RuleList, claimsFor } from '../rules/rule-list.js';
import { describeRule, type Rule } from '../rules/rule.js';
import { mapWithTimeLimit, withTimeLimit } from '../rules/time-limit.js';
import { type MatchResult, matchRules } from '../rules/match-rules.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Entry } from '../unity/entry-list.js';
import type { GroupFile } from '../unity/group-file.js';
import { normalizeGroupName } from '../unity/names.js';
import { GroupNames } from './group-names.js';
import type { KeptEntry } from './plan.js';
import type { PlanRequest } from './request.js';
import { isWhollyTemplated, matchesAnything, rulesGiving, sampleGroupNames } from './rule-reach.js';
import { type RuleMistake, versionMistake } from './version-mistakes.js';

/** Tells whether an entry in an owned group is unclaimed on purpose, or by a likely mistake in the rules. */
export class OwnsGuard {
  private readonly names: GroupNames;
  private readonly rulesByGroup = new Map<GroupFile, Rule[]>();
  private readonly unmatchedByGroup = new Map<GroupFile, Rule[]>();
  private readonly matchesByRule = new Map<Rule, boolean>();
  private readonly missingRuleByGroup = new Map<GroupFile, RuleMistake | undefined>();
  private readonly mistakeByList = new Map<RuleList, RuleMistake | undefined>();
  private readonly rulesByFolder = new Map<string, Rule[]>();
  private readonly verdicts: Map<Asset, MatchResult>;

  /** `unclaimed` are the assets that `keep` will be asked about. They are matched at once, which is quicker. */
  constructor(
    private readonly request: PlanRequest,
    unclaimed: readonly Asset[] = [],
  ) {
    this.names = GroupNames.of(request.snapshot);
    this.verdicts = new Map(
      mapWithTimeLimit(unclaimed, (asset) => [asset, matchRules(request.lists, asset.path, asset.folder)] as const),
    );
  }

  /** Why the entry of an unclaimed asset must stay. Undefined if `owns` may remove it. */
  keep(entry: Entry, asset: Asset): KeptEntry | undefined {
    if (this.request.force) return undefined;
    const rules = this.unmatchedRules(entry.group);
    if (rules[0]) {
      const reason = `no asset matches ${describeRule(rules[0])}, which may be a typo`;
      return { entry, kind: 'unmatched-rule', cause: 'unused-rule', rules, reason };
    }
    const mistake = this.otherMistake(entry.group, asset);
    return mistake && { entry, kind: 'rule-mistake', cause: 'unused-rule', ...mistake };
  }

  /** The rules that could fill a group and match nothing, as a half-typed pattern does. */
  unmatchedRules(group: GroupFile): readonly Rule[] {
    const isUnmatched = (rule: Rule): boolean =>
      !isWhollyTemplated(rule, this.names) &&
      !getOrCreate(this.matchesByRule, rule, () => matchesAnything(rule, this.request.snapshot));
    return getOrCreate(this.unmatchedByGroup, group, () => this.rulesFor(group).filter(isUnmatched));
  }

  private otherMistake(group: GroupFile, asset: Asset): RuleMistake | undefined {
    const { otherMatchedRules, rejected } = this.verdicts.get(asset) as MatchResult;
    if (rejected)
      return getOrCreate(this.mistakeByList, rejected.list, () => versionMistake(rejected.list, this.request));
    if (otherMatchedRules.some(({ spec }) => spec.skip)) return undefined;
    return (
      getOrCreate(this.missingRuleByGroup, group, () => this.missingRule(group)) ?? this.folderForFiles(group, asset)
    );
  }

  /** The group is owned, but its rules were deleted or never written. */
  private missingRule(group: GroupFile): RuleMistake | undefined {
    const { lists } = this.request;
    if (this.rulesFor(group).length > 0) return undefined;
    // A wildcard such as '*' also covers groups without rules, and is meant to empty them.
    const filledGroups = sampleGroupNames(lists, this.names);
    const isMeant = lists
      .flatMap(({ enabled, owns }) => (enabled ? owns.map(nameWildcard) : []))
      .some((pattern) => pattern.test(nfc(group.name)) && filledGroups.some((name) => pattern.test(name)));
    if (isMeant || this.hasEntryThatRuleMatches(group)) return undefined;
    return {
      rules: [],
      reason: `no rule puts assets in the owned group "${group.name}"`,
      howToFix: 'Add a rule for the group, or take it out of "owns".',
    };
  }

  /** Then the rules still speak of the group's assets, and send them to other groups on purpose. */
  private hasEntryThatRuleMatches(group: GroupFile): boolean {
    const { snapshot, lists } = this.request;
    const assets = group.entries.flatMap(({ guid }) => snapshot.assets.find(guid) ?? []);
    return mapWithTimeLimit(
      assets,
      ({ path, folder }) => claimsFor(lists, path, folder).length > 0 || hasDisabledClaim(lists, path, folder),
    ).includes(true);
  }

  /** A pattern such as `Assets/UI/` matches the folder, where the files in it were probably meant. */
  private folderForFiles(group: GroupFile, { path, folder }: Asset): RuleMistake | undefined {
    const rule = ancestorsOf(path)
      .flatMap((ancestor) => this.rulesClaimingFolder(ancestor))
      .find(
        (candidate) =>
          !candidate.spec.type?.includes('folder') &&
          this.rulesFor(group).includes(candidate) &&
          !withTimeLimit(() => candidate.pattern.match(path, folder)),
      );
    return (
      rule && {
        rules: [rule],
        reason: `${describeRule(rule)} matches a folder, but not the assets in it`,
        howToFix: `To match them, ${rule.spec.glob ? 'end the glob with "/**"' : 'widen the pattern'} and add "type: file". If you mean one entry for the whole folder, add "type: folder".`,
      }
    );
  }

  private rulesClaimingFolder(path: string): Rule[] {
    const { snapshot, lists } = this.request;
    return getOrCreate(this.rulesByFolder, path, () =>
      snapshot.assets.at(path) && !snapshot.whyNotAddressable(path)
        ? withTimeLimit(() => claimsFor(lists, path, true)).map(({ rule }) => rule)
        : [],
    );
  }

  private rulesFor(group: GroupFile): Rule[] {
    return getOrCreate(this.rulesByGroup, group, () =>
      rulesGiving(nfc(normalizeGroupName(group.name)), this.request.lists, this.names),
    );
  }
}
