// The plan for the whole project, with its findings. It takes several times as long as a preview.
import { listSome } from '../../../pure/base/text.js';
import type { Finding } from '../../../pure/checks/check.js';
import { outOfDate } from '../../../pure/checks/findings/out-of-date.js';
import { type EntryChange, type Plan, type SettingsUpdate, settingsUpdatesOf } from '../../../pure/plan/plan.js';
import { publicNewGroups } from '../../../pure/plan/result/changes.js';
import { describeNewGroup } from '../../../pure/plan/result/settings-text.js';
import { checkPlan, type Evaluation, planProject } from '../../engine/evaluation.js';
import type { Project } from '../../engine/project.js';
import type { PreviewFinding, OtherChangeRow, PreviewTotals } from '../model.js';
import { kindOfChange, PlannedAssets } from './planned-assets.js';

const MOST_PATHS = 20;

interface OtherChange {
  readonly row: OtherChangeRow;
  /** The name of the group that it changes. */
  readonly group?: string;
}

export interface WholePlan {
  readonly assets: PlannedAssets;
  readonly entryChanges: readonly EntryChange[];
  readonly otherChanges: readonly OtherChange[];
  /** Errors first. */
  readonly findings: readonly Finding[];
}

export function findingRow({ paths, ...finding }: Finding): PreviewFinding {
  return { kind: 'finding', ...finding, paths: paths.slice(0, MOST_PATHS) };
}

function describeUpdate({ group, settings, fields }: SettingsUpdate): string {
  const changes = settings.map(({ key, after }) => (after === null ? key : `${key} to ${after}`));
  const what = listSome(changes.length > 0 ? changes : fields, Infinity) || 'its settings';
  return `Group "${group.name}": change ${what}`;
}

function otherChangesOf(plan: Plan): OtherChange[] {
  const other = (change: OtherChangeRow['change'], text: string, group?: string): OtherChange => ({
    row: { kind: 'other', change, text },
    group,
  });
  const layouts = publicNewGroups(plan).map(describeNewGroup);
  return [
    ...plan.newGroups.map(({ group: { name } }, i) => other('add', `New group "${name}": ${layouts[i]}`, name)),
    ...settingsUpdatesOf(plan).map((update) => other('update', describeUpdate(update), update.group.name)),
    ...plan.addedLabels.map((label) => other('add', `New label "${label}"`)),
    ...plan.generated.map(({ file }) => other('update', `Write ${file}`)),
  ];
}

export function wholePlanFrom({ plan, findings: found }: Evaluation): WholePlan {
  const findings = found
    .map(({ finding }) => finding)
    // The changes say the same.
    .filter(({ id }) => id !== outOfDate.id)
    .sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  return { assets: new PlannedAssets(plan), entryChanges: plan.entries, otherChanges: otherChangesOf(plan), findings };
}

export function planWhole(project: Project, plan = planProject(project)): WholePlan {
  return wholePlanFrom(checkPlan(project, plan, { command: 'check' }));
}

export function totalsOf({ entryChanges, otherChanges, findings }: WholePlan): PreviewTotals {
  const counts = { add: 0, update: 0, remove: 0 };
  for (const change of entryChanges) counts[kindOfChange(change)]++;
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return {
    changes: {
      total: entryChanges.length + otherChanges.length,
      added: counts.add,
      updated: counts.update,
      removed: counts.remove,
      other: otherChanges.length,
    },
    findings: { errors, warnings: findings.length - errors },
  };
}
