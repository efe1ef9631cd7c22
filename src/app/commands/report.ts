import { projectFile, resolveUserPath } from '../../io/disk/find-root.js';
import { analysisOf } from '../../pure/analyze/analysis.js';
import { savingsOf } from '../../pure/analyze/savings.js';
import { skippedText, unseenText } from '../../pure/analyze/unseen-text.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { fileNameOf } from '../../pure/base/paths.js';
import { oversizedBundles } from '../../pure/built-sizes/budgets.js';
import { builtSizesOf } from '../../pure/built-sizes/built-sizes.js';
import type { Finding } from '../../pure/checks/check.js';
import { lostAddress } from '../../pure/checks/findings/lost-address.js';
import { outOfDate } from '../../pure/checks/findings/out-of-date.js';
import { changesOf } from '../../pure/plan/result/changes.js';
import { emptyPlan } from '../../pure/plan/plan.js';
import { blindSpotsOf, detailedFindings, checkAnalysis, readSources, totalsOf } from '../engine/analysis.js';
import { loadBuild, unusedBuildNotice } from '../engine/build-file.js';
import { evaluate } from '../engine/evaluate.js';
import type { Result } from '../engine/evaluation.js';
import { openProject } from '../engine/project.js';
import { finishDiff, startDiff } from '../engine/release/release-diff.js';
import { type ProjectOptions, type CommandContext, createCommandContext } from '../engine/command-context.js';
import { reportHtml } from '../report/html.js';
import { LayoutRows } from '../report/layout-rows.js';
import type { ReportData } from '../report/model.js';
import { readPageCode } from '../report/page-code.js';
import { productName } from '../report/product-name.js';
import { expectReplaceable, writeReport } from '../report/report-file.js';
import { changeRow, findingRows } from '../report/result-rows.js';
import { claimingRulesOf, ruleRows } from '../report/rule-rows.js';
import { savingRow } from '../report/saving-rows.js';
import { sinceRows } from '../report/since-rows.js';

export interface ReportOptions extends ProjectOptions {
  /** The HTML file, from the working folder. */
  out: string;
  /** Also show what `diff` would for this git ref, or wildcard of tags. */
  since?: string;
  /** The catalog or the build layout of a Unity build, which gives the built sizes. */
  build?: string;
}

/** What `report --json` prints. Its one change is the page itself; the project's changes and findings are on the page. */
export interface ReportResult extends Result {
  /** Relative to the project. */
  file: string;
  /** How many of each the page shows. */
  counts: { groups: number; entries: number; pendingChanges: number; errors: number; warnings: number };
}

async function collectReportData(
  context: CommandContext,
  { since, build }: ReportOptions,
): Promise<{ data: ReportData; findings: Finding[] }> {
  const started = since === undefined ? undefined : startDiff(context, since);
  const project = openProject(context);
  const { snapshot, config } = project;
  const output = loadBuild(context.root, build, config.build);
  const { plan, findings } = await evaluate(context, { command: 'check', source: 'open-project', project });
  const sources = await readSources(project, context.progress);
  const analysis = analysisOf(emptyPlan(snapshot), sources, config.lists);
  const sizes = output && builtSizesOf(analysis, output);
  const withBudgets = { ...analysis, oversizedBundles: oversizedBundles(analysis, config.groups, sizes) };
  const diff = started && (await finishDiff(started, project, sources, analysis, { output }));
  // The page lists the pending changes, so it need not repeat each as a finding.
  const projectFindings = findings.filter(({ finding }) => finding.id !== outOfDate.id);
  // A key that is lost since the release may also be lost since the ref. The page shows it once.
  const lostAlready = new Set(
    projectFindings.flatMap(({ finding, parts }) => (finding.id === lostAddress.id ? parts : [])),
  );
  const diffFindings = diff?.checked.findings.filter(({ parts }) => !parts.some((part) => lostAlready.has(part))) ?? [];
  const allFindings = [...projectFindings, ...diffFindings]
    .map(({ finding }) => finding)
    .concat(detailedFindings(checkAnalysis(project, withBudgets), analysis));
  const { unseen, skippedGroups } = blindSpotsOf(project, sources);
  const layout = new LayoutRows(analysis, sources, diff?.bundles);
  const changes = changesOf(plan);
  const rulesByAsset = claimingRulesOf(config.lists, plan);
  const data: ReportData = {
    title: productName(snapshot),
    groups: layout.groups(),
    bundles: layout.bundles(sizes),
    entries: layout.entries(plan, rulesByAsset),
    newEntries: layout.newEntries(changes, rulesByAsset),
    dependencies: layout.dependencies(),
    chainSteps: layout.chainSteps.all,
    savings: savingsOf(analysis, allFindings).map(savingRow),
    // The folder would differ from machine to machine.
    buildFile: output && fileNameOf(output.file.replaceAll('\\', '/')),
    rules: ruleRows(config.lists, plan),
    changes: changes.map(changeRow),
    findings: findingRows(allFindings, {
      sizeOf(path) {
        const asset = snapshot.assets.at(path);
        return asset && !asset.folder ? sources.sizeOf(asset) : 0;
      },
      filesAt: (path) => [path, ...snapshot.assets.beneath(path).map((asset) => asset.path)],
    }),
    ...totalsOf(analysis),
    notes: [...(diff?.notes ?? []), ...skippedText(skippedGroups), ...(unseen.length > 0 ? [unseenText(unseen)] : [])],
    since: diff && sinceRows(diff.ref, analysis, diff.bundles, diff.sizes),
  };
  return { data, findings: allFindings };
}

export async function runReport(
  context: CommandContext,
  options: ReportOptions,
  onNotice?: (notice: string) => void,
): Promise<ReportResult> {
  const { out } = options;
  if (!out) throw new AddrulesError('The report needs a file name. Add --out FILE, such as --out report.html.');
  const path = resolveUserPath(process.cwd(), out);
  // Check the name first, so that the user does not wait for a large project only to get this error.
  expectReplaceable(path);
  const { data, findings } = await collectReportData(context, options);
  const notice = data.buildFile === undefined ? unusedBuildNotice(context.root) : undefined;
  if (notice) onNotice?.(notice);
  const written = await writeReport(context, path, reportHtml(data, readPageCode()));
  const file = projectFile(context.root, path);
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return {
    changes: written ? [{ kind: 'write-file', path: file }] : [],
    findings: [],
    file,
    counts: {
      groups: data.groups.length,
      entries: data.entries.length,
      pendingChanges: data.changes.length,
      errors,
      warnings: findings.length - errors,
    },
  };
}

/** Writes one HTML page that shows the groups, entries, rules, pending changes and findings. */
export async function report(options: ReportOptions): Promise<ReportResult> {
  return runReport(createCommandContext(options), options);
}
