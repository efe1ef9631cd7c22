import { findImporterAssets } from '../../pure/config/importer.js';
import { noticeSmartAddresserAssets } from '../../pure/config/smartaddresser.js';
import { planAndWrite } from '../../io/write/transaction.js';
import { type InferenceCoverage, type InferredRules, inferRules } from '../../pure/adopt/infer-rules.js';
import type { RuleSuggestion } from '../../pure/adopt/infer/suggestions.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { shellArgument } from '../../pure/base/shell-argument.js';
import { count, formatNumber, listSome } from '../../pure/base/text.js';
import { isAssetEntry } from '../../pure/catalog/catalog.js';
import { changesOf } from '../../pure/plan/result/changes.js';
import { emptyPlan, type Plan } from '../../pure/plan/plan.js';
import { updateGroupTest } from '../../pure/plan/shared/update-groups.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import type { Result } from '../engine/evaluation.js';
import { diskSnapshot, projectOf, scanDisk } from '../engine/project.js';
import { type CommandContext, createCommandContext } from '../engine/command-context.js';
import {
  DEFAULT_CONFIG,
  type FirstConfigOptions,
  type FirstConfigResult,
  type FirstConfigRun,
  parseRuleText,
  writeFirstConfig,
} from './first-config.js';
import { SCHEMA_LINE, schemaCopyFor } from './schema-copy.js';

/** `config` is the file to write. */
export type InitOptions = FirstConfigOptions;

/** What `init --json` prints. */
export interface InitResult extends FirstConfigResult {
  coverage: InferenceCoverage;
  /** Only where a simpler rule was not written, because it would add entries. */
  suggestions?: RuleSuggestion[];
}

function notesOnLostEntries({ restored, excluded }: InferredRules['lost']): string[] {
  return [
    ...restored.map(
      (path) => `${path} has lost its entry. This happens when a .meta file is damaged or created again.`,
    ),
    ...(restored.length > 0
      ? [
          'Restore each .meta file from version control. "addrules apply" can also create the entry again, but then references to the old GUID stay broken.',
        ]
      : []),
    ...excluded.map(
      (path) =>
        `${path} is excluded from the new rules, but it may have lost its entry by accident. Run "addrules check" for details.`,
    ),
  ];
}

function notesOnOtherTools(snapshot: Snapshot): string[] {
  const found = [
    { tool: 'unity-addressable-importer', files: findImporterAssets(snapshot) },
    { tool: 'SmartAddresser', files: noticeSmartAddresserAssets(snapshot) },
  ].filter(({ files }) => files.length > 0);
  return found.map(({ tool, files }, i) => {
    // Without --config, migrate converts the rules of the first tool.
    const source = i === 0 ? '' : ` --config ${shellArgument(files[0] as string)}`;
    return `addrules now reads the new rule file, and not ${tool}'s rules in ${files[0]}. To convert those rules instead, run "addrules migrate --force${source}", which replaces the rule file.`;
  });
}

/** Why "check" counts more entries than the summary does. */
function noteOnUncounted({ groups, assets }: Snapshot, { entries: counted }: InferenceCoverage): string | undefined {
  const all = groups.flatMap((group) => group.entries);
  const assetEntries = all.filter(isAssetEntry);
  const readOnly = assetEntries.filter((entry) => entry.readOnly).length;
  const absent = assetEntries.filter((entry) => !entry.readOnly && !assets.find(entry.guid)).length;
  const reasons = Object.entries({
    'whose asset is not found in the project': absent,
    'marked read-only': readOnly,
    "in Unity's group Built In Data": all.length - assetEntries.length,
    'for an asset that has another entry': assetEntries.length - readOnly - absent - counted,
  }).flatMap(([reason, amount]) => (amount > 0 ? `${formatNumber(amount)} ${reason}` : []));
  if (all.length <= counted) return undefined;
  return `The groups have ${count(all.length, 'entry', 'entries')} in total. Not counted here: ${listSome(reasons, Infinity)}.`;
}

function notesOn(snapshot: Snapshot, { rules, lost, coverage, groupsWithSettings }: InferredRules): string[] {
  const entries = snapshot.groups.flatMap((group) => group.entries).filter(({ readOnly }) => !readOnly);
  const knownLabels = new Set(snapshot.settings.labels);
  const isUpdateGroup = updateGroupTest({ lists: [] });
  const inUpdateGroups = entries.filter(({ group }) => isUpdateGroup(group.name)).length;
  return [
    noteOnUncounted(snapshot, coverage),
    inUpdateGroups > 0 &&
      `No rule is based on the ${count(inUpdateGroups, 'entry', 'entries')} in content update groups.`,
    entries.some(({ labels }) => labels.some((label) => !knownLabels.has(label))) &&
      'Some entries have labels that are missing from the Addressables settings, so the new rules do not set them. Add the labels that "addrules check" lists. Then run "addrules init --force", which replaces the rule file.',
    groupsWithSettings > 0 &&
      `The file also states the settings of ${count(groupsWithSettings, 'group')}, where they differ from Unity's defaults.`,
    ...notesOnLostEntries(lost),
    rules + groupsWithSettings > 0 &&
      `With these rules, "addrules apply" changes nothing${lost.restored.length > 0 ? ' else' : ''} today. Read the rules before you commit them.`,
    ...notesOnOtherTools(snapshot),
  ].filter((note) => typeof note === 'string');
}

export function runInit(context: CommandContext, options: InitOptions): Promise<FirstConfigRun<InitResult>> {
  return writeFirstConfig(context, options, (snapshot) => {
    const inferred = inferRules(snapshot, (ruleText) => {
      const { config, facts } = projectOf(context, snapshot, parseRuleText(ruleText, snapshot));
      return { lists: config.lists, facts };
    });
    const { text, rules, coverage, suggestions } = inferred;
    const content = { text, rules, coverage, ...(suggestions.length > 0 && { suggestions }) };
    return { content, notes: notesOn(snapshot, inferred) };
  });
}

/** Writes only the copy of the schema: after an upgrade, or for a rule file that was written by hand. */
export async function runInitSchema(context: CommandContext, { dryRun }: InitOptions): Promise<FirstConfigRun<Result>> {
  const makePlan = (): FirstConfigRun<Result> & { plan: Plan } => {
    const snapshot = diskSnapshot(scanDisk(context));
    const schema = schemaCopyFor(context.configFile ?? DEFAULT_CONFIG, snapshot.files);
    const { file, state } = schema;
    if (state === 'foreign')
      throw new AddrulesError(
        'addrules did not write this file, so it will not replace it. Move the file, then run the command again.',
        { file },
      );
    const plan = { ...emptyPlan(snapshot), generated: state === 'pending' ? [schema] : [] };
    const notes = ['To use it in your text editor, put this line at the top of the rule file:', SCHEMA_LINE];
    return { plan, result: { changes: changesOf(plan), findings: [] }, file, notes };
  };
  return dryRun ? makePlan() : planAndWrite(context, makePlan);
}

/** Writes a first rule file, inferred from the groups. Applying it changes no entry. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  return (await runInit(createCommandContext(options), options)).result;
}
