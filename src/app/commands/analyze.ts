import { scanReferences } from '../../io/disk/reference-scan.js';
import { sourceSize } from '../../io/disk/source-size.js';
import { planAndWrite } from '../../io/write/transaction.js';
import { type Analysis, analysisOf, type Sources, type Waste } from '../../pure/analyze/analysis.js';
import { planIsolation } from '../../pure/analyze/isolation.js';
import { isContent, type UnseenCause } from '../../pure/analyze/references.js';
import { getOrCreate } from '../../pure/base/collections.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { ANALYSIS_CHECKS } from '../../pure/checks/all.js';
import { applyBaseline, baselineSummary, type Verdict } from '../../pure/checks/baseline.js';
import type { Finding } from '../../pure/checks/check.js';
import { duplicateDependency } from '../../pure/checks/findings/duplicate-dependency.js';
import { shippedTwice } from '../../pure/checks/findings/shipped-twice.js';
import { idsInUse, runChecks } from '../../pure/checks/run-checks.js';
import { changesOf } from '../../pure/plan/changes.js';
import { emptyPlan, hasChanges, type Plan } from '../../pure/plan/plan.js';
import type { Asset } from '../../pure/snapshot/asset-index.js';
import { type Result, withGeneratedFiles } from '../engine/evaluation.js';
import { openProject, type Project } from '../engine/project.js';
import { type Progress, type ProjectOptions, type Site, siteOf } from '../engine/site.js';
import { writeBaseline } from '../engine/write-baseline.js';

export interface AnalyzeOptions extends ProjectOptions {
  /** Make the duplicated dependencies addressable. The findings are then those that remain. */
  fix?: boolean;
  /** With `fix`: write nothing. */
  dryRun?: boolean;
  /** Record the findings in addrules-baseline.json. From then on they are counted, and not reported. */
  writeBaseline?: boolean;
}

/** The extra keys are on duplicate-dependency and shipped-twice. */
export interface AnalyzeFinding extends Finding {
  bundles?: string[];
  /** One chain of references that ends with the asset. In a very long one, "..." stands for the middle. */
  chain?: string[];
  wastedBytes?: number;
}

/** What `analyze --json` prints. */
export interface AnalyzeResult extends Result {
  findings: AnalyzeFinding[];
  bundleCount: number;
  /** The files that may hold references which could not be read. */
  unseen: { path: string; cause: UnseenCause }[];
}

export async function readSources({ root, snapshot }: Project, progress?: Progress): Promise<Sources> {
  const content = snapshot.assets.all().filter((asset) => isContent(asset, snapshot));
  const sizes = new Map<Asset, number>();
  return {
    references: await scanReferences(root, content, progress?.bind(undefined, 'Reading references')),
    sizeOf: (asset) => getOrCreate(sizes, asset, () => sourceSize(`${root}/${asset.file}`)),
  };
}

export function unseenFiles({ references }: Sources): AnalyzeResult['unseen'] {
  return [...references].flatMap(([{ path }, { unseen }]) => (unseen ? { path, cause: unseen } : []));
}

function verdictOf({ config, snapshot }: Project, analysis: Analysis): Verdict {
  const judged = runChecks(ANALYSIS_CHECKS, analysis, config.checks, snapshot.assets);
  return applyBaseline(judged, idsInUse(ANALYSIS_CHECKS, config.checks), snapshot);
}

export function judgeAnalysis(
  project: Project,
  analysis: Analysis,
  verdict = verdictOf(project, analysis),
): AnalyzeFinding[] {
  const wastes: Record<string, () => readonly Waste[]> = {
    [duplicateDependency.id]: analysis.duplicates,
    [shippedTwice.id]: analysis.shippedTwice,
  };
  const byPath = new Map<string, Map<string | undefined, Waste>>();
  return verdict.findings.map(({ finding }) => {
    const { id, paths } = finding;
    const own = getOrCreate(byPath, id, () => new Map(wastes[id]?.().map((waste) => [waste.asset.path, waste])));
    const waste = own.get(paths[0]);
    if (!waste) return finding;
    const { bundles, chain, wastedBytes } = waste;
    return { ...finding, bundles: bundles.map(({ name }) => name), chain: [...chain], wastedBytes };
  });
}

/** What `checks:` turns off or exempts is not fixed either. */
function planFix({ config, snapshot }: Project, analysis: Analysis): Plan {
  const reported = runChecks([duplicateDependency], analysis, config.checks, snapshot.assets);
  const paths = new Set(reported.flatMap(({ finding }) => finding.paths));
  const duplicates = analysis.duplicates().filter(({ asset }) => paths.has(asset.path));
  return withGeneratedFiles(planIsolation(analysis, duplicates), config);
}

async function analyzeProject(site: Site, fix = false): Promise<Verdict & { plan: Plan; result: AnalyzeResult }> {
  const project = openProject(site);
  const sources = await readSources(project, site.progress);
  const analyzeAfter = (plan: Plan): Analysis => analysisOf(plan, sources, project.config.lists);
  const unchanged = emptyPlan(project.snapshot);
  const before = analyzeAfter(unchanged);
  const plan = fix ? planFix(project, before) : unchanged;
  const after = hasChanges(plan) ? analyzeAfter(plan) : before;
  const verdict = verdictOf(project, after);
  const result = {
    changes: changesOf(plan),
    findings: judgeAnalysis(project, after, verdict),
    ...baselineSummary(verdict),
    bundleCount: after.layout.bundles.length,
    unseen: unseenFiles(sources),
  };
  return { ...verdict, plan, result };
}

export async function runAnalyze(
  site: Site,
  { fix, dryRun, writeBaseline: record }: AnalyzeOptions,
): Promise<AnalyzeResult> {
  if (record && (fix || dryRun))
    throw new AddrulesError(`--write-baseline cannot go with ${fix ? '--fix' : '--dry-run'}. Run one after the other.`);
  if (record) await writeBaseline(site, () => analyzeProject(site));
  const { result } = await (fix && !dryRun
    ? planAndWrite(site, () => analyzeProject(site, fix))
    : analyzeProject(site, fix));
  return result;
}

/** Follows the references between assets, and resolves to what ships more than once or cannot be loaded. */
export async function analyze(options: AnalyzeOptions = {}): Promise<AnalyzeResult> {
  return runAnalyze(siteOf(options), options);
}
