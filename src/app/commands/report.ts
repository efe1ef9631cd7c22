import { projectFile, resolveTyped } from '../../io/disk/find-root.js';
import { analysisOf } from '../../pure/analyze/analysis.js';
import { unseenText } from '../../pure/analyze/unseen-text.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { outOfDate } from '../../pure/checks/findings/out-of-date.js';
import { changesOf } from '../../pure/plan/changes.js';
import { emptyPlan } from '../../pure/plan/plan.js';
import { evaluate } from '../engine/evaluate.js';
import type { Result } from '../engine/evaluation.js';
import { openProject } from '../engine/project.js';
import { type ProjectOptions, type Site, siteOf } from '../engine/site.js';
import { reportHtml } from '../report/html.js';
import { entryRows, groupRows } from '../report/layout-rows.js';
import type { ReportData } from '../report/model.js';
import { readPageCode } from '../report/page-code.js';
import { productName } from '../report/product-name.js';
import { expectReplaceable, writeReport } from '../report/report-file.js';
import { changeRow, findingRows } from '../report/result-rows.js';
import { claimantsOf, ruleRows } from '../report/rule-rows.js';
import { judgeAnalysis, readSources, unseenFiles } from './analyze.js';

export interface ReportOptions extends ProjectOptions {
  /** The HTML file, from the working folder. */
  out: string;
}

/** What `report --json` prints. Its one change is the page itself; the project's changes and findings are on the page. */
export interface ReportResult extends Result {
  /** Relative to the project. */
  file: string;
  /** How many of each the page shows. */
  counts: { groups: number; entries: number; pendingChanges: number; errors: number; warnings: number };
}

async function gather(site: Site): Promise<ReportData> {
  const project = openProject(site);
  const { snapshot, config } = project;
  const { plan, findings } = await evaluate(site, { command: 'check', source: project });
  const sources = await readSources(project, site.progress);
  const analysis = analysisOf(emptyPlan(snapshot), sources, config.lists);
  // The page lists the pending changes, so it need not repeat each as a finding.
  const checked = findings.filter(({ finding }) => finding.id !== outOfDate.id);
  const unseen = unseenFiles(sources);
  return {
    title: productName(snapshot),
    groups: groupRows(analysis, sources),
    entries: entryRows(analysis, sources, plan, claimantsOf(config.lists, plan)),
    rules: ruleRows(config.lists, plan),
    changes: changesOf(plan).map(changeRow),
    findings: findingRows([...checked.map(({ finding }) => finding), ...judgeAnalysis(project, analysis)]),
    wastedBytes: analysis.duplicates().reduce((sum, { wastedBytes }) => sum + wastedBytes, 0),
    unseen: unseen.length > 0 ? unseenText(unseen) : undefined,
  };
}

export async function runReport(site: Site, { out }: ReportOptions): Promise<ReportResult> {
  if (!out) throw new AddrulesError('No file is named for the report. Give --out FILE, such as --out report.html.');
  const path = resolveTyped(process.cwd(), out);
  // A wrong name should not cost the wait for a large project.
  expectReplaceable(path);
  const data = await gather(site);
  const written = await writeReport(site, path, reportHtml(data, readPageCode()));
  const file = projectFile(site.root, path);
  const errors = data.findings.filter(({ severity }) => severity === 'error').length;
  return {
    changes: written ? [{ kind: 'write-file', path: file }] : [],
    findings: [],
    file,
    counts: {
      groups: data.groups.length,
      entries: data.entries.length,
      pendingChanges: data.changes.length,
      errors,
      warnings: data.findings.length - errors,
    },
  };
}

/** Writes one HTML page that shows the groups, entries, rules, pending changes and findings. */
export async function report(options: ReportOptions): Promise<ReportResult> {
  return runReport(siteOf(options), options);
}
