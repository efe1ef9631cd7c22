import { getOrCreate, lazy } from '../base/collections.js';
import { outcomeOf } from '../rules/outcome.js';
import { learnFacts, claimsFor } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import { forEachWithTimeLimit } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import { findTemplate, schemasOf } from '../snapshot/schemas.js';
import type { GroupFile } from '../unity/group-file.js';
import { conformSchema, type GroupTemplate } from '../unity/schema.js';
import type { GroupAndLabels } from './claims.js';
import type { GroupNames } from './group-names.js';
import type { Concern, SchemaUpdate } from './plan.js';
import type { PlanRequest } from './request.js';

/** The rules that name a template for a group, each with one asset that it sends there. */
type Uses = Map<Rule, Asset>;

export interface TemplateChoice {
  readonly rule: Rule;
  readonly asset: Asset;
  /** Undefined if it is not found. */
  readonly template: GroupTemplate | undefined;
  readonly always: boolean;
}

/** Decides which template serves each group. */
export class TemplateChooser {
  private readonly rules: Rule[];
  private readonly inScope = new Map<string, Uses>();
  private readonly templates = new Map<string, GroupTemplate | undefined>();
  private readonly everywhere = lazy(() => {
    const { snapshot, lists } = this.request;
    const uses = new Map<string, Uses>();
    learnFacts(
      lists.flatMap(({ rules }) => rules),
      snapshot.assets.all(),
    );
    forEachWithTimeLimit(snapshot.assets.all(), (asset) => {
      const steps = snapshot.whyNotAddressable(asset.path) ? [] : claimsFor(lists, asset.path, asset.folder);
      const outcome = steps.length > 0 && asset.guid !== undefined ? outcomeOf(steps, asset.path) : undefined;
      if (outcome && !('invalid' in outcome)) this.record(uses, asset, outcome);
    });
    for (const [name, own] of this.inScope) uses.set(name, new Map([...(uses.get(name) ?? []), ...own]));
    return uses;
  });

  constructor(
    private readonly request: PlanRequest,
    private readonly names: GroupNames,
  ) {
    this.rules = request.lists.flatMap((list) => (list.enabled ? list.rules.filter(namesTemplate) : []));
  }

  note(asset: Asset, outcome: GroupAndLabels): void {
    if (this.rules.length > 0) this.record(this.inScope, asset, outcome);
  }

  /** For a group that is to be created. */
  forNewGroup(name: string): TemplateChoice | undefined {
    const choice = this.choose(this.inScope.get(name));
    return this.couldBeOverruled(choice) ? this.choose(this.everywhere().get(name)) : choice;
  }

  /** What `templateMode: always` changes in an existing group's schemas. */
  updatesFor(name: string, group: GroupFile, concerns: Concern[]): SchemaUpdate[] {
    const choice = this.choose(this.inScope.get(name));
    if (choice?.always && !choice.template) {
      concerns.push({ id: 'missing-template', asset: choice.asset, rule: choice.rule, group: name, exists: true });
    }
    const updates = this.conform(group, choice);
    return updates.length > 0 && this.couldBeOverruled(choice)
      ? this.conform(group, this.choose(this.everywhere().get(name)))
      : updates;
  }

  reportConflicts(concerns: Concern[]): void {
    for (const [group, uses] of this.inScope) {
      const winner = (this.choose(uses) as TemplateChoice).rule;
      for (const [rule, asset] of uses) {
        if (!this.agree(rule, winner)) concerns.push({ id: 'template-conflict', asset, rule, group, winner });
      }
    }
  }

  private record(into: Map<string, Uses>, asset: Asset, { group, groupClaims }: GroupAndLabels): void {
    for (const { rule } of groupClaims) {
      const uses = namesTemplate(rule) && getOrCreate(into, this.names.canonical(group), (): Uses => new Map());
      if (uses && !uses.has(rule)) uses.set(rule, asset);
    }
  }

  private choose(uses: Uses | undefined): TemplateChoice | undefined {
    const users = uses ? this.rules.filter((rule) => uses.has(rule)) : [];
    const [rule] = users;
    if (!rule) return undefined;
    const always = users.some((user) => user.spec.templateMode === 'always' && this.agree(user, rule));
    return { rule, asset: uses?.get(rule) as Asset, template: this.templateOf(rule), always };
  }

  /** A run on part of the project must choose as a full run would, or the two would undo each other. */
  private couldBeOverruled(choice: TemplateChoice | undefined): boolean {
    if (!this.request.scope) return false;
    const earlier = choice ? this.rules.slice(0, this.rules.indexOf(choice.rule)) : this.rules;
    return earlier.some((rule) => !choice || rule.spec.template !== choice.rule.spec.template);
  }

  private conform(group: GroupFile, choice: TemplateChoice | undefined): SchemaUpdate[] {
    const { snapshot } = this.request;
    const template = choice?.always ? choice.template : undefined;
    if (!template) return [];
    return schemasOf(snapshot, group).flatMap((schema) => {
      const model = template.schemas.find((own) => own.script === schema.script);
      const change = model && conformSchema(schema, model, snapshot.settings.variables);
      return change?.fields.length ? { ...change, file: schema.source.file, group, template: template.name } : [];
    });
  }

  private templateOf({ spec }: Rule): GroupTemplate | undefined {
    const reference = spec.template as string;
    return getOrCreate(this.templates, reference, () => findTemplate(this.request.snapshot, reference));
  }

  private agree(a: Rule, b: Rule): boolean {
    if (a.spec.template === b.spec.template) return true;
    const file = this.templateOf(a)?.file;
    return file !== undefined && file === this.templateOf(b)?.file;
  }
}

function namesTemplate({ spec }: Rule): boolean {
  return !!spec.template?.trim();
}
