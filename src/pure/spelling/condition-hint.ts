import { assetsInReach } from '../plan/rule-reach.js';
import { conditionsText } from '../rules/conditions.js';
import { buildList } from '../rules/rule-list.js';
import { hasType } from '../rules/rule-pattern.js';
import type { Rule } from '../rules/rule.js';
import { forEachWithTimeLimit, withTimeLimit } from '../rules/time-limit.js';
import { traceList } from '../rules/trace.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** For a rule that matches nothing although its pattern does: the condition that stands in the way, as sentences. */
export function conditionHint(rule: Rule, snapshot: Snapshot): string | undefined {
  if (rule.conditions.length === 0 && !rule.spec.labelsOnly) return undefined;
  let near: Asset | undefined;
  forEachWithTimeLimit(assetsInReach([rule], snapshot.assets), (asset) => {
    const { path, folder } = asset;
    // A file makes a better example than a folder.
    if ((near && (folder || !near.folder)) || snapshot.whyNotAddressable(path) || !rule.pattern.match(path, folder))
      return;
    if (hasType(rule.spec, path, folder) && !rule.excludes(path, folder)) near = asset;
  });
  if (!near) return undefined;
  const text = conditionsText(rule.conditions);
  if (rule.spec.labelsOnly) return `It labels only assets that have an entry${text && ` and meet "${text}"`}.`;

  const { path, folder } = near;
  const [passed] = withTimeLimit(() => traceList(buildList({}, [rule]), path, folder)).passedOver;
  const failed = passed?.conditions?.find(({ key }) => key === passed.because);
  if (!failed) return undefined;
  return `"${failed.key}: ${failed.value}" holds back ${path}${failed.detail ? `: ${failed.detail}` : ''}. Check that, or remove the rule.`;
}
