import { assetsInReach } from '../plan/shared/rule-reach.js';
import { conditionsText } from '../rules/conditions.js';
import { buildList } from '../rules/rule-list.js';
import { hasType } from '../rules/rule-pattern.js';
import type { Rule } from '../rules/rule.js';
import { type Matcher, ruleRunner } from '../rules/runner.js';
import { traceList } from '../rules/trace.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** An asset that the rule would match if it had no conditions. */
function exampleFor(rule: Rule, snapshot: Snapshot): Asset | undefined {
  const runner = ruleRunner(snapshot);
  const assets = assetsInReach([rule], snapshot.assets);
  const matchesByPath = (asset: Asset, matcher: Matcher): boolean => {
    const { path, folder } = asset;
    if (matcher.isRefused(asset)) return false;
    matcher.nowTrying(rule, path);
    return !!rule.pattern.match(path, folder) && hasType(rule.spec, path, folder) && !rule.excludes(path, folder);
  };
  // A file makes a better example than a folder.
  const files = assets.filter(({ folder }) => !folder);
  const folders = assets.filter(({ folder }) => folder);
  return runner.find(files, matchesByPath) ?? runner.find(folders, matchesByPath);
}

/** For a rule that matches nothing although its pattern matches, says which condition is the cause. */
export function conditionHint(rule: Rule, snapshot: Snapshot): string | undefined {
  if (rule.conditions.length === 0 && !rule.spec.labelsOnly) return undefined;
  const example = exampleFor(rule, snapshot);
  if (!example) return undefined;
  if (rule.spec.labelsOnly) {
    const conditions = conditionsText(rule.conditions);
    if (conditions === '') return 'It adds labels only to assets that have an entry.';
    return `It adds labels only to assets that have an entry and meet "${conditions}".`;
  }

  const trace = traceList(buildList({}, [rule]), example.path, example.folder);
  const [ruleTrace] = trace.passedOver;
  const failed = ruleTrace?.conditions?.find(({ key }) => key === ruleTrace.because);
  if (!failed) return undefined;
  const detail = failed.detail ? `: ${failed.detail}` : '';
  return `Its pattern matches ${example.path}, but the condition "${failed.key}: ${failed.value}" rejects it${detail}. Check the condition, or remove the rule.`;
}
