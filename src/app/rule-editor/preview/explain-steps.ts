// The result of `explain`, as the steps that the page shows.
import { conditionLines, describePassedOver } from '../../../pure/rules/trace-text.js';
import type { ListTrace, MatchTrace, RuleTrace } from '../../../pure/rules/trace.js';
import { explainAsset } from '../../engine/explanation.js';
import type { Target } from '../../engine/find-target.js';
import type { AssetExplanation, ExplanationStep } from '../model.js';
import type { Preview } from './preview.js';
import { findingRow } from './whole-plan.js';

type Remark = Pick<ExplanationStep, 'outcome' | 'text'>;

const HIDDEN: Remark = { outcome: 'hidden', text: 'It matches too, but the first rule that matches wins.' };

function remarkOnWinner({ skip, unknown }: MatchTrace, listIsEnabled: boolean): Remark {
  if (!listIsEnabled) return { outcome: 'passed-over', text: 'It matches, but its list is disabled.' };
  if (unknown) return { outcome: 'passed-over', text: 'The files do not show whether it matches.' };
  if (skip) return { outcome: 'skips', text: 'It skips the asset, so the rules below it are not tried.' };
  return { outcome: 'wins', text: 'It is the first rule that matches.' };
}

function remarkOnAddition(match: MatchTrace, listIsEnabled: boolean): Remark {
  if (!listIsEnabled || match.unknown) return remarkOnWinner(match, listIsEnabled);
  const { version, labels = [] } = match;
  const text = version === undefined ? `It adds labels: ${labels.join(', ')}.` : `It gives the version ${version}.`;
  return { outcome: 'adds', text };
}

function remarksIn({ enabled, winner, shadowed, passedOver, additions = [] }: ListTrace): (RuleTrace & Remark)[] {
  return [
    ...passedOver.map((rule) => ({
      ...rule,
      outcome: 'passed-over' as const,
      text: `It does not apply, because ${describePassedOver(rule)}.`,
    })),
    ...(winner ? [{ ...winner, ...remarkOnWinner(winner, enabled) }] : []),
    ...shadowed.map((rule) => ({ ...rule, ...HIDDEN })),
    ...additions.map((match) => ({ ...match, ...remarkOnAddition(match, enabled) })),
  ];
}

function stepsOf({ matches, project }: Preview, lists: readonly ListTrace[]): ExplanationStep[] {
  // Two rules can have the same name and line, as in a JSON file of one line.
  const used = new Set<number>();
  const steps = lists.flatMap((trace, listNumber) =>
    remarksIn(trace).map(({ name, line, conditions, outcome, text }) => {
      const rule = matches.rules.findIndex(
        ({ rule, list }, i) =>
          list === project.config.lists[listNumber] && rule.name === name && rule.place?.line === line && !used.has(i),
      );
      used.add(rule);
      return { rule, name, outcome, text, conditions: conditionLines(conditions) };
    }),
  );
  return steps.sort((a, b) => a.rule - b.rule);
}

export function explanationOf(preview: Preview, path: string): AssetExplanation {
  const found = preview.project.snapshot.assets.at(path);
  const target: Target = {
    asset: found ?? { path, file: path, folder: false, guid: undefined, hasMeta: false },
    isInProject: found !== undefined,
  };
  const { lists, inFolder, findings, ...rest } = explainAsset(preview.project, target);
  return { ...rest, steps: stepsOf(preview, lists), inFolder: inFolder?.folder, findings: findings.map(findingRow) };
}
