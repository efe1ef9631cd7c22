import { extensionOf } from '../../base/paths.js';
import { nfc } from '../../base/text.js';
import { isReadOnly } from '../../plan/plan.js';
import { looksLikePath } from '../../unity/asset-paths.js';
import type { Check } from '../check.js';
import { entryFinding } from '../draft-findings.js';

/** The path without its extension counts too: that is a common convention, and no sign of a move. */
function isCurrentPath(address: string, path: string): boolean {
  return address === path || nfc(address) === path || `${nfc(address)}.${extensionOf(path)}` === path;
}

export const stalePathAddress: Check = {
  id: 'stale-path-address',
  level: 'warning',
  description: 'An address looks like a path, but the asset is at a different path.',
  run(context) {
    const stale = context.entries().filter((entry) => {
      const { guid, address } = entry;
      if (isReadOnly(entry)) return false;
      if (!looksLikePath(address) || context.snapshot.assets.isShared(guid)) return false;
      const path = context.pathOf(guid);
      return path !== undefined && !isCurrentPath(address, path);
    });
    if (stale.length === 0) return [];
    // The address is intended if the rule sets it, or if the rule says that addresses stay once they are created.
    const intended = new Set(
      context.plan.claims
        .filter(({ rule }) => rule.namesAddress || rule.spec.addressMode === 'create')
        .map(({ asset }) => asset.guid),
    );
    return stale
      .filter(({ guid }) => !intended.has(guid))
      .map((entry) =>
        entryFinding(
          context,
          entry,
          (path) =>
            `${path} has the address "${entry.address}", which looks like an old path of the asset. Loading it by its current path fails. If no code uses the old address, change the address to the current path.`,
        ),
      );
  },
};
