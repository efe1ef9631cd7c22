import { isReadOnly, keptOfKind } from '../../plan/plan.js';
import type { Check } from '../check.js';
import { entryFinding } from '../draft-findings.js';

export const unmanagedEntry: Check = {
  id: 'unmanaged-entry',
  level: 'off',
  description: 'An asset has an entry, but no rule matches it.',
  run(context) {
    const { plan, snapshot } = context;
    const claimed = new Set(plan.claims.map(({ asset }) => asset.guid));
    const mayBeClaimed = new Set(keptOfKind(plan, 'unknown-match', 'assumed-match').map(({ entry }) => entry.guid));
    // The rules ran only on these assets. An entry without an asset is reported by `dangling-entry`.
    const planned = new Set((plan.scope ?? snapshot.assets.all()).map(({ guid }) => guid));
    return context
      .entries()
      .filter((entry) => !isReadOnly(entry) && planned.has(entry.guid))
      .filter(({ guid }) => !claimed.has(guid) && !mayBeClaimed.has(guid))
      .map((entry) =>
        entryFinding(
          context,
          entry,
          (path) =>
            `${path} has an entry in "${entry.group.name}", but no rule matches it, so nothing keeps the entry up to date. Add a rule that sets the same group and address, or add the path to "ignore" for this finding, under "checks".`,
        ),
      );
  },
};
