// Converts one SmartAddresser layout to one rule list. Reading it in place and migrating it both start here.
import { AddrulesError, type FileLocation } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import type { ListSettings } from '../../rules/rule-list.js';
import type { ConditionSpec, RuleSpec, TextTemplate } from '../../rules/rule-spec.js';
import { literalTemplate } from '../../rules/template.js';
import { parseVersionRange } from '../../rules/versions.js';
import { USUAL_CONFIG_FOLDER } from '../../snapshot/find-settings.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { AddressRule, SmartAddresserLayout, NamedRule, StoredRule } from '../../unity/smartaddresser-assets.js';
import type { CommentedRule } from '../yaml-text.js';
import { allOf, type ConvertedCondition } from './conditions.js';
import { type Remark, RuleContext, wildcardFor } from './context.js';
import { conditionFor } from './filters.js';
import { providedBy } from './providers.js';

interface RuleWithLine extends CommentedRule {
  readonly line: number;
}

export interface ConvertedLayout {
  readonly file: string;
  readonly settings: ListSettings;
  readonly rules: readonly RuleWithLine[];
  readonly remarks: readonly Remark[];
  /** The groups whose rules may match too little. No list may own them. */
  readonly groupsNotToOwn: readonly string[];
}

const USUAL_NAME = /^(?:Default Asset Group|New (?:Asset Group|Label Rule|Version Rule))?$/;
/** In a rule's own regex, such a capture would take the place of the variable. */
const SHADOWING_CAPTURE = /\(\?[<'](?:PATH|FILE|NAME|GROUP|ADDRESS)[>']/;
const KEY_ORDER =
  'glob regex type class exactClass assetLabel usedBy usedDirectlyBy inGroup withAddress any all not hold';

/** The keys of a rule that say which assets it takes. */
function selectionOf(condition: Exclude<ConvertedCondition, false>): ConditionSpec {
  let spec = condition === true ? {} : condition;
  if (SHADOWING_CAPTURE.test(spec.regex ?? '')) spec = { all: [spec] };
  const selects = Object.keys(spec).some((key) => key !== 'type');
  const order = KEY_ORDER.split(' ');
  const fields = Object.entries(selects ? spec : { glob: '**', ...spec });
  return Object.fromEntries(fields.sort(([a], [b]) => order.indexOf(a) - order.indexOf(b)));
}

/** Undefined if the rule matches nothing or gives nothing. `outputOf` gets no template if the provider became a `hold`. */
function convertRule(
  rule: StoredRule,
  context: RuleContext,
  name: string,
  outputOf: (template: TextTemplate | undefined) => RuleSpec,
  extraCondition: ConvertedCondition = true,
): RuleWithLine | undefined {
  const matching = conditionFor(rule.assetGroups, context);
  const provided = matching && providedBy(rule, context);
  const template = provided && 'template' in provided ? provided.template : undefined;
  const condition = provided && allOf([matching, 'hold' in provided ? provided : true, extraCondition]);
  if (!condition) {
    // SmartAddresser adds an address rule without filters to every group by itself. Those are not worth a remark.
    if (context.gives !== 'Address' || rule.assetGroups.some(({ filters }) => filters.length > 0))
      context.remark(rule, `the rule ${quote(name)} is left out, because it ${matching ? 'sets' : 'matches'} nothing.`);
    return undefined;
  }
  const selection = selectionOf(condition);
  // Without a name, messages call a rule by its pattern.
  const isNamed = context.gives === 'Address' ? !selection.glob?.includes('/') : !USUAL_NAME.test(name);
  const groupNames = rule.assetGroups.flatMap((group) =>
    USUAL_NAME.test(group.name) || !group.filters[0] ? [] : group.name,
  );
  return {
    line: rule.line,
    spec: { ...(isNamed && { name }), ...selection, ...outputOf(template) },
    comments: groupNames.length > 0 ? [groupNames.join(', ')] : [],
  };
}

function addressOutput(group: string | undefined, address: TextTemplate | undefined): RuleSpec {
  // The first rule that matches wins, even if its group was deleted.
  if (group === undefined) return address === undefined ? {} : { skip: true };
  const naming = address === '${NAME}' ? { simplified: true } : { address };
  return { group: literalTemplate(group), ...(address !== undefined && naming), labelMode: 'replace' };
}

class LayoutConverter {
  readonly remarks: Remark[] = [];
  readonly owns = new Set<string>();
  readonly groupsNotToOwn: string[] = [];

  constructor(private readonly snapshot: Snapshot) {}

  addressRule(rule: AddressRule, versionCondition: ConvertedCondition): RuleWithLine | undefined {
    const context = new RuleContext(this.snapshot, 'Address');
    const group = this.snapshot.groupsByGuid.get(rule.groupGuid ?? '')?.name;
    const name = group ?? 'for a deleted group';
    let converted: RuleWithLine | undefined;
    if (rule.controls) {
      converted = convertRule(rule, context, name, (address) => addressOutput(group, address), versionCondition);
      if (group !== undefined) this.addOwnedGroup(group, rule, context);
      else if (converted)
        context.remark(
          rule,
          'the group of this rule was deleted, so the rule only stops later rules from matching its assets.',
        );
    } else if (rule.assetGroups.some(({ filters }) => filters.length > 0)) {
      context.remark(rule, `the rule ${quote(name)} is left out, because its Control checkbox is off.`);
    }
    this.remarks.push(...context.remarks);
    return converted;
  }

  labelRule(rule: NamedRule): RuleWithLine | undefined {
    return this.namedRule(rule, 'Label', (label) => ({
      labelsOnly: true,
      ...(label !== undefined && { labels: [label] }),
    }));
  }

  versionRule(rule: NamedRule): RuleWithLine | undefined {
    return this.namedRule(rule, 'Version', (version) => ({
      versionOnly: true,
      ...(version !== undefined && { version }),
    }));
  }

  private namedRule(
    rule: NamedRule,
    gives: RuleContext['gives'],
    outputOf: (template: TextTemplate | undefined) => RuleSpec,
  ): RuleWithLine | undefined {
    const context = new RuleContext(this.snapshot, gives);
    const converted = convertRule(rule, context, rule.name, outputOf);
    this.remarks.push(...context.remarks);
    return converted;
  }

  private addOwnedGroup(group: string, rule: AddressRule, context: RuleContext): void {
    const wildcard = wildcardFor(group, this.snapshot);
    if (wildcard !== undefined && !context.lacksAnAsset) {
      this.owns.add(wildcard);
      return;
    }
    this.groupsNotToOwn.push(wildcard ?? group);
    const cause =
      wildcard === undefined
        ? 'its name, read as a wildcard, also matches another group'
        : 'its rule names an object that is not found';
    context.remark(
      rule,
      `${quote(group)} is left out of "owns", because ${cause}. So "owns" removes no entry from it.`,
    );
  }
}

/** SmartAddresser ignores the usual folder of the Addressables settings, even where they lie elsewhere. */
function usualFolderRule({ configFolder, assets }: Snapshot, line: number): RuleWithLine[] {
  if (USUAL_CONFIG_FOLDER.startsWith(configFolder.path)) return [];
  const isInUse = assets.childrenOf('Assets').some(({ path }) => path.startsWith(USUAL_CONFIG_FOLDER));
  return isInUse ? [{ line, spec: { wildcard: `${USUAL_CONFIG_FOLDER}*`, skip: true }, comments: [] }] : [];
}

/** SmartAddresser applies no rule if it cannot read the version expression. */
function requireRange(expression: string, place: FileLocation): void {
  if (/\s/.test(expression))
    throw new AddrulesError(`"${expression}" is not a valid version range. Remove its spaces.`, place);
  try {
    parseVersionRange(expression);
  } catch (error) {
    throw error instanceof AddrulesError ? new AddrulesError(error.message, place) : error;
  }
}

export function convertLayout(
  file: string,
  layout: SmartAddresserLayout,
  snapshot: Snapshot,
  hasCustomVersionParser: () => boolean,
): ConvertedLayout {
  const converter = new LayoutConverter(snapshot);
  const { expression, line } = layout.versions;
  let versionCondition: ConvertedCondition = true;
  if (expression !== '' && hasCustomVersionParser()) {
    const context = new RuleContext(snapshot, 'Version');
    versionCondition = context.hold({ line }, `custom code reads the version expression ${expression}`);
    converter.remarks.push(...context.remarks);
  } else if (expression !== '') {
    requireRange(expression, { file, line });
  }

  const addressRules = layout.addressRules.flatMap((rule) => converter.addressRule(rule, versionCondition) ?? []);
  const rules = [
    ...(addressRules[0] ? usualFolderRule(snapshot, addressRules[0].line) : []),
    ...addressRules,
    ...layout.labelRules.flatMap((rule) => converter.labelRule(rule) ?? []),
    ...layout.versionRules.flatMap((rule) => converter.versionRule(rule) ?? []),
  ];
  const filtersByVersion = expression !== '' && versionCondition === true;
  const settings: ListSettings = {
    name: layout.name,
    standalone: true,
    owns: [...converter.owns],
    ...(filtersByVersion && { versions: expression }),
    ...(filtersByVersion && layout.excludesUnversioned && { requireVersion: true }),
  };
  return { file, settings, rules, remarks: converter.remarks, groupsNotToOwn: converter.groupsNotToOwn };
}

/** The layouts of a composite share their groups, so a group that one of them must not own is owned by none. */
export function withSharedOwnership(layouts: readonly ConvertedLayout[]): ConvertedLayout[] {
  const groupsNotToOwn = layouts.flatMap((layout) => layout.groupsNotToOwn);
  return layouts.map((layout) => ({
    ...layout,
    settings: { ...layout.settings, owns: layout.settings.owns?.filter((name) => !groupsNotToOwn.includes(name)) },
  }));
}
