import { requireRules } from '../config/load-config.js';
import { planAndWrite } from '../write/transaction.js';
import { type Evaluation, judge, planProject, type Result, resultOf } from './evaluate.js';
import { assetsWithin, resolvePaths } from './path-arguments.js';
import { openProject, type ProjectOptions, type Site, siteOf } from './project.js';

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

async function evaluate(site: Site, options: PlanOptions): Promise<Evaluation> {
  const project = openProject(site);
  requireRules(project.config);
  const { assets } = project.snapshot;
  const paths = resolvePaths(site.root, assets, options.paths);
  const createMeta = options.createMeta ? () => true : undefined;
  if (options.since !== undefined) {
    const { compareWorkingFolder, evaluateChange } = await import('./compare.js');
    return evaluateChange(project, await compareWorkingFolder(site, project, options.since), {
      command: 'apply',
      paths,
      createMeta,
    });
  }
  const plan = planProject(project, { scope: paths && assetsWithin(assets, paths), createMeta }, site.progress);
  return { plan, findings: judge(project, plan, { command: 'apply' }) };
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
