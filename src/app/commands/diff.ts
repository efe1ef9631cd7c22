import { buildOf } from '../../pure/analyze/build.js';
import {
  builtDownloadOf,
  type BundleState,
  downloadBytesOf,
  type DownloadCause,
  downloadCausesOf,
} from '../../pure/analyze/bundle-changes.js';
import type { Bundle } from '../../pure/analyze/bundles.js';
import { parseByteSize, SIZE_EXAMPLES } from '../../pure/analyze/byte-size.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { baselineSummary } from '../../pure/checks/baseline.js';
import { changesBetween } from '../../pure/compare/changes-between.js';
import { emptyPlan } from '../../pure/plan/plan.js';
import { type BlindSpots, blindSpotsOf, readSources } from '../engine/analysis.js';
import { loadBuild } from '../engine/build-file.js';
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
  /** The catalog or build layout of the release's build. By default it is the rule file's `build`. */
  build?: string;
  /** The most that players may have to download, in bytes or as a text such as "50MiB". */
  maxDownload?: string | number;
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
  /** The size of its built file. Only if a build was named. */
  builtBytes?: number;
  /** False if `builtBytes` is an estimate, as it always is for a changed bundle. */
  builtExact?: boolean;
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
  /** The same in built sizes. Only if a build was named. */
  downloadBuiltBytes?: number;
  /** The file that the built sizes come from. */
  build?: string;
  /** The largest download first. */
  downloadCauses: DownloadCause[];
  /** A sentence for each part of the project that could be compared only roughly, or not at all. */
  notes: string[];
}

function maxDownloadBytesOf({ maxDownload }: DiffOptions): number | undefined {
  if (maxDownload === undefined) return undefined;
  const bytes = parseByteSize(String(maxDownload));
  if (bytes === undefined)
    throw new AddrulesError(`--max-download must be ${SIZE_EXAMPLES}, but it is "${maxDownload}".`);
  return bytes;
}

export async function runDiff(context: CommandContext, options: DiffOptions): Promise<DiffResult> {
  const maxDownloadBytes = maxDownloadBytesOf(options);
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
  const output = loadBuild(project.root, options.build, config.build);
  const sources = await readSources(project, context.progress);
  const build = buildOf(emptyPlan(snapshot), sources);
  const compared = await finishDiff(started, project, sources, build, { output, maxDownloadBytes });
  const { ref, commit, before, after, bundles, sizes, checked, notes } = compared;
  const builtBytesOf = sizes && ((bundle: Bundle): number => sizes.of(bundle).builtBytes);
  return {
    ref,
    commit,
    ...(started.to && { to: started.to }),
    changes: changesBetween(before.snapshot, after.snapshot),
    bundles: bundles.map(({ bundle, state, bytes, causes }) => ({
      name: bundle.name,
      group: bundle.group.name,
      state,
      remote: bundle.settings.remote,
      static: bundle.settings.static,
      bytes,
      ...sizes?.of(bundle),
      causes: [...causes],
    })),
    downloadBytes: downloadBytesOf(bundles),
    ...builtDownloadOf(bundles, builtBytesOf),
    ...(sizes && { build: sizes.file }),
    downloadCauses: downloadCausesOf(after, bundles, builtBytesOf),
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
