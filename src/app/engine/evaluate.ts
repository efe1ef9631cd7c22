import { requireRules } from '../../io/config/load-config.js';
import { shellArgument } from '../../pure/base/shell-argument.js';
import type { PlanFlags, History } from '../../pure/plan/request.js';
import type { Asset } from '../../pure/snapshot/asset-index.js';
import { checkPlan, type Evaluation, planProject } from './evaluation.js';
import { withFullScan, withSurvey } from './large-projects.js';
import { comparedWithIndex } from './letter-case.js';
import { assetsWithin, resolvePaths } from './path-arguments.js';
import { openProject, type Project } from './project.js';
import type { Progress, CommandContext } from './command-context.js';
import { withRelease } from './with-release.js';

/** Git's index, the working folder, or a project that the caller keeps open. */
export type Source = 'staged' | 'disk' | Project;

/** What another program has seen happen. Without a scope, it concerns everything. */
export type Reported = History & { readonly scope?: readonly Asset[] };

/** Paths as a user typed them, assets of an open project, or a report that is read once the project is open. */
export type Scope =
  | { readonly paths: readonly string[] }
  | { readonly assets: readonly Asset[] }
  | { readonly read: (project: Project) => Reported; readonly partial: boolean };

/** The merge base with a git ref, or what the caller has seen of the past. */
export type Earlier = { readonly ref: string } | History;

export interface EvaluateOptions {
  /** `apply` needs rules, and reports only the findings that concern what it writes. */
  readonly command: 'apply' | 'check';
  /** Whether `apply` also reports the rules that take no asset. */
  readonly reportsIdleRules?: boolean;
  /** The working folder by default. */
  readonly source?: Source;
  /** Everything by default. */
  readonly scope?: Scope;
  /** For git's index it is HEAD by default. Otherwise there is none, and no move or deletion is seen. */
  readonly earlier?: Earlier;
  readonly choices?: PlanFlags;
  /** Whether a large project's caches may be written. */
  readonly mayCache?: boolean;
}

/** The one way from a project to its plan and its findings. It changes no file of the project. */
export async function evaluate(context: CommandContext, question: EvaluateOptions): Promise<Evaluation> {
  const { command, reportsIdleRules, source = 'disk', scope, earlier, choices, mayCache = false } = question;
  const [ref, past] = earlier && 'ref' in earlier ? [earlier.ref] : [undefined, earlier];
  // Git's part is loaded only when it is needed, which keeps the other runs short.
  if (source === 'staged') return (await import('./staged.js')).evaluateStaged(context, ref);

  // Without --config, the command that a message suggests would apply other rules than these.
  const applyCommand = `addrules apply${context.configFile === undefined ? '' : ` --config ${shellArgument(context.configFile)}`}`;
  const purpose = {
    command,
    reportsIdleRules,
    fixCommand: applyCommand,
    pruneCommand: `${applyCommand} --since HEAD --prune`,
  };
  const typed = scope && 'paths' in scope ? scope.paths : [];
  const pathsIn = ({ config, snapshot }: Project): string[] | undefined => {
    if (command === 'apply') requireRules(config);
    return resolvePaths(context.root, snapshot.assets, typed);
  };
  if (ref !== undefined) {
    const project = source === 'disk' ? openProject(context) : source;
    const paths = pathsIn(project);
    const { compareWorkingFolder, evaluateChange } = await import('./compare.js');
    const comparison = await compareWorkingFolder(context, project, ref);
    const evaluation = evaluateChange(comparedWithIndex(project), comparison, {
      ...purpose,
      paths,
      choices,
      fixCommand: `${applyCommand} --since ${shellArgument(ref)}`,
      pruneCommand: `${applyCommand} --since ${shellArgument(ref)} --prune`,
    });
    return command === 'check' ? withRelease(project, evaluation, { comparisons: [comparison] }) : evaluation;
  }

  const work = (project: Project, progress?: Progress): [Project, Evaluation] => {
    const paths = pathsIn(project);
    const assets = scope && 'assets' in scope ? scope.assets : paths && assetsWithin(project.snapshot.assets, paths);
    const reported = scope && 'read' in scope ? scope.read(project) : undefined;
    const plan = planProject(project, { ...choices, ...past, scope: assets, ...reported }, progress);
    return [project, checkPlan(comparedWithIndex(project), plan, purpose)];
  };
  const partial = scope && 'partial' in scope ? scope.partial : typed.length > 0;
  const [project, evaluation] =
    source !== 'disk'
      ? work(source, context.progress)
      : ((partial ? withSurvey(context, mayCache, work) : undefined) ?? withFullScan(context, mayCache, work));
  return command === 'check' && !evaluation.plan.scope ? withRelease(project, evaluation) : evaluation;
}
