import { extensionOf } from '../../base/paths.js';
import { nfc } from '../../base/text.js';
import { isReadOnly } from '../../plan/plan.js';
import { looksLikePath } from '../../unity/asset-paths.js';
import type { Check } from '../check.js';
import { entryIssue } from '../wording.js';

/** The path less its extension is a convention, not an old path. */
function isOwnPath(address: string, path: string): boolean {
  return address === path || nfc(address) === path || `${nfc(address)}.${extensionOf(path)}` === path;
}

export const stalePathAddress: Check = {
  id: 'stale-path-address',
  level: 'warning',
  description: "An address looks like a path, but is not its asset's.",
  run(context) {
    const stale = context.entries().filter((entry) => {
      const { guid, address } = entry;
      if (isReadOnly(entry)) return false;
      const path = looksLikePath(address) && !context.snapshot.assets.isShared(guid) ? context.pathOf(guid) : undefined;
      return path !== undefined && !isOwnPath(address, path);
    });
    // An address that a rule spells out is meant.
    const meant = new Set(
      stale.length > 0
        ? context.plan.claims.flatMap(({ asset, rule }) =>
            rule.namesAddress || rule.spec.addressMode === 'create' ? asset.guid : [],
          )
        : [],
    );
    return stale
      .filter(({ guid }) => !meant.has(guid))
      .map((entry) =>
        entryIssue(
          context,
          entry,
          (path) =>
            `${path}: its address is another path, "${entry.address}", as after a move. If no code loads by that, change it to the new path.`,
        ),
      );
  },
};
