import { requireRules } from '../config/load-config.js';
import { planAndWrite } from '../write/transaction.js';
import { type Evaluation, judge, planProject, type Result, resultOf } from './evaluate.js';
import { assetsWithin, resolvePaths } from './path-arguments.js';
import { openProject, type Progress, type Project, type ProjectOptions, type Site, siteOf } from './project.js';
import { withFullScan, withSurvey } from './large-projects.js';

export interface PlanOptions extends ProjectOptions {
  /** The folders or files to apply the rules to. Everything by default. */
  paths?: readonly string[];
  /** Only what differs from the merge base with this git ref. Entries of deleted assets are removed. */
  since?: string;
  /** Write a .meta file for each claimed asset that has none. */
  createMeta?: boolean;
}

export interface ApplyOptions extends PlanOptions {
  /** Write nothing. */
  dryRun?: boolean;
}

async function evaluate(site: Site, options: ApplyOptions): Promise<Evaluation> {
  const createMeta = options.createMeta ? () => true : undefined;
  const pathsIn = ({ config, snapshot }: Project): string[] | undefined => {
    requireRules(config);
    return resolvePaths(site.root, snapshot.assets, options.paths);
  };
  if (options.since !== undefined) {
    const project = openProject(site);
    const paths = pathsIn(project);
    const { compareWorkingFolder, evaluateChange } = await import('./compare.js');
    const comparison = await compareWorkingFolder(site, project, options.since);
    return evaluateChange(project, comparison, { command: 'apply', paths, createMeta });
  }
  const work = (project: Project, progress?: Progress): Evaluation => {
    const paths = pathsIn(project);
    const scope = paths && assetsWithin(project.snapshot.assets, paths);
    const plan = planProject(project, { scope, createMeta }, progress);
    return { plan, findings: judge(project, plan, { command: 'apply' }) };
  };
  const surveyed = options.paths?.length ? withSurvey(site, !options.dryRun, work) : undefined;
  return surveyed ?? withFullScan(site, !options.dryRun, work);
}

export function runApply(site: Site, options: ApplyOptions): Promise<Evaluation> {
  return options.dryRun ? evaluate(site, options) : planAndWrite(site.root, () => evaluate(site, options));
}

/** Applies the rules, and resolves to what changed. */
export async function apply(options: ApplyOptions = {}): Promise<Result> {
  return resultOf(await runApply(siteOf(options), options));
}

/** Resolves to what `apply` would change, and writes nothing. */
export function plan(options: PlanOptions = {}): Promise<Result> {
  return apply({ ...options, dryRun: true });
}
