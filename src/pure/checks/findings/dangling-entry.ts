import { groupBy, lazy } from '../../base/collections.js';
import { count, listSome } from '../../base/text.js';
import { type KeptEntry, keptOfKind } from '../../plan/plan.js';
import type { EntryValues } from '../../unity/group.js';
import type { Asset } from '../../snapshot/asset.js';
import { looksLikePath } from '../../unity/asset-paths.js';
import { isGuid } from '../../unity/meta.js';
import type { Check, CheckContext, DraftFinding } from '../check.js';
import { type LikelyAsset, likelyAssetFinder } from '../../spelling/likely-asset.js';

/** The advice starts with a dry run, because the command removes every dangling entry, and not only this one. */
const CLEAN_ADVICE =
  'run "addrules clean --dangling --dry-run". If that lists only entries that you want to remove, run it again without --dry-run';

const describeEntry = ({ address, group }: EntryValues): string => `entry "${address}" in "${group.name}"`;

function likelyAssetMessage(entry: EntryValues, { asset: { path, file }, because }: LikelyAsset): string {
  const problem = `The ${describeEntry(entry)} has no asset (GUID ${entry.guid}).`;
  const restore = `If the entry is for this asset, restore ${file}.meta from version control, which also repairs other references to it.`;
  switch (because) {
    case 'conflict':
      return `${file}.meta has merge conflict markers, so the ${describeEntry(entry)} has no asset. Resolve the conflict, and keep the GUID ${entry.guid}.`;
    case 'damaged':
      return `${problem} It may belong to ${path}, whose .meta file has no GUID that Unity can read. ${restore}`;
    case 'lfs-pointer':
      return `${file}.meta is a Git LFS pointer, so the asset of the ${describeEntry(entry)} cannot be identified. Run "git lfs pull".`;
    case 'no-meta':
      return `${problem} ${path} has the same name, but no .meta file. ${restore}`;
    case 'other-guid':
      return `${problem} ${path} has the same name, but a different GUID and no entry. Its .meta file may have been deleted and created again. ${restore} Or add a new entry with that address, and ${CLEAN_ADVICE}.`;
    case 'replaced':
      return `${problem} ${path} seems to replace it, with a different GUID and its own entry. Its .meta file may have been deleted and created again. If nothing refers to the old GUID, ${CLEAN_ADVICE}.`;
  }
}

/** The entries that are kept only because it is not known whether their assets are gone. */
function keptWithoutAsset({ plan }: CheckContext): KeptEntry[] {
  return keptOfKind(plan, 'not-checked-out', 'may-exist');
}

/** One finding for each reason, because a sparse checkout or a broken link may hide thousands of assets. */
function keptEntryFindings(context: CheckContext): DraftFinding[] {
  return [...groupBy(keptWithoutAsset(context), ({ reason }) => reason)].map(([reason, kept]) => {
    const { entry } = kept[0] as KeptEntry;
    const addresses = listSome(kept.map((other) => `"${other.entry.address}"`));
    return {
      message:
        kept.length === 1
          ? `The ${describeEntry(entry)} has no asset on disk. It is kept, because ${reason}.`
          : `The entries ${addresses} have no assets on disk. They are kept, because ${reason}.`,
      paths: kept.flatMap(({ entry: { address } }) => (looksLikePath(address) ? address : [])),
      parts: kept.map((other) => other.entry.guid),
      ...context.placeOf(entry),
    };
  });
}

function noAssetMessage(
  entry: EntryValues,
  orphan: Asset | undefined,
  { outside }: CheckContext,
  keptBecause: string | undefined,
): string {
  const problem = `The ${describeEntry(entry)} has no asset (GUID ${entry.guid}).`;
  if (orphan)
    return `${problem} Only ${orphan.file}.meta exists, so the asset may be ignored by git, or may be an empty folder. If the asset was deleted, delete that file and ${CLEAN_ADVICE}.`;
  const whyNotCheckedOut = keptBecause ?? outside.whyNotCheckedOut(entry.guid);
  if (whyNotCheckedOut) return `${problem} The asset may still exist, because ${whyNotCheckedOut}.`;
  const packages =
    outside.unsearched.length > 0
      ? `, or may be in a package that is not on disk (${count(outside.unsearched.length, 'package')} could not be searched)`
      : '';
  return `${problem} Loading it will fail. The asset may be ignored by git${packages}. If it was deleted, ${CLEAN_ADVICE}.`;
}

export const danglingEntry: Check = {
  id: 'dangling-entry',
  level: 'warning',
  description: 'The asset of an entry is not found.',
  inApply: true,
  run(context) {
    if (context.command === 'apply') return keptEntryFindings(context);
    const { snapshot, outside, coverage } = context;
    // A fresh clone has no registry packages on disk. The manifest lists only direct dependencies, so it cannot help.
    const isInAbsentPackage = ({ address }: EntryValues): boolean => {
      const root = /^Packages\/[^/]+(?=\/)/.exec(address)?.[0];
      return !!root && !snapshot.assets.roots.some(({ path }) => path === root) && outside.unsearched.length > 0;
    };
    // The group "Built In Data" has entries whose m_GUID is a word, and not a GUID.
    const withoutAsset = context.entriesWithoutAsset().filter(({ guid }) => isGuid(guid) && !outside.has(guid));
    const dangling = withoutAsset.filter((entry) => !isInAbsentPackage(entry));
    if (dangling.length < withoutAsset.length)
      coverage.unseen.push(`${count(withoutAsset.length - dangling.length, 'asset')} in packages that are not on disk`);

    const orphans = lazy(() => new Map(snapshot.assets.orphans().map((orphan) => [orphan.guid, orphan])));
    const findLikelyAsset = likelyAssetFinder(snapshot);
    const reasons = new Map(keptWithoutAsset(context).map(({ entry, reason }) => [entry.guid, reason]));
    return dangling.map((entry) => {
      const partsAndPlace = { parts: [entry.guid], ...context.placeOf(entry) };
      const untracked = context.untracked(entry.guid);
      if (untracked) {
        const message = `${untracked.file} is not in the commit, although its entry is. Run "${untracked.add}".`;
        return { message, paths: [snapshot.assets.pathOf(untracked.file)], ...partsAndPlace };
      }
      const orphan = orphans().get(entry.guid);
      const found = orphan ? undefined : findLikelyAsset(entry);
      // The real asset may just not be checked out, and then another asset with the same name means nothing.
      const isWeakEvidence = found?.because === 'other-guid' && outside.whyNotCheckedOut(entry.guid);
      const likelyAsset = isWeakEvidence ? undefined : found;
      // An address that looks like a path is listed too, so that "ignore" can match a git-ignored folder.
      const expectedPath = orphan?.path ?? (looksLikePath(entry.address) ? entry.address : undefined);
      const paths = [...new Set([likelyAsset?.asset.path, expectedPath].filter((path) => path !== undefined))];
      const message = likelyAsset
        ? likelyAssetMessage(entry, likelyAsset)
        : noAssetMessage(entry, orphan, context, reasons.get(entry.guid));
      return { message, paths, minPaths: paths.length, ...partsAndPlace };
    });
  },
};
