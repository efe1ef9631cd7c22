import { getOrCreate, lazy } from '../../base/collections.js';
import { outcomeOf } from '../../rules/outcome.js';
import type { Rule } from '../../rules/rule.js';
import { ruleRunner } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import { findGroupTemplate, schemasOf } from '../../snapshot/schemas.js';
import type { GroupFile } from '../../unity/group.js';
import type { GroupTemplate } from '../../unity/schema.js';
import type { DesiredEntry } from '../claims/desired-entry.js';
import { GroupNames } from '../shared/group-names.js';
import type { Concern } from '../plan.js';
import type { PlanRequest } from '../request.js';
import { followTemplate } from '../settings/from-template.js';

/** The rules that name a group template for one group, each with the first asset that it sends there. */
type TemplateRules = Map<Rule, Asset>;

type AssetWithOutcome = Pick<DesiredEntry, 'asset' | 'outcome'>;

interface GroupTemplateChoice {
  readonly rule: Rule;
  readonly asset: Asset;
  /** Undefined if the rule names a group template that is not found. */
  readonly template: GroupTemplate | undefined;
  /** `templateMode: always`: the group template also applies to a group that exists. */
  readonly always: boolean;
}

function namesTemplate({ spec }: Rule): boolean {
  return !!spec.template?.trim();
}

/** Chooses each group's group template. Of the rules that send assets to a group, the first that names one wins. */
export class GroupTemplateChooser {
  /** The rules that name a group template, in their order. */
  private readonly rules: Rule[];
  /** By group name, going by the assets that are being planned. */
  private readonly inScope: Map<string, TemplateRules>;
  /** The same, going by all assets. */
  private readonly inProject = lazy(() => this.findInProject());
  private readonly templatesByReference = new Map<string, GroupTemplate | undefined>();

  constructor(
    private readonly request: PlanRequest,
    desiredEntries: readonly DesiredEntry[],
  ) {
    this.rules = request.lists.flatMap((list) => (list.enabled ? list.rules.filter(namesTemplate) : []));
    this.inScope = this.rulesByGroup(this.rules.length > 0 ? desiredEntries : []);
  }

  forNewGroup(name: string): GroupTemplateChoice | undefined {
    const choice = this.choose(this.inScope.get(name));
    return this.mayDifferInProject(choice) ? this.choose(this.inProject().get(name)) : choice;
  }

  /** For a group that exists. Its group template is needed only with `templateMode: always`. */
  missingTemplateConcerns(name: string): Concern[] {
    const choice = this.choose(this.inScope.get(name));
    if (!choice?.always || choice.template) return [];
    return [{ id: 'missing-template', asset: choice.asset, rule: choice.rule, group: name, exists: true }];
  }

  /** The group template that an existing group must follow, because of `templateMode: always`. */
  forExistingGroup(name: string, group: GroupFile): GroupTemplate | undefined {
    const inScope = this.choose(this.inScope.get(name));
    if (!inScope?.always || !inScope.template) return undefined;
    // Running the rules on all assets is slow, so it is done only before something would be written.
    if (!this.mayDifferInProject(inScope) || this.follows(group, inScope.template)) return inScope.template;
    const inProject = this.choose(this.inProject().get(name));
    return inProject?.always ? inProject.template : undefined;
  }

  /** The rules that name another group template than the one that wins for their group. */
  conflicts(): Concern[] {
    return [...this.inScope].flatMap(([group, templateRules]) => {
      const winner = (this.choose(templateRules) as GroupTemplateChoice).rule;
      return [...templateRules]
        .filter(([rule]) => !this.haveSameTemplate(rule, winner))
        .map(([rule, asset]): Concern => ({ id: 'template-conflict', asset, rule, group, winner }));
    });
  }

  private rulesByGroup(assets: readonly AssetWithOutcome[]): Map<string, TemplateRules> {
    const names = GroupNames.of(this.request.snapshot);
    const byGroup = new Map<string, TemplateRules>();
    for (const { asset, outcome } of assets) {
      for (const { rule } of outcome.groupClaims) {
        if (!namesTemplate(rule)) continue;
        const templateRules = getOrCreate(byGroup, names.canonical(outcome.group), (): TemplateRules => new Map());
        if (!templateRules.has(rule)) templateRules.set(rule, asset);
      }
    }
    return byGroup;
  }

  private findInProject(): Map<string, TemplateRules> {
    const { snapshot, lists } = this.request;
    const results = ruleRunner(snapshot).map(snapshot.assets.all(), (asset, matcher) => {
      const claims = matcher.claims(lists, asset);
      if (asset.guid === undefined || !claims.some(({ rule }) => namesTemplate(rule))) return undefined;
      const outcome = outcomeOf(claims, asset.path);
      return 'invalid' in outcome ? undefined : { asset, outcome };
    });
    const byGroup = this.rulesByGroup(results.filter((result) => result !== undefined));
    // An asset that is only now getting its .meta file has no GUID in the snapshot, so it was left out above.
    for (const [name, templateRules] of this.inScope)
      byGroup.set(name, new Map([...(byGroup.get(name) ?? []), ...templateRules]));
    return byGroup;
  }

  private choose(templateRules: TemplateRules | undefined): GroupTemplateChoice | undefined {
    if (!templateRules) return undefined;
    const inOrder = this.rules.filter((rule) => templateRules.has(rule));
    const [winner] = inOrder;
    if (!winner) return undefined;
    const always = inOrder.some((rule) => rule.spec.templateMode === 'always' && this.haveSameTemplate(rule, winner));
    return { rule: winner, asset: templateRules.get(winner) as Asset, template: this.templateOf(winner), always };
  }

  /**
   * Whether a rule that comes first could win through an asset outside the scope. A run on part of the project must
   * choose the same group template as a full run, or each would undo what the other wrote.
   */
  private mayDifferInProject(choice: GroupTemplateChoice | undefined): boolean {
    if (!this.request.scope) return false;
    if (!choice) return this.rules.length > 0;
    const rulesBefore = this.rules.slice(0, this.rules.indexOf(choice.rule));
    return rulesBefore.some((rule) => rule.spec.template !== choice.rule.spec.template);
  }

  private follows(group: GroupFile, template: GroupTemplate): boolean {
    const { snapshot } = this.request;
    const schemas = schemasOf(snapshot, group);
    return followTemplate(snapshot, { group, schemas }, template).every((schema, i) => schema === schemas[i]);
  }

  private templateOf({ spec }: Rule): GroupTemplate | undefined {
    const reference = spec.template as string;
    return getOrCreate(this.templatesByReference, reference, () => findGroupTemplate(this.request.snapshot, reference));
  }

  /** Two rules can refer to one group template in different ways, for example by its name and by its path. */
  private haveSameTemplate(a: Rule, b: Rule): boolean {
    if (a.spec.template === b.spec.template) return true;
    const file = this.templateOf(a)?.file;
    return file !== undefined && file === this.templateOf(b)?.file;
  }
}
