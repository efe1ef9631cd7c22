import { lazy } from '../base/collections.js';
import { fileNameOf } from '../base/paths.js';
import { listSome, nfc } from '../base/text.js';
import { namedPackages } from '../rules/packages.js';
import type { Asset } from '../snapshot/asset-index.js';
import { NOTHING_OUTSIDE } from '../snapshot/outside-assets.js';
import { dependenciesOf, isManifestBroken, MANIFEST, packageOf } from '../snapshot/packages.js';
import type { Entry } from '../unity/entry-list.js';
import type { PlanRequest } from './request.js';

/** Why an asset that is not found may exist all the same. */
export interface Doubt {
  /** `withheld` lasts while the checkout is partial. `unsure` ends when a .meta file or the manifest is mended. */
  readonly cause: 'withheld' | 'unsure';
  readonly kind: 'not-checked-out' | 'may-exist';
  readonly reason: string;
}

type Context = Pick<PlanRequest, 'snapshot' | 'outside' | 'lists' | 'scope'>;

/** Gives, for an entry whose GUID is not found, why that does not prove its asset gone. `seen` is where it last was. */
export function doubtsAboutLoss({
  snapshot,
  outside = NOTHING_OUTSIDE,
  lists,
  scope,
}: Context): (entry: Pick<Entry, 'guid' | 'address'>, seen?: Asset) => Doubt | undefined {
  const { assets } = snapshot;
  const dependencies = lazy(() => dependenciesOf(snapshot.files));
  const manifestBroken = lazy(() => isManifestBroken(snapshot.files));
  const orphans = lazy(() => new Map(assets.orphans().map((orphan) => [orphan.guid, orphan])));
  const nameless = lazy(() =>
    (scope ?? assets.all()).filter(({ guid, path }) => guid === undefined && !snapshot.whyNotAddressable(path)),
  );
  const isAway = (name: string | undefined): name is string =>
    name !== undefined && dependencies().has(name) && !assets.roots.some(({ path }) => path === `Packages/${name}`);

  /** With a last place, only the packages count that it was in, or may have been moved to. */
  const packagesAway = (address: string, seen: Asset | undefined): readonly string[] => {
    if (!seen) return outside.unsearched;
    const named = [...namedPackages(lists)].filter(
      (name) => name === packageOf(address) || dependencies().get(name)?.startsWith('file:'),
    );
    return [...new Set([packageOf(seen.path), ...named])].filter(isAway);
  };

  const suspect = (address: string, seen: Asset | undefined): Asset | undefined => {
    const inPlace = assets.at(seen?.path ?? nfc(address));
    if (inPlace && inPlace.guid === undefined) return inPlace;
    return nameless().find(({ path, hasMeta }) => hasMeta || (!!seen && fileNameOf(path) === fileNameOf(seen.path)));
  };

  return ({ guid, address }, seen) => {
    const packages = packagesAway(address, seen);
    const unfetched =
      packages.length > 0
        ? `packages that may hold it are not on disk to be searched (${listSome(packages, 3)}). Open the project in Unity to fetch them`
        : undefined;
    // A fresh clone lacks every package, so git's reason is the likelier one, unless the address names such a package.
    const home = packageOf(address);
    const isInRegistry = !!home && packages.includes(home) && !dependencies().get(home)?.startsWith('file:');
    const whyNotCheckedOut = (isInRegistry ? undefined : outside.whyNotCheckedOut(guid, seen?.file)) ?? unfetched;
    if (whyNotCheckedOut) return { kind: 'not-checked-out', cause: 'withheld', reason: whyNotCheckedOut };
    if (manifestBroken() && (!seen || namedPackages(lists).size > 0))
      return {
        kind: 'may-exist',
        cause: 'unsure',
        reason: `it may be in a package, and ${MANIFEST} cannot be read. Mend that file`,
      };

    const orphan = seen ? undefined : (orphans().get(guid) ?? orphans().get(undefined));
    const other = suspect(address, seen);
    const reason = orphan
      ? `${orphan.file}.meta is still here, so the asset may be git-ignored. If it is gone, delete that file`
      : other &&
        `it may be ${other.path}, whose .meta file is missing, in conflict or a Git LFS pointer. Restore that file`;
    return reason === undefined ? undefined : { kind: 'may-exist', cause: 'unsure', reason };
  };
}
