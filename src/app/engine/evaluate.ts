// The way from a project to its plan and its findings. Nothing here changes a file of the project.
import { requireRules } from '../../pure/config/load-config.js';
import { shellArgument } from '../../pure/base/shell-argument.js';
import type { History, PlanFlags, PlanRequest } from '../../pure/plan/request.js';
import type { Asset } from '../../pure/snapshot/asset.js';
import type { CommandContext, Progress } from './command-context.js';
import { checkPlan, type CheckRunOptions, type Evaluation, planProject, type PlanSettings } from './evaluation.js';
import { withFullScan, withPartialScan } from './large-projects.js';
import { comparedWithIndex } from './letter-case.js';
import { assetsWithin, resolvePaths } from './path-arguments.js';
import { openProject, type Project } from './project.js';
import { withReleaseFindings } from './release/with-release.js';

/** `check` reports every finding, and takes no options that change the plan. */
interface ForCheck {
  readonly command: 'check';
}

/** `apply` needs rules, and reports only the findings that concern what it writes. */
interface ForApply {
  readonly command: 'apply';
  readonly flags?: PlanFlags;
  /** Also report the rules that claim no asset, as `check` always does. */
  readonly reportsIdleRules?: boolean;
}

interface TypedPaths {
  /** The paths as the user typed them. An empty list stands for the whole project. */
  readonly paths: readonly string[];
}

/** What a caller has seen happen to the project. */
export interface ObservedChanges {
  /** The assets to plan for. All of them by default. */
  readonly scope?: readonly Asset[];
  readonly groupScope?: PlanRequest['groupScope'];
  readonly history?: History;
}

/** The working folder as it is. There is no earlier project, so no move or deletion is seen. */
type DiskRequest = { readonly source: 'disk' } & (ForCheck | (ForApply & TypedPaths & { readonly mayCache: boolean }));

/** What has changed in the working folder since its merge base with a git ref. */
type SinceRequest = { readonly source: 'disk-since'; readonly since: string } & (ForCheck | (ForApply & TypedPaths));

/** What git's index changes since HEAD, or since the merge base with `since`. */
type StagedRequest = { readonly source: 'staged'; readonly since?: string } & ForCheck;

/** A project that the caller has opened already, as `watch` and `report` have. */
type OpenProjectRequest = { readonly source: 'open-project'; readonly project: Project } & (
  ForCheck | (ForApply & ObservedChanges)
);

/** The working folder, with the changes that the Unity editor reports through the bridge. */
interface EditorRequest extends ForApply {
  readonly source: 'editor';
  /** Whether the editor names paths. If so, it may be enough to read a part of the project. */
  readonly namesPaths: boolean;
  /** Looks up the editor's paths in the project. In a large project it may be called more than once. */
  readonly findChanges: (project: Project) => ObservedChanges;
}

export type EvaluationRequest = DiskRequest | SinceRequest | StagedRequest | OpenProjectRequest | EditorRequest;

/** Plans what the request asks for, and runs the checks on that plan. */
export async function evaluate(context: CommandContext, request: EvaluationRequest): Promise<Evaluation> {
  switch (request.source) {
    case 'disk':
      return evaluateDisk(context, request);
    case 'disk-since':
      return evaluateSince(context, request);
    case 'staged': {
      // The code for git is loaded only when it is needed, so that other runs start sooner.
      const { evaluateStaged } = await import('./staged/evaluate-staged.js');
      return evaluateStaged(context, request.since);
    }
    case 'open-project':
      return evaluateOpenProject(context, request);
    case 'editor':
      return evaluateForEditor(context, request);
  }
}

async function evaluateDisk(context: CommandContext, request: DiskRequest): Promise<Evaluation> {
  if (request.command === 'check') {
    const { project, evaluation } = withFullScan(context, false, (project, progress) => ({
      project,
      evaluation: planAndCheck(context, project, request, {}, progress),
    }));
    return withReleaseFindings(project, evaluation);
  }

  const work = (project: Project, progress?: Progress): Evaluation => {
    const paths = pathsToApply(project, request);
    const scope = paths && assetsWithin(project.snapshot.assets, paths);
    return planAndCheck(context, project, request, { ...request.flags, scope }, progress);
  };
  const scan = request.paths.length > 0 ? withPartialScan : withFullScan;
  return scan(context, request.mayCache, work);
}

async function evaluateSince(context: CommandContext, request: SinceRequest): Promise<Evaluation> {
  const project = openProject(context);
  const settings = request.command === 'apply' ? { paths: pathsToApply(project, request), flags: request.flags } : {};
  const { compareWorkingFolder, evaluateChange } = await import('./change/evaluate-change.js');
  const comparison = await compareWorkingFolder(context, project, request.since);
  const checkOptions = checkOptionsFor(context, request, request.since);
  const evaluation = evaluateChange(comparedWithIndex(project), comparison, checkOptions, settings);
  if (request.command === 'apply') return evaluation;
  return withReleaseFindings(project, evaluation, { comparisons: [comparison] });
}

async function evaluateOpenProject(context: CommandContext, request: OpenProjectRequest): Promise<Evaluation> {
  const { project } = request;
  if (request.command === 'check')
    return withReleaseFindings(project, planAndCheck(context, project, request, {}, context.progress));

  requireRules(project.config);
  const { flags, history, scope, groupScope } = request;
  return planAndCheck(context, project, request, { ...flags, ...history, scope, groupScope }, context.progress);
}

function evaluateForEditor(context: CommandContext, request: EditorRequest): Evaluation {
  const scan = request.namesPaths ? withPartialScan : withFullScan;
  return scan(context, true, (project, progress) => {
    requireRules(project.config);
    const { history, scope, groupScope } = request.findChanges(project);
    return planAndCheck(context, project, request, { ...request.flags, ...history, scope, groupScope }, progress);
  });
}

/** Returns undefined for the whole project. Throws if there are no rules, or if a path does not exist. */
function pathsToApply({ root, config, snapshot }: Project, { paths }: TypedPaths): string[] | undefined {
  requireRules(config);
  return resolvePaths(root, snapshot.assets, paths);
}

function planAndCheck(
  context: CommandContext,
  project: Project,
  request: ForCheck | ForApply,
  settings: PlanSettings,
  progress: Progress | undefined,
): Evaluation {
  const plan = planProject(project, settings, progress);
  return checkPlan(comparedWithIndex(project), plan, checkOptionsFor(context, request));
}

function checkOptionsFor(
  { configFile }: CommandContext,
  request: ForCheck | ForApply,
  since?: string,
): CheckRunOptions {
  // Without --config, the command that a message suggests would apply other rules than these.
  const apply = configFile === undefined ? 'addrules apply' : `addrules apply --config ${shellArgument(configFile)}`;
  return {
    command: request.command,
    reportsIdleRules: request.command === 'apply' ? request.reportsIdleRules : undefined,
    fixCommand: { command: since === undefined ? apply : `${apply} --since ${shellArgument(since)}` },
    pruneCommand: `${apply} --since ${shellArgument(since ?? 'HEAD')} --prune`,
  };
}
