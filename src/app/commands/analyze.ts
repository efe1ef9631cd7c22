import { planAndWrite } from '../../io/write/transaction.js';
import { type Analysis, analysisOf, type Duplicate, wastedBy } from '../../pure/analyze/analysis.js';
import { parseByteSize, SIZE_EXAMPLES } from '../../pure/analyze/byte-size.js';
import { planIsolation } from '../../pure/analyze/isolation.js';
import { savingsOf } from '../../pure/analyze/savings.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { oversizedBundles } from '../../pure/built-sizes/budgets.js';
import { type BuiltSizes, builtSizesOf } from '../../pure/built-sizes/built-sizes.js';
import { baselineSummary, type FindingsAfterBaseline } from '../../pure/checks/baseline.js';
import { duplicateDependency } from '../../pure/checks/findings/duplicate-dependency.js';
import { runChecks } from '../../pure/checks/run-checks.js';
import { changesOf } from '../../pure/plan/result/changes.js';
import { emptyPlan, hasChanges, type Plan } from '../../pure/plan/plan.js';
import {
  type AnalyzeFinding,
  type BlindSpots,
  blindSpotsOf,
  detailedFindings,
  checkAnalysis,
  readSources,
  totalsOf,
  type WasteTotals,
} from '../engine/analysis.js';
import { loadBuild } from '../engine/build-file.js';
import { type Result, withGeneratedFiles } from '../engine/evaluation.js';
import { openProject, type Project } from '../engine/project.js';
import { type ProjectOptions, type CommandContext, createCommandContext } from '../engine/command-context.js';
import { writeBaseline } from '../engine/write-baseline.js';

export type { AnalyzeFinding };

export interface AnalyzeOptions extends ProjectOptions {
  /** Make the duplicated dependencies addressable. The findings are then those that remain. */
  fix?: boolean;
  /** With `fix`: put all the duplicates in one group of this name. */
  group?: string;
  /** With `fix`: write nothing. */
  dryRun?: boolean;
  /** Record the findings in addrules-baseline.json. From then on they are counted, and not reported. */
  writeBaseline?: boolean;
  /** Leave out duplicates that waste less, from `fix` too: bytes, or text such as "64KiB". */
  minWaste?: number | string;
  /** The catalog or build layout of a Unity build. The `maxSize` budgets then use built sizes. */
  build?: string;
}

/** One thing to do that makes the build smaller. */
export interface AnalyzeSaving {
  /** What to do, and what else must change with it. */
  action: string;
  /** The files to move, or to make addressable. */
  paths: string[];
  /** What the totals drop by when this action alone is taken. */
  savedBytes: number;
}

/** What `analyze --json` prints. */
export interface AnalyzeResult extends Result, BlindSpots {
  /** The largest first. With `fix`, those that remain. */
  savings: AnalyzeSaving[];
  findings: AnalyzeFinding[];
  bundleCount: number;
  totals: WasteTotals;
  /** With a build: the built size of all bundles, and how many of them have only an estimate. */
  build?: { file: string; builtBytes: number; estimatedBundles: number };
  /** How many duplicates `minWaste` leaves out. */
  belowMinWaste: number;
  /** With `fix`: what it costs, and the bytes of duplicates that it saves. */
  fix?: { addedBundles: number; savedBytes: number };
}

/** The option takes the place of the rule file's value. */
function withMinWaste(project: Project, given: number | string | undefined): Project {
  if (given === undefined) return project;
  const minWaste = parseByteSize(String(given));
  if (minWaste === undefined) throw new AddrulesError(`The minimum waste must be ${SIZE_EXAMPLES}, not "${given}".`);
  const checks = new Map(project.config.checks);
  const { id } = duplicateDependency;
  checks.set(id, { level: undefined, ignores: () => false, ...checks.get(id), minWaste });
  return { ...project, config: { ...project.config, checks } };
}

/** A duplicate that `checks:` turns off or ignores is not reported, and so it is not fixed either. */
function reportedDuplicates({ config, snapshot }: Project, analysis: Analysis): Duplicate[] {
  const reported = runChecks([duplicateDependency], analysis, config.checks, snapshot.assets);
  const paths = new Set(reported.flatMap(({ finding }) => finding.paths));
  return analysis.duplicates().filter(({ asset }) => paths.has(asset.path));
}

/** Returns the plan that makes the duplicates addressable, and the analysis of the project after that plan. */
function planFix(
  project: Project,
  groupName: string | undefined,
  before: Analysis,
  analyzeAfter: (plan: Plan) => Analysis,
): { plan: Plan; after: Analysis } {
  const chosen = new Map(reportedDuplicates(project, before).map((duplicate) => [duplicate.asset, duplicate]));
  for (;;) {
    const isolation = planIsolation(before, [...chosen.values()], project.config, groupName);
    const plan = withGeneratedFiles(isolation, project.config);
    const after = hasChanges(plan) ? analyzeAfter(plan) : before;
    // A new bundle may copy an asset that only one bundle held, or lift a small duplicate over the minimum waste.
    const added = reportedDuplicates(project, after).filter(({ asset }) => !chosen.has(asset));
    if (added.length === 0) return { plan, after };
    for (const duplicate of added) chosen.set(duplicate.asset, duplicate);
  }
}

function buildSummary({ layout }: Analysis, sizes: BuiltSizes): AnalyzeResult['build'] {
  const built = layout.bundles.map((bundle) => sizes.of(bundle));
  return {
    file: sizes.file,
    builtBytes: built.reduce((sum, { builtBytes }) => sum + builtBytes, 0),
    estimatedBundles: built.filter(({ builtExact }) => !builtExact).length,
  };
}

async function analyzeProject(
  context: CommandContext,
  { fix, group, minWaste, build }: AnalyzeOptions,
): Promise<FindingsAfterBaseline & { plan: Plan; result: AnalyzeResult }> {
  const project = withMinWaste(openProject(context), minWaste);
  const { snapshot, config } = project;
  const output = loadBuild(project.root, build, config.build);
  const sources = await readSources(project, context.progress);
  const unchanged = emptyPlan(snapshot);
  const before = analysisOf(unchanged, sources, config.lists);
  const { plan, after } = fix
    ? planFix(project, group, before, (fixPlan) => analysisOf(fixPlan, sources, config.lists, before.graph))
    : { plan: unchanged, after: before };
  const sizes = output && builtSizesOf(after, output);
  const withBudgets = { ...after, oversizedBundles: oversizedBundles(after, config.groups, sizes) };
  const checked = checkAnalysis(project, withBudgets);
  const minimumBytes = config.checks.get(duplicateDependency.id)?.minWaste ?? 0;
  const smallDuplicates = after.duplicates().filter(({ wastedBytes }) => wastedBytes < minimumBytes);
  const smallPaths = new Set(smallDuplicates.map(({ asset }) => asset.path));
  const findings = detailedFindings(checked, after);
  const result: AnalyzeResult = {
    changes: changesOf(plan),
    savings: savingsOf(after, findings).map(({ action, assets, savedBytes }) => ({
      action,
      paths: assets.map(({ path }) => path),
      savedBytes,
    })),
    findings,
    ...baselineSummary(checked),
    bundleCount: after.layout.bundles.length,
    ...blindSpotsOf(project, sources),
    totals: totalsOf(after),
    ...(sizes && { build: buildSummary(after, sizes) }),
    belowMinWaste: smallPaths.size,
  };
  // A duplicate that is left out for its size still exists, so its row in the baseline is not reported as fixed.
  if (result.baseline) {
    const { mended } = result.baseline;
    result.baseline.mended = mended.filter(
      ({ id, asset = '' }) => id !== duplicateDependency.id || !smallPaths.has(asset),
    );
  }
  if (fix) {
    result.fix = {
      addedBundles: result.bundleCount - before.layout.bundles.length,
      savedBytes: wastedBy(before.duplicates()) - result.totals.duplicateBytes,
    };
  }
  return { ...checked, plan, result };
}

export async function runAnalyze(context: CommandContext, options: AnalyzeOptions): Promise<AnalyzeResult> {
  const { fix, group, dryRun, minWaste } = options;
  if (group !== undefined && !fix)
    throw new AddrulesError('--group says where --fix puts the duplicates, so it needs --fix.');
  const other = [fix && '--fix', dryRun && '--dry-run', minWaste !== undefined && '--min-waste'].find(Boolean);
  if (options.writeBaseline && other)
    throw new AddrulesError(`--write-baseline cannot be used with ${other}. Run one after the other.`);
  const run = (): ReturnType<typeof analyzeProject> => analyzeProject(context, options);
  const added = options.writeBaseline ? await writeBaseline(context, run) : undefined;
  const { result } = await (fix && !dryRun ? planAndWrite(context, run) : run());
  if (added && result.baseline) result.baseline.added = added;
  return result;
}

/** Follows the references between assets, and resolves to what ships more than once or cannot be loaded. */
export async function analyze(options: AnalyzeOptions = {}): Promise<AnalyzeResult> {
  return runAnalyze(createCommandContext(options), options);
}
