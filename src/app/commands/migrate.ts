import { type Config, loadConfig } from '../../pure/config/load-config.js';
import {
  findSmartAddresserAssets,
  type Layouts,
  listOfLayout,
  noticeSmartAddresserAssets,
  readLayouts,
} from '../../pure/config/smartaddresser.js';
import { firstDisagreement } from '../../pure/adopt/compare-plans.js';
import { convertedText, convertLists } from '../../pure/adopt/convert.js';
import { hasHold } from '../../pure/adopt/smartaddresser/conditions.js';
import { layoutsText, remarksOn } from '../../pure/adopt/smartaddresser/rule-text.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { count, listSome } from '../../pure/base/text.js';
import { changesOf } from '../../pure/plan/result/changes.js';
import { planRules } from '../../pure/plan/planner.js';
import type { RuleList } from '../../pure/rules/rule-list.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { parseImporterAsset } from '../../pure/unity/importer-assets.js';
import type { Result } from '../engine/evaluation.js';
import { projectOf } from '../engine/project.js';
import { type CommandContext, createCommandContext } from '../engine/command-context.js';
import {
  type RuleFileDraft,
  type FirstConfigOptions,
  type FirstConfigResult,
  type FirstConfigRun,
  listsIn,
  writeFirstConfig,
} from './first-config.js';

/** `config` is the asset to read if it ends in .asset, and otherwise the file to write. */
export type MigrateOptions = FirstConfigOptions;

/** What `migrate --json` prints. */
export interface MigrateResult extends FirstConfigResult {
  /** The assets that were read. */
  sources: string[];
}

/** The importer's rules that are not carried over, each with the reason. */
function omittedRules(snapshot: Snapshot, { files, lists }: Config): string[] {
  const loaded = new Set(lists.flatMap(({ rules }) => rules.map(({ place }) => `${place?.file}:${place?.line}`)));
  return files.flatMap((file) => {
    const asset = snapshot.files.parsed(file, parseImporterAsset);
    return (asset?.kind === 'settings' ? asset.rules : []).flatMap(({ path, line }) => {
      const place = `${file}:${line}`;
      if (path.trim() === '') return `${place}: this rule is left out, because its path is empty and matches nothing.`;
      return loaded.has(place)
        ? []
        : `${place}: this rule is left out, because its list is disabled and its pattern cannot be read: ${path}`;
    });
  });
}

type Migration = RuleFileDraft<Omit<MigrateResult, keyof Result>>;

/** The lists as a command runs them: with the project's facts, and the packages that they name. */
function listsToRun(context: CommandContext, snapshot: Snapshot, lists: readonly RuleList[]): readonly RuleList[] {
  return projectOf(context, snapshot, { hasRules: true, lists, checks: new Map(), files: [] }).config.lists;
}

/** Throws unless the converted text gives the same plan as the original assets. Returns a note that says so. */
function verifySamePlan(
  context: CommandContext,
  snapshot: Snapshot,
  originalLists: readonly RuleList[],
  text: string,
): string {
  const lists = listsToRun(context, snapshot, listsIn(text, snapshot));
  const disagreement = firstDisagreement(snapshot, originalLists, lists);
  if (disagreement !== undefined) {
    throw new AddrulesError(
      `The converted rules and the old ones disagree on ${disagreement}, so nothing was written. addrules can still read the old settings assets directly. This is a bug in addrules. Please report it, and attach those assets.`,
    );
  }
  const pending = changesOf(planRules({ snapshot, lists })).length;
  return pending === 0
    ? 'The old and the new rules give the same result. No changes are pending.'
    : `The old and the new rules give the same result, with ${count(pending, 'pending change')}. Run "addrules apply --dry-run" to see the plan.`;
}

function fromImporter(context: CommandContext, snapshot: Snapshot, imported: Config): Migration {
  const originalLists = listsToRun(context, snapshot, imported.lists);
  const converted = convertLists(snapshot, imported.lists);
  const omitted = omittedRules(snapshot, imported);
  const text = convertedText(converted, omitted);
  const specs = converted.flatMap(({ rules }) => rules.map(({ spec }) => spec));
  const compatCount = specs.filter((spec) => spec.compat).length;
  const notes = [
    ...omitted,
    ...(compatCount > 0
      ? [`"compat: true" stays on ${count(compatCount, 'rule')}. A comment above each says why.`]
      : []),
    verifySamePlan(context, snapshot, originalLists, text),
    `The new rule file does not need unity-addressable-importer. You can remove that package, and ${listSome(imported.files, Infinity)}.`,
  ];
  return { content: { text, rules: specs.length, sources: [...imported.files] }, notes };
}

function fromSmartAddresser(context: CommandContext, snapshot: Snapshot, { layouts, files }: Layouts): Migration {
  const text = layoutsText(layouts);
  const specs = layouts.flatMap(({ rules }) => rules.map(({ spec }) => spec));
  const holdCount = specs.filter(hasHold).length;
  const notes = [
    ...remarksOn(layouts),
    verifySamePlan(context, snapshot, listsToRun(context, snapshot, layouts.map(listOfLayout)), text),
    ...(holdCount > 0
      ? [
          `${count(holdCount, 'rule')} could not be fully converted. Look for "hold" in the rule file, and replace each one with the values that you want. Until then, new assets that match there get no entry or label.`,
        ]
      : []),
    `Remove the SmartAddresser plug-in, and ${listSome(files, Infinity)}. While the plug-in is installed, it may undo what the new rules do.`,
  ];
  return { content: { text, rules: specs.length, sources: files }, notes };
}

/** Finds the one SmartAddresser asset to convert. If there are several, those without rules do not count. */
function findLayoutsToConvert(snapshot: Snapshot): Layouts {
  const found = findSmartAddresserAssets(snapshot).map((file) => {
    const layouts = readLayouts(file, snapshot);
    if (layouts) return layouts;
    throw new AddrulesError(
      "SmartAddresser's settings name this file, but it has no layout rules. Restore it, or name another file with --config.",
      { file, line: 1 },
    );
  });
  const inUse = found.filter(({ layouts }) => layouts.some(({ rules }) => rules.length > 0));
  const [first, second] = inUse.length > 0 ? inUse : found;
  if (!first) {
    throw new AddrulesError(
      'There is nothing to convert: no settings assets of unity-addressable-importer or rule assets of SmartAddresser were found. Name one with --config, or run "addrules init" to create rules from your groups.',
    );
  }
  if (!second) return first;
  const names = listSome(
    found.map(({ files }) => files[0] as string),
    Infinity,
  );
  throw new AddrulesError(
    `SmartAddresser has several rule assets, and none is set as the primary one: ${names}. Name one with --config.`,
  );
}

function convert(context: CommandContext, snapshot: Snapshot, source: string | undefined): Migration {
  const named = source === undefined ? undefined : readLayouts(source, snapshot);
  if (named) return fromSmartAddresser(context, snapshot, named);
  const imported = loadConfig(snapshot, source);
  if (imported.lists.length === 0 && source !== undefined)
    throw new AddrulesError('this list has no settings asset in it. Name a settings asset with --config.', {
      file: source,
    });
  if (imported.lists.length === 0) return fromSmartAddresser(context, snapshot, findLayoutsToConvert(snapshot));

  const { content, notes } = fromImporter(context, snapshot, imported);
  const others = source === undefined ? noticeSmartAddresserAssets(snapshot) : [];
  return {
    content,
    notes: [
      ...notes,
      ...others.map(
        (file) =>
          `${file} has SmartAddresser rules, which were not converted. To convert them, name that file with --config.`,
      ),
    ],
  };
}

export function runMigrate(context: CommandContext, options: MigrateOptions): Promise<FirstConfigRun<MigrateResult>> {
  const source = context.configFile?.toLowerCase().endsWith('.asset') ? context.configFile : undefined;
  return writeFirstConfig(source ? { ...context, configFile: undefined } : context, options, (snapshot) =>
    convert(context, snapshot, source),
  );
}

/** Converts the assets of unity-addressable-importer or SmartAddresser to a rule file. It deletes nothing. */
export async function migrate(options: MigrateOptions = {}): Promise<MigrateResult> {
  return (await runMigrate(createCommandContext(options), options)).result;
}
