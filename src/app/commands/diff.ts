import { buildOf } from '../../pure/analyze/build.js';
import {
  type BundleState,
  downloadBytesOf,
  type DownloadCause,
  downloadCausesOf,
} from '../../pure/analyze/bundle-changes.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { baselineSummary } from '../../pure/checks/baseline.js';
import { changesBetween } from '../../pure/compare/changes-between.js';
import { emptyPlan } from '../../pure/plan/plan.js';
import { type BlindSpots, blindSpotsOf, readSources } from '../engine/analysis.js';
import type { Result } from '../engine/evaluation.js';
import { openProject } from '../engine/project.js';
import { finishDiff, startDiff } from '../engine/release/release-diff.js';
import { type ProjectOptions, type CommandContext, createCommandContext } from '../engine/command-context.js';

export interface DiffOptions extends ProjectOptions {
  /** A git ref, or a wildcard of tags. By default it is the rule file's `released`. */
  ref?: string;
  /** A second ref, to compare with in place of the working folder. */
  to?: string;
  /** Start at the last commit that `ref` shares with `to`, or with HEAD, as `git diff --merge-base` does. */
  mergeBase?: boolean;
}

export interface BundleDiff {
  name: string;
  group: string;
  state: BundleState;
  remote: boolean;
  /** Its group has Prevent Updates on. */
  static: boolean;
  /** The size of its source files: today's, unless it is removed. */
  bytes: number;
  /** The changed paths. */
  causes: string[];
}

/** What `diff --json` prints. Its changes lead from the ref to `to`, or to the working folder. */
export interface DiffResult extends Result, BlindSpots {
  /** As it was given, or the tag that a wildcard stands for. */
  ref: string;
  /** With `mergeBase`, the merge base. */
  commit: string;
  /** The second ref, if one was given. */
  to?: { ref: string; commit: string };
  bundles: BundleDiff[];
  /** The source bytes of the remote bundles that players must fetch. */
  downloadBytes: number;
  /** The largest download first. */
  downloadCauses: DownloadCause[];
  /** A sentence for each part of the project that could be compared only roughly, or not at all. */
  notes: string[];
}

export async function runDiff(context: CommandContext, options: DiffOptions): Promise<DiffResult> {
  // If the ref is known already, git can work on the diff while we read the project.
  let started = options.ref === undefined ? undefined : startDiff(context, options.ref, options);
  const project = openProject(context);
  const { snapshot, config } = project;
  if (!started && config.released) started = startDiff(context, config.released, options);
  if (!started) {
    throw new AddrulesError(
      'There is nothing to compare with. Name a git ref, as in "addrules diff v1.0", or put "released: v*" in the rule file.',
    );
  }
  const sources = await readSources(project, context.progress);
  const build = buildOf(emptyPlan(snapshot), sources);
  const compared = await finishDiff(started, project, sources, build);
  const { ref, commit, before, after, bundles, checked, notes } = compared;
  return {
    ref,
    commit,
    ...(started.to && { to: started.to }),
    changes: changesBetween(before.snapshot, after.snapshot),
    bundles: bundles.map(({ bundle: { name, group, settings }, state, bytes, causes }) => ({
      name,
      group: group.name,
      state,
      remote: settings.remote,
      static: settings.static,
      bytes,
      causes: [...causes],
    })),
    downloadBytes: downloadBytesOf(bundles),
    downloadCauses: downloadCausesOf(after, bundles),
    findings: checked.findings.map(({ finding }) => finding),
    ...baselineSummary(checked),
    ...blindSpotsOf({ ...project, snapshot: after.snapshot }, compared.sources),
    notes,
  };
}

/** Resolves to what players must download since a git ref, and what breaks for them. It writes nothing. */
export async function diff(options: DiffOptions = {}): Promise<DiffResult> {
  return runDiff(createCommandContext(options), options);
}
