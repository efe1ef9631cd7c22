import { groupBy, lazy } from '../../base/collections.js';
import { count, listSome } from '../../base/text.js';
import type { KeptEntry, EntryValues } from '../../plan/plan.js';
import type { Asset } from '../../snapshot/asset-index.js';
import { looksLikePath } from '../../unity/asset-paths.js';
import { isGuid } from '../../unity/entry-list.js';
import type { Check, CheckContext, Issue } from '../check.js';
import { type StandIn, standInFinder } from '../stand-ins.js';

/** That command removes every dangling entry, and not only the one in the message. */
const CLEAN =
  'run "addrules clean --dangling --dry-run", and then without --dry-run if it lists only entries that you want removed';

const describe = ({ address, group }: EntryValues): string => `entry "${address}" in "${group.name}"`;

function standInText(entry: EntryValues, { asset: { path, file }, because }: StandIn): string {
  const lost = `the ${describe(entry)}, whose GUID ${entry.guid} is not found`;
  const restore = `If the entry is for this asset, restore ${file}.meta from version control, so that references to it work too.`;
  switch (because) {
    case 'conflict':
      return `${file}.meta has merge conflict markers, so the ${describe(entry)} has no asset. Resolve the conflict, and keep the GUID ${entry.guid}.`;
    case 'damaged':
      return `${file}.meta holds no GUID that Unity can read, and its asset fits ${lost}. ${restore}`;
    case 'lfs-pointer':
      return `${file}.meta is a Git LFS pointer, so the asset of the ${describe(entry)} cannot be identified. Run "git lfs pull".`;
    case 'no-meta':
      return `${path} has no .meta file, and has the name of ${lost}. ${restore}`;
    case 'other-guid':
      return `${path} has no entry, and has the name of ${lost}. Its .meta file may have been made anew. ${restore} Or give it an entry with that address, and ${CLEAN}.`;
    case 'replaced':
      return `${path} has an entry of its own, in place of ${lost}. Its .meta file may have been made anew. If nothing refers to the old GUID, ${CLEAN}.`;
  }
}

/** The entries that would have been removed, had it been certain that their assets are gone. */
function keptInCase({ plan }: CheckContext): KeptEntry[] {
  return plan.kept.filter(({ cause }) => cause === 'withheld' || cause === 'unsure');
}

/** One issue for each reason, since a sparse checkout or a broken link may hide thousands of assets. */
function keptIssues(context: CheckContext): Issue[] {
  return [...groupBy(keptInCase(context), ({ reason }) => reason)].map(([reason, kept]) => {
    const { entry } = kept[0] as KeptEntry;
    const addresses = listSome(kept.map((other) => `"${other.entry.address}"`));
    const lead =
      kept.length === 1
        ? `The ${describe(entry)} has no asset here, but is kept`
        : `The entries ${addresses} have no assets here, but are kept`;
    return {
      message: `${lead}: ${reason}.`,
      paths: kept.flatMap(({ entry: { address } }) => (looksLikePath(address) ? address : [])),
      parts: kept.map((other) => other.entry.guid),
      ...context.placeOf(entry),
    };
  });
}

function absenceText(
  entry: EntryValues,
  orphan: Asset | undefined,
  { outside }: CheckContext,
  keptBecause: string | undefined,
): string {
  const lead = `The ${describe(entry)} has no asset (GUID ${entry.guid}).`;
  if (orphan)
    return `${lead} Only ${orphan.file}.meta is here, so the asset may be git-ignored or an empty folder. If it is gone, delete that file and ${CLEAN}.`;
  const whyNotCheckedOut = keptBecause ?? outside.whyNotCheckedOut(entry.guid);
  if (whyNotCheckedOut) return `${lead} It may only be out of sight: ${whyNotCheckedOut}.`;
  const packages =
    outside.unsearched.length > 0 ? `, or in ${count(outside.unsearched.length, 'package')} not on disk` : '';
  return `${lead} It may be git-ignored${packages}. If it is gone, ${CLEAN}.`;
}

export const danglingEntry: Check = {
  id: 'dangling-entry',
  level: 'warning',
  description: 'No asset is found for an entry.',
  inApply: true,
  run(context) {
    if (context.command === 'apply') return keptIssues(context);
    const { snapshot, outside, coverage } = context;
    // On a fresh clone no registry package is on disk, and a manifest names only some of them.
    const isInAbsentPackage = ({ address }: EntryValues): boolean => {
      const root = /^Packages\/[^/]+(?=\/)/.exec(address)?.[0];
      return !!root && !snapshot.assets.roots.some(({ path }) => path === root) && outside.unsearched.length > 0;
    };
    // Built In Data has entries whose m_GUID is a word.
    const lost = context.lostEntries().filter(({ guid }) => isGuid(guid) && !outside.has(guid));
    const dangling = lost.filter((entry) => !isInAbsentPackage(entry));
    if (dangling.length < lost.length)
      coverage.unseen.push(`${count(lost.length - dangling.length, 'asset')} in packages that are not on disk`);

    const orphans = lazy(() => new Map(snapshot.assets.orphans().map((orphan) => [orphan.guid, orphan])));
    const standInFor = standInFinder(snapshot);
    const reasons = new Map(keptInCase(context).map(({ entry, reason }) => [entry.guid, reason]));
    return dangling.map((entry) => {
      const about = { parts: [entry.guid], ...context.placeOf(entry) };
      const untracked = context.untracked(entry.guid);
      if (untracked) {
        const message = `${untracked.file} is not in the commit, although its entry is. Run "${untracked.add}".`;
        return { message, paths: [snapshot.assets.pathOf(untracked.file)], ...about };
      }
      const orphan = orphans().get(entry.guid);
      const found = orphan ? undefined : standInFor(entry);
      // A name proves little while git keeps assets out of sight.
      const standIn = found?.because === 'other-guid' && outside.whyNotCheckedOut(entry.guid) ? undefined : found;
      // The address is a clue to the path, and lets "ignore" exempt a git-ignored folder.
      const clue = orphan?.path ?? (looksLikePath(entry.address) ? entry.address : undefined);
      const paths = [...new Set([standIn?.asset.path ?? [], clue ?? []].flat())];
      const message = standIn
        ? standInText(entry, standIn)
        : absenceText(entry, orphan, context, reasons.get(entry.guid));
      return { message, paths, needs: paths.length, ...about };
    });
  },
};
